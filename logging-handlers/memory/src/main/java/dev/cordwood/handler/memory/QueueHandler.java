package dev.cordwood.handler.memory;

import static dev.cordwood.handler.memory.internal.QueueHandlerFactory.DEFAULT_CAPACITY;
import static dev.cordwood.handler.memory.internal.QueueHandlerFactory.MAX_CAPACITY;

import dev.cordwood.Handler;
import dev.cordwood.HandlerBuilder;
import dev.cordwood.Level;
import dev.cordwood.LogRecord;
import dev.cordwood.handler.memory.internal.Predecessor;
import dev.cordwood.spi.Background;
import dev.cordwood.spi.Safekeeping;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * Puts records on a queue, so that another thread does the slow work.
 *
 * <pre>{@code
 * log.addHandler(QueueHandler.builder(file, mail).respectHandlerLevel(true).build());
 * }</pre>
 *
 * <p>Given handlers, it has a thread that starts and stops with it. Each thread's records keep
 * their order. {@link #flush}, {@link #close} and the JVM's exit wait for the queue to empty;
 * closing leaves the targets open.
 *
 * <p>As in Python, a formatter on this handler makes the message that the targets get.
 */
public final class QueueHandler extends Handler implements Safekeeping {
  /** What becomes of a record when the queue is full. */
  public enum Overflow {
    /** The caller waits for room. The default. */
    BLOCK,

    /** The record is counted as lost and reported, and the targets are told how many were. */
    DROP
  }

  private final List<Handler> targets;
  private final boolean caller;
  final Outlet outlet;

  private QueueHandler(Builder builder) {
    super(Completion.LATER);
    targets = builder.handlers;
    caller = Objects.requireNonNullElse(builder.caller, targets.isEmpty());
    outlet = openOutlet(builder);
  }

  private Outlet openOutlet(Builder builder) {
    if (builder.queue == null) {
      return new BuiltInQueue(builder, ledger(), new Predecessor(this));
    }
    QueueListener listener = null;
    if (!targets.isEmpty()) {
      listener = new QueueListener(builder.queue, targets, builder.respectHandlerLevel);
      listener.start();
    }
    return new UsersQueue(builder.queue, listener, builder.overflow == Overflow.BLOCK, ledger());
  }

  /**
   * Starts a handler that passes records to these, through the built-in queue.
   *
   * @throws IllegalArgumentException if there is no handler
   */
  public static Builder builder(Handler... handlers) {
    return new Builder(null, listOf(handlers));
  }

  /**
   * Starts a handler on your own queue. With no handlers, it is for you or a {@link QueueListener}
   * to take the records out. They count as delivered once they are in the queue.
   */
  public static Builder builder(BlockingQueue<LogRecord> queue, Handler... handlers) {
    return new Builder(Objects.requireNonNull(queue, "queue"), List.of(handlers));
  }

  static List<Handler> listOf(Handler... handlers) {
    if (handlers.length == 0) {
      throw new IllegalArgumentException("give at least one handler to pass the records to");
    }
    return List.of(handlers);
  }

  @Override
  public List<Handler> targets() {
    return targets;
  }

  @Override
  protected boolean needsCaller() {
    return caller;
  }

  @Override
  protected void emit(LogRecord record) {
    LogRecord prepared = hasFormatter() ? formatted(record).snapshot() : record.snapshot();
    if (Background.isWorkerThread() && settleEcho(prepared)) {
      return;
    }
    if (!outlet.put(prepared, record.isFromWorker())) {
      ledger().lost(1);
      ledger().report("is dropping records: its queue is full", null);
    }
  }

  private LogRecord formatted(LogRecord record) {
    String text = formatter().format(record);
    return record.toBuilder().message(text).throwable(null).stackInfo(null).build();
  }

  /** Deals with a record that a queue's target logged. Returns false if it is safe to queue. */
  private boolean settleEcho(LogRecord record) {
    Dispatcher current = Dispatcher.ofCurrentThread();
    if (current == null) {
      return false;
    }
    boolean own = outlet.isEmptiedBy(current);
    if (own && current.offerToIdleTargets(record)) {
      ledger().delivered(1);
    } else if (own || current.isEchoOfAnEcho(record)) {
      ledger().discarded(1);
    } else {
      return false;
    }
    return true;
  }

  /** The queue tells its targets itself when it runs dry. */
  @Override
  protected void onIdle() {}

  @Override
  protected void onFlush() throws TimeoutException {
    for (Dispatcher dispatcher : outlet.awaitEmpty()) {
      dispatcher.targets.forEach(Handler::flush);
    }
  }

  /** The targets need no call: one that gets a record during the exit is drained again. */
  @Override
  protected void onExit() throws TimeoutException {
    outlet.awaitEmpty();
  }

  @Override
  protected void onClose() throws TimeoutException {
    for (Dispatcher dispatcher : outlet.close()) {
      dispatcher.targets.forEach(Handler::signalIdle);
    }
  }

  @Override
  public boolean makeRecordsSafe() {
    try {
      outlet.awaitEmpty();
      return true;
    } catch (TimeoutException stuck) {
      return false;
    }
  }

  /** Collects a {@link QueueHandler}'s options. */
  public static final class Builder extends HandlerBuilder<Builder> {
    private final @Nullable BlockingQueue<LogRecord> queue;
    final List<Handler> handlers;
    int capacity = DEFAULT_CAPACITY;
    long capacityBytes;
    Overflow overflow = Overflow.BLOCK;
    @Nullable Level dropBelow;
    int dropWhenFreeBelow = -1;
    boolean respectHandlerLevel;
    private @Nullable Boolean caller;

    private Builder(@Nullable BlockingQueue<LogRecord> queue, List<Handler> handlers) {
      this.queue = queue;
      this.handlers = handlers;
    }

    /**
     * Sets how many records the built-in queue holds: 16,384 by default.
     *
     * @throws IllegalArgumentException if it is not from 1 to 16,000,000, or the queue is your own
     */
    public Builder capacity(int capacity) {
      requireBuiltInQueue("capacity");
      if (capacity < 1 || capacity > MAX_CAPACITY) {
        throw new IllegalArgumentException(
            "capacity must be from 1 to " + MAX_CAPACITY + ", not " + capacity);
      }
      this.capacity = capacity;
      return this;
    }

    /**
     * Sets about how many bytes of records the built-in queue holds. The default is 2 KB for each
     * record of the capacity and at least 32 MB, but no more than a quarter of the heap.
     *
     * @throws IllegalArgumentException if it is not positive, or the queue is your own
     */
    public Builder capacityBytes(long bytes) {
      requireBuiltInQueue("capacityBytes");
      capacityBytes = ByteBudget.check(bytes);
      return this;
    }

    /**
     * Has records below this level counted as lost once the queue is nearly full, which keeps the
     * last places for the others.
     *
     * @throws IllegalArgumentException if the queue is your own
     */
    public Builder dropBelow(Level level) {
      requireBuiltInQueue("dropBelow");
      dropBelow = Objects.requireNonNull(level, "level");
      return this;
    }

    /**
     * Sets when the queue counts as nearly full for {@link #dropBelow}: when it has room for fewer
     * than this many records. The default is a fifth of the capacity.
     *
     * @throws IllegalArgumentException if it is negative
     */
    public Builder dropWhenFreeBelow(int places) {
      if (places < 0) {
        throw new IllegalArgumentException("dropWhenFreeBelow must not be negative: " + places);
      }
      dropWhenFreeBelow = places;
      return this;
    }

    private void requireBuiltInQueue(String option) {
      if (queue != null) {
        throw new IllegalArgumentException(option + " is for the built-in queue, not for your own");
      }
    }

    /** Sets what becomes of a record when the queue is full. */
    public Builder overflow(Overflow overflow) {
      this.overflow = Objects.requireNonNull(overflow, "overflow");
      return this;
    }

    /** With true, a target gets only the records within its levels. As in Python, it is false. */
    public Builder respectHandlerLevel(boolean respectHandlerLevel) {
      this.respectHandlerLevel = respectHandlerLevel;
      return this;
    }

    /**
     * Sets whether to find each record's file, line and method, which is slow, although no target
     * asks for them. It is true by default only without handlers, when the reader is unknown.
     */
    public Builder caller(boolean caller) {
      this.caller = caller;
      return this;
    }

    /** Creates the handler and, if it has targets, starts its thread. */
    public QueueHandler build() {
      return configure(new QueueHandler(this));
    }
  }
}
