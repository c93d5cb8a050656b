package dev.cordwood.handler.memory.internal;

import static dev.cordwood.handler.memory.internal.BufferingHandlerFactory.CAPACITY;
import static dev.cordwood.handler.memory.internal.BufferingHandlerFactory.CAPACITY_BYTES;

import dev.cordwood.Handler;
import dev.cordwood.Level;
import dev.cordwood.handler.memory.MemoryHandler;
import dev.cordwood.spi.HandlerFactory;
import dev.cordwood.spi.Option;
import dev.cordwood.spi.Options;
import java.time.Duration;
import java.util.List;

/** Declares {@link MemoryHandler}. */
public final class MemoryHandlerFactory implements HandlerFactory {
  /** How many requests' rings are kept unless told otherwise. */
  public static final int DEFAULT_MAX_KEYS = 16_384;

  /** How long an unused ring is kept unless told otherwise. */
  public static final int DEFAULT_IDLE_TIMEOUT_SECONDS = 300;

  private static final Option<Level> FLUSH_LEVEL =
      Option.level("flushLevel", "A record of this level or above flushes the buffer.")
          .withDefault(Level.ERROR);
  private static final Option<Handler> TARGET =
      Option.handler("target", "The handler that gets the records. Its own level is not checked.");
  private static final Option<Boolean> FLUSH_ON_CLOSE =
      Option.bool(
          "flushOnClose",
          "Flush the buffer on close and at exit. It is on by default, except with" + " `ring`.");
  private static final Option<Boolean> RING =
      Option.bool(
              "ring",
              "When the buffer is full, forget the oldest record and do not flush. Records"
                  + " are passed on only when one at `flushLevel` comes.")
          .withDefault(false);

  private static final Option<String> BY =
      Option.text(
          "by",
          "With `ring`: keep a separate ring for each value of this field, such as a"
              + " request's id.");
  private static final Option<Level> PASS_LEVEL =
      Option.level(
          "passLevel", "With `ring`: records of this level or above go straight to the target.");
  private static final Option<Integer> MAX_KEYS =
      Option.integer(
              "maxKeys",
              "With `by`: how many rings are kept. The least recently used one makes room"
                  + " for a new one.")
          .withDefault(DEFAULT_MAX_KEYS);
  private static final Option<Duration> IDLE_TIMEOUT =
      Option.duration("idleTimeout", "With `by`: how long a ring is kept after its last record.")
          .withDefault(Duration.ofSeconds(DEFAULT_IDLE_TIMEOUT_SECONDS));

  /** For the service loader. */
  public MemoryHandlerFactory() {}

  @Override
  public List<String> names() {
    return List.of("logging.handlers.MemoryHandler", MemoryHandler.class.getName());
  }

  @Override
  public List<Option<?>> options() {
    return List.of(
        CAPACITY,
        FLUSH_LEVEL,
        TARGET,
        FLUSH_ON_CLOSE,
        CAPACITY_BYTES,
        RING,
        BY,
        PASS_LEVEL,
        MAX_KEYS,
        IDLE_TIMEOUT);
  }

  @Override
  public List<Option<?>> positional() {
    return List.of(CAPACITY, FLUSH_LEVEL, TARGET, FLUSH_ON_CLOSE);
  }

  @Override
  public void validate(Options options) {
    BufferingHandlerFactory.checkCapacity(options, options.get(RING) ? 1 : 0);
    for (Option<?> option : List.of(BY, PASS_LEVEL)) {
      if (options.isSet(option) && !options.get(RING)) {
        throw options.invalid(option, "needs ring: true");
      }
    }
    for (Option<?> option : List.of(MAX_KEYS, IDLE_TIMEOUT)) {
      if (options.isSet(option) && !options.isSet(BY)) {
        throw options.invalid(option, "needs by: name the field that tells requests apart");
      }
    }
    MemoryHandler.Builder unused = builderFor(options); // It checks the values.
    if (!options.isSet(TARGET)) {
      options.warn(TARGET, "is missing, so nothing is written until code calls setTarget");
    }
  }

  private static MemoryHandler.Builder builderFor(Options options) {
    MemoryHandler.Builder builder =
        MemoryHandler.builder(options.get(CAPACITY))
            .flushLevel(options.get(FLUSH_LEVEL))
            .ring(options.get(RING))
            .maxKeys(options.get(MAX_KEYS))
            .idleTimeout(options.get(IDLE_TIMEOUT));
    if (options.isSet(CAPACITY_BYTES)) {
      builder.capacityBytes(options.get(CAPACITY_BYTES));
    }
    if (options.isSet(BY)) {
      builder.by(options.get(BY));
    }
    if (options.isSet(PASS_LEVEL)) {
      builder.passLevel(options.get(PASS_LEVEL));
    }
    return builder;
  }

  @Override
  public Handler create(Options options) {
    MemoryHandler.Builder builder = builderFor(options);
    if (options.isSet(TARGET)) {
      builder.target(options.get(TARGET));
    }
    if (options.isSet(FLUSH_ON_CLOSE)) {
      builder.flushOnClose(options.get(FLUSH_ON_CLOSE));
    }
    return Predecessor.follow(builder.build(), options);
  }
}
