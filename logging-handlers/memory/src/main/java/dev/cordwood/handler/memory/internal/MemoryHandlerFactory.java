package dev.cordwood.handler.memory.internal;

import static dev.cordwood.handler.memory.internal.BufferingHandlerFactory.CAPACITY;

import dev.cordwood.Handler;
import dev.cordwood.Level;
import dev.cordwood.handler.memory.MemoryHandler;
import dev.cordwood.spi.HandlerFactory;
import dev.cordwood.spi.Option;
import dev.cordwood.spi.Options;
import java.util.List;

/** Declares {@link MemoryHandler}. */
public final class MemoryHandlerFactory implements HandlerFactory {
  private static final Option<Level> FLUSH_LEVEL =
      Option.level("flushLevel", "A record of this level or above flushes the buffer.")
          .withDefault(Level.ERROR);
  private static final Option<Handler> TARGET =
      Option.handler("target", "The handler that gets the records, whatever its level.");
  private static final Option<Boolean> FLUSH_ON_CLOSE =
      Option.bool(
          "flushOnClose", "Flush on close and at exit. True by default, but false for a ring.");
  private static final Option<Boolean> RING =
      Option.bool("ring", "Keep only the latest records, and pass them on only at flushLevel.")
          .withDefault(false);

  /** For the service loader. */
  public MemoryHandlerFactory() {}

  @Override
  public List<String> names() {
    return List.of("logging.handlers.MemoryHandler", MemoryHandler.class.getName());
  }

  @Override
  public List<Option<?>> options() {
    return List.of(CAPACITY, FLUSH_LEVEL, TARGET, FLUSH_ON_CLOSE, RING);
  }

  @Override
  public List<Option<?>> positional() {
    return List.of(CAPACITY, FLUSH_LEVEL, TARGET, FLUSH_ON_CLOSE);
  }

  @Override
  public void validate(Options options) {
    BufferingHandlerFactory.checkCapacity(options, options.get(RING) ? 1 : 0);
    if (!options.isSet(TARGET)) {
      options.warn(TARGET, "is missing, so nothing is written until code calls setTarget");
    }
  }

  @Override
  public Handler create(Options options) {
    MemoryHandler.Builder builder =
        MemoryHandler.builder(options.get(CAPACITY))
            .flushLevel(options.get(FLUSH_LEVEL))
            .ring(options.get(RING));
    if (options.isSet(TARGET)) {
      builder.target(options.get(TARGET));
    }
    if (options.isSet(FLUSH_ON_CLOSE)) {
      builder.flushOnClose(options.get(FLUSH_ON_CLOSE));
    }
    return Predecessor.follow(builder.build(), options);
  }
}
