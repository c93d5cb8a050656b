package dev.cordwood.handler.delivery.internal;

import dev.cordwood.Handler;
import dev.cordwood.handler.delivery.DeliveryBuilder;
import dev.cordwood.spi.HandlerFactory;
import dev.cordwood.spi.Options;

/**
 * A network handler's factory. It reads the {@link DeliveryOptions} itself, points each {@link
 * BadOption} to its line, and has the handler start only once the whole config is applied.
 */
public abstract class DeliveryFactory<B extends DeliveryBuilder<B>> implements HandlerFactory {
  protected DeliveryFactory() {}

  /** A builder with the handler's own options, {@code secure} among them. Opens nothing. */
  protected abstract B builder(Options options);

  /** Checks how the options go together, now that the builder has them all. Opens nothing. */
  protected void check(B builder, Options options) {}

  protected abstract Handler build(B builder);

  @Override
  public final void validate(Options options) {
    BadOption.located(options, options(), () -> read(options));
  }

  @Override
  public final Handler create(Options options) {
    return BadOption.located(options, options(), () -> build(read(options)));
  }

  private B read(Options options) {
    B builder = builder(options);
    DeliveryOptions.read(options, builder);
    check(builder, options);
    return builder;
  }
}
