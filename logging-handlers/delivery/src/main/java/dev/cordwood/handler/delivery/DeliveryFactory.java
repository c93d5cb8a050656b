package dev.cordwood.handler.delivery;

import dev.cordwood.Handler;
import dev.cordwood.spi.HandlerFactory;
import dev.cordwood.spi.Option;
import dev.cordwood.spi.Options;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Makes a {@link DeliveringHandler} usable from a config file. The subclass reads the handler's own
 * options into a builder, and this class adds those of the queue, the spool and TLS.
 *
 * @param <B> the handler's builder
 */
public abstract class DeliveryFactory<B extends DeliveryBuilder<B>> implements HandlerFactory {
  /** For subclasses. */
  protected DeliveryFactory() {}

  /** For {@link #options}: the handler's own, and then those of a {@link DeliveryBuilder}. */
  protected static List<Option<?>> withQueueOptions(Option<?>... own) {
    return Stream.concat(Stream.of(own), SharedOptions.QUEUE.stream()).toList();
  }

  /**
   * For {@link #options}: the handler's own, and then those of a {@link TlsBuilder}. An own option
   * replaces the shared one of the same name, and the subclass reads it.
   */
  protected static List<Option<?>> withTlsAndQueueOptions(Option<?>... own) {
    Map<String, Option<?>> byName = new LinkedHashMap<>();
    for (List<Option<?>> some : List.of(List.of(own), SharedOptions.TLS, SharedOptions.QUEUE)) {
      some.forEach(option -> byName.putIfAbsent(option.name(), option));
    }
    return List.copyOf(byName.values());
  }

  /**
   * Finds one of {@link #options}, such as a shared one that is to be {@link #positional}.
   *
   * @throws IllegalArgumentException if there is none of that name
   */
  protected final Option<?> option(String name) {
    for (Option<?> option : options()) {
      if (option.name().equals(name)) {
        return option;
      }
    }
    throw new IllegalArgumentException("there is no option called " + name);
  }

  /** Returns a builder with the handler's own options. It opens nothing. */
  protected abstract B builder(Options options);

  /** Calls the builder's {@code build}. */
  protected abstract Handler build(B builder);

  @Override
  public final void validate(Options options) {
    B builder = read(options);
    builder.warnings = (name, problem) -> options.warn(option(name), problem);
    builder.validate();
  }

  @Override
  public final Handler create(Options options) {
    return build(read(options));
  }

  private B read(Options options) {
    B builder = builder(options);
    builder.settings.config = options;
    SharedOptions.read(options, options(), builder);
    return builder;
  }
}
