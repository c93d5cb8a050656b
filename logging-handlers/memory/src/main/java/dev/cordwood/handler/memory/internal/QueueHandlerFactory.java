package dev.cordwood.handler.memory.internal;

import static dev.cordwood.handler.memory.internal.BufferingHandlerFactory.CAPACITY_BYTES;

import dev.cordwood.Handler;
import dev.cordwood.Level;
import dev.cordwood.LogRecord;
import dev.cordwood.handler.memory.QueueHandler;
import dev.cordwood.handler.memory.QueueHandler.Overflow;
import dev.cordwood.spi.HandlerFactory;
import dev.cordwood.spi.Option;
import dev.cordwood.spi.Options;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.BlockingQueue;

/** Declares {@link QueueHandler}, with the keys of Python 3.12's dictConfig. */
public final class QueueHandlerFactory implements HandlerFactory {
  /** How many records the built-in queue holds unless told otherwise. */
  public static final int DEFAULT_CAPACITY = 16_384;

  /** The most that it can be told to hold. */
  public static final int MAX_CAPACITY = 16_000_000;

  private static final Set<String> PYTHON_QUEUES = Set.of("queue.Queue", "queue.SimpleQueue");

  private static final Option<List<Handler>> HANDLERS =
      Option.handlers("handlers", "The handlers that get the records, on the queue's thread.");
  private static final Option<Boolean> RESPECT_LEVEL =
      Option.bool("respect_handler_level", "Give a handler only the records within its levels.")
          .withDefault(false)
          .withAliases("respectHandlerLevel");
  private static final Option<Integer> CAPACITY =
      Option.integer("capacity", "How many records the built-in queue holds.")
          .withDefault(DEFAULT_CAPACITY);
  private static final Option<Overflow> OVERFLOW =
      Option.choice(
              "overflow",
              Overflow.class,
              "What a logging call does when the queue is full. `block` waits, and `drop`"
                  + " counts the record as lost.")
          .withDefault(Overflow.BLOCK);
  private static final Option<Level> DROP_BELOW =
      Option.level(
          "dropBelow",
          "When the queue is nearly full, drop records below this level and count them"
              + " as lost.");
  private static final Option<Integer> DROP_WHEN_FREE_BELOW =
      Option.integer(
          "dropWhenFreeBelow",
          "With `dropBelow`: the queue is nearly full when it has room for fewer than"
              + " this many records. By default, a fifth of `capacity`.");
  private static final Option<Object> QUEUE =
      Option.objectOrData(
          "queue",
          BlockingQueue.class,
          "Your own `BlockingQueue`. Python's `queue.Queue` selects the built-in queue,"
              + " with its `maxsize` as the capacity.");
  private static final Option<String> LISTENER =
      Option.choice(
          "listener",
          List.of("logging.handlers.QueueListener"),
          "It is accepted so that Python's configs load. The listener always starts and"
              + " stops by itself.");
  private static final Option<Boolean> CALLER =
      Option.bool(
          "caller",
          "Find each record's file, line and method even if no handler needs them. It"
              + " is on by default if `handlers` is left out.");

  /** For the service loader. */
  public QueueHandlerFactory() {}

  @Override
  public List<String> names() {
    return List.of("logging.handlers.QueueHandler", QueueHandler.class.getName());
  }

  @Override
  public List<Option<?>> options() {
    return List.of(
        HANDLERS,
        RESPECT_LEVEL,
        CAPACITY,
        CAPACITY_BYTES,
        OVERFLOW,
        DROP_BELOW,
        DROP_WHEN_FREE_BELOW,
        QUEUE,
        LISTENER,
        CALLER);
  }

  @Override
  public List<Option<?>> positional() {
    return List.of(QUEUE);
  }

  @Override
  public void validate(Options options) {
    if (options.find(QUEUE) instanceof BlockingQueue) {
      for (Option<?> option : List.of(CAPACITY, CAPACITY_BYTES, DROP_BELOW, DROP_WHEN_FREE_BELOW)) {
        if (options.isSet(option)) {
          throw options.invalid(option, "is for the built-in queue; remove it, or remove queue");
        }
      }
      return;
    }
    capacity(options);
    BufferingHandlerFactory.checkBytes(options);
    if (options.isSet(DROP_WHEN_FREE_BELOW)
        && (options.get(DROP_WHEN_FREE_BELOW) < 0 || !options.isSet(DROP_BELOW))) {
      throw options.invalid(DROP_WHEN_FREE_BELOW, "needs dropBelow, and must not be negative");
    }
    if (!options.isSet(HANDLERS)) {
      throw options.invalid(HANDLERS, "is required: name the handlers that get the records");
    }
  }

  private static int capacity(Options options) {
    int maxsize = maxsize(options);
    boolean own = options.isSet(CAPACITY) || maxsize <= 0;
    int capacity = own ? options.get(CAPACITY) : maxsize;
    if (capacity < 1 || capacity > MAX_CAPACITY) {
      throw options.invalid(own ? CAPACITY : QUEUE, "must allow 1 to " + MAX_CAPACITY + " records");
    }
    return capacity;
  }

  /** The bound of the Python queue that the config names; 0 if it has none. */
  private static int maxsize(Options options) {
    Object queue = options.find(QUEUE);
    if (queue == null || PYTHON_QUEUES.contains(queue.toString())) {
      return 0;
    }
    if (queue instanceof Map<?, ?> call
        && PYTHON_QUEUES.contains(String.valueOf(call.get("()")))
        && Set.of("()", "maxsize").containsAll(call.keySet())) {
      Object maxsize = call.get("maxsize");
      if (maxsize == null || maxsize instanceof Number) {
        return maxsize == null ? 0 : (int) ((Number) maxsize).doubleValue();
      }
    }
    throw options.invalid(QUEUE, "must be a BlockingQueue, or queue.Queue with a numeric maxsize");
  }

  @Override
  public Handler create(Options options) {
    Handler[] handlers =
        options.isSet(HANDLERS) ? options.get(HANDLERS).toArray(new Handler[0]) : new Handler[0];
    QueueHandler.Builder builder =
        options.find(QUEUE) instanceof BlockingQueue<?> queue
            ? QueueHandler.builder(ofRecords(queue), handlers)
            : QueueHandler.builder(handlers).capacity(capacity(options));
    if (options.isSet(CAPACITY_BYTES)) {
      builder.capacityBytes(options.get(CAPACITY_BYTES));
    }
    if (options.isSet(DROP_BELOW)) {
      builder.dropBelow(options.get(DROP_BELOW));
    }
    if (options.isSet(DROP_WHEN_FREE_BELOW)) {
      builder.dropWhenFreeBelow(options.get(DROP_WHEN_FREE_BELOW));
    }
    if (options.isSet(CALLER)) {
      builder.caller(options.get(CALLER));
    }
    builder.overflow(options.get(OVERFLOW)).respectHandlerLevel(options.get(RESPECT_LEVEL));
    return Predecessor.follow(builder.build(), options);
  }

  @SuppressWarnings("unchecked") // A config cannot say what a queue holds.
  private static BlockingQueue<LogRecord> ofRecords(BlockingQueue<?> queue) {
    return (BlockingQueue<LogRecord>) queue;
  }
}
