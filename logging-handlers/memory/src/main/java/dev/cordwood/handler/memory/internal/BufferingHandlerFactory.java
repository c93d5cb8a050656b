package dev.cordwood.handler.memory.internal;

import dev.cordwood.Handler;
import dev.cordwood.handler.memory.BufferingHandler;
import dev.cordwood.spi.HandlerFactory;
import dev.cordwood.spi.Option;
import dev.cordwood.spi.Options;
import java.util.List;

/** Declares {@link BufferingHandler}. */
public final class BufferingHandlerFactory implements HandlerFactory {
  static final Option<Integer> CAPACITY =
      Option.integer("capacity", "How many records fill the buffer.").required();

  /** For the service loader. */
  public BufferingHandlerFactory() {}

  @Override
  public List<String> names() {
    return List.of("logging.handlers.BufferingHandler", BufferingHandler.class.getName());
  }

  @Override
  public List<Option<?>> options() {
    return List.of(CAPACITY);
  }

  @Override
  public List<Option<?>> positional() {
    return options();
  }

  @Override
  public void validate(Options options) {
    checkCapacity(options, 0);
  }

  static void checkCapacity(Options options, int least) {
    if (options.get(CAPACITY) < least) {
      throw options.invalid(CAPACITY, "must be at least " + least);
    }
  }

  @Override
  public Handler create(Options options) {
    return BufferingHandler.builder(options.get(CAPACITY)).build();
  }
}
