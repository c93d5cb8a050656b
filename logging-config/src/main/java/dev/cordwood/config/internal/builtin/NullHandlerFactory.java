package dev.cordwood.config.internal.builtin;

import dev.cordwood.Handler;
import dev.cordwood.NullHandler;
import dev.cordwood.spi.HandlerFactory;
import dev.cordwood.spi.Option;
import dev.cordwood.spi.Options;
import java.util.List;

/** Declares {@link NullHandler}. */
public final class NullHandlerFactory implements HandlerFactory {

  /** For the service loader. */
  public NullHandlerFactory() {}

  @Override
  public List<String> names() {
    return List.of("logging.NullHandler", "dev.cordwood.NullHandler");
  }

  @Override
  public List<Option<?>> options() {
    return List.of();
  }

  @Override
  public Handler create(Options options) {
    return new NullHandler();
  }
}
