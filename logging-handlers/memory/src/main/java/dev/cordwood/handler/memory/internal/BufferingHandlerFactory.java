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

  static final Option<Long> CAPACITY_BYTES =
      Option.size(
          "capacityBytes",
          "Roughly how many bytes of records may wait. The default is 2 KB times"
              + " `capacity` or 32 MB, whichever is more, but at most a quarter of the heap.");

  /** For the service loader. */
  public BufferingHandlerFactory() {}

  @Override
  public List<String> names() {
    return List.of("logging.handlers.BufferingHandler", BufferingHandler.class.getName());
  }

  @Override
  public List<Option<?>> options() {
    return List.of(CAPACITY, CAPACITY_BYTES);
  }

  @Override
  public List<Option<?>> positional() {
    return List.of(CAPACITY);
  }

  @Override
  public void validate(Options options) {
    checkCapacity(options, 0);
  }

  static void checkCapacity(Options options, int least) {
    if (options.get(CAPACITY) < least) {
      throw options.invalid(CAPACITY, "must be at least " + least);
    }
    checkBytes(options);
  }

  static void checkBytes(Options options) {
    if (options.isSet(CAPACITY_BYTES) && options.get(CAPACITY_BYTES) < 1) {
      throw options.invalid(CAPACITY_BYTES, "must be at least 1");
    }
  }

  @Override
  public Handler create(Options options) {
    BufferingHandler.Builder builder = BufferingHandler.builder(options.get(CAPACITY));
    if (options.isSet(CAPACITY_BYTES)) {
      builder.capacityBytes(options.get(CAPACITY_BYTES));
    }
    return builder.build();
  }
}
