package dev.cordwood;

import dev.cordwood.internal.ExitHook;
import dev.cordwood.internal.ThreadState;
import dev.cordwood.internal.Timers;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Sends records to a destination. To write one, implement {@link #emit}.
 *
 * <p>This class does the rest: levels, filters, counters, reports of failures, and draining at
 * exit. Its public methods are thread-safe, and none throws because a destination has failed.
 */
public abstract class Handler implements AutoCloseable {
  /** When a record counts as delivered. */
  protected enum Completion {
    /** When {@link #emit} returns. */
    ON_RETURN,

    /**
     * When the handler tells its {@link Ledger}. It also sends the ledger's loss notice itself, at
     * a moment when the destination has room.
     */
    LATER
  }

  enum Step {
    IDLE,
    FLUSH,
    EXIT,
    CLOSE
  }

  private final Ledger ledger;
  private final boolean completesOnReturn;
  private final AtomicBoolean closing = new AtomicBoolean();
  private final ExitTask exitTask = new ExitTask();

  private volatile @Nullable String name;
  private volatile Level level = Level.NOTSET;
  private volatile @Nullable Level maxLevel;
  private volatile @Nullable Formatter formatter;
  private volatile FilterChain filters = FilterChain.EMPTY;
  private volatile boolean closed;
  private volatile @Nullable Handler successor;

  /** Whether the exit knows of this handler, which it must not before the constructor is done. */
  private volatile boolean enlisted;

  /** For a handler that has delivered a record when {@link #emit} returns. */
  protected Handler() {
    this(Completion.ON_RETURN);
  }

  /** For a handler that may buffer or queue. */
  @SuppressWarnings("this-escape") // The ledger does not use the handler until it has records.
  protected Handler(Completion completion) {
    Step[] unused =
        Step.values(); // A class that is first used while the stack is full can stay broken for
    // good.
    completesOnReturn = completion == Completion.ON_RETURN;
    ledger = new Ledger(this);
  }

  /** A handler that gives each record to the consumer, from many threads at once. */
  public static Handler of(Consumer<? super LogRecord> consumer) {
    return of(consumer, false);
  }

  /** As {@link #of}, for a consumer that reads each record's file, line or method. */
  public static Handler withCaller(Consumer<? super LogRecord> consumer) {
    return of(consumer, true);
  }

  private static Handler of(Consumer<? super LogRecord> consumer, boolean caller) {
    return new Handler() {
      @Override
      protected void emit(LogRecord record) {
        consumer.accept(record);
      }

      @Override
      protected boolean needsCaller() {
        return caller;
      }
    };
  }

  /**
   * Sends one record. Many threads call this at once, under no lock, with the interrupt flag put
   * aside. Format before taking a lock, since formatting runs users' code, and keep only a {@link
   * LogRecord#snapshot}.
   *
   * @throws Exception if the record is lost, which is then counted and reported
   */
  protected abstract void emit(LogRecord record) throws Exception;

  /**
   * Sends what is buffered, within a time limit.
   *
   * @throws Exception to have it reported
   */
  protected void onFlush() throws Exception {}

  /**
   * Learns that no further record is waiting for the moment, as when a queue has run dry. By
   * default it flushes. A handler that collects batches on purpose overrides it to do nothing.
   *
   * @throws Exception to have it reported
   */
  protected void onIdle() throws Exception {
    onFlush();
  }

  /**
   * Sends what is buffered and releases everything. Called once. An {@link #emit} may still be
   * under way.
   *
   * @throws Exception to have it reported
   */
  protected void onClose() throws Exception {
    onFlush();
  }

  /**
   * Leaves nothing undone should the JVM halt now, yet stays usable. Called when the JVM starts to
   * exit, and again after records that come later.
   *
   * @throws Exception to have it reported
   */
  protected void onExit() throws Exception {
    onFlush();
  }

  /** Whether {@link #emit} reads a record's caller other than through the formatter or targets. */
  protected boolean needsCaller() {
    return false;
  }

  /** Whether {@link #emit} shows microseconds other than through the formatter or targets. */
  protected boolean needsPreciseTime() {
    return false;
  }

  /** This handler's accounts. */
  protected final Ledger ledger() {
    return ledger;
  }

  /** The handlers that this one passes records to, if it wraps any. */
  public List<Handler> targets() {
    return List.of();
  }

  /** Whether a record of this level is within the handler's levels. */
  public final boolean accepts(Level recordLevel) {
    Level highest = maxLevel;
    return recordLevel.isAtLeast(level) && (highest == null || highest.isAtLeast(recordLevel));
  }

  /** Filters the record and sends it. As in Python, {@link #accepts} is for the caller to ask. */
  public final void handle(LogRecord record) {
    FilterChain chain = filters;
    LogRecord passed;
    try {
      passed = chain.isEmpty() ? record : chain.apply(record);
    } catch (VirtualMachineError shortage) {
      countLost();
      ledger.report("lost a record", shortage);
      return;
    }
    if (passed == null) {
      ledger.filtered();
    } else {
      accept(passed, true);
    }
  }

  /** Sends a record that has passed the filters. A loss notice has been counted already. */
  private void accept(LogRecord record, boolean uncounted) {
    if (closed && uncounted) {
      passOnLate(record);
      return;
    }
    boolean interrupted = Thread.interrupted();
    boolean counted = !uncounted;
    try {
      if (uncounted) {
        ledger.accepted(1);
        counted = true;
      }
      if (!enlisted) {
        enlist();
      }
      emit(record);
      if (completesOnReturn) {
        ledger.delivered(1);
      }
    } catch (Throwable failure) {
      interrupted |= failure instanceof InterruptedException;
      if (counted) {
        synchronized (ledger) {
          ledger.lostOnAFullStack++; // There may be no room for any call, so this comes first.
        }
        ledger.countLostOnAFullStack();
      } else {
        countLost();
      }
      ledger.report("lost a record", failure);
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
    if (uncounted) {
      afterRecord(record);
    }
  }

  private void afterRecord(LogRecord record) {
    try {
      LogRecord notice = completesOnReturn ? ledger.takeLossNotice() : null;
      if (notice != null) {
        accept(notice, false);
      }
      Timers.retryIfStarved();
      if (ExitHook.isUnderWay()) {
        drainAgain(record);
      }
    } catch (VirtualMachineError shortage) {
      // The record itself is accounted for, and the next one brings another try.
    }
  }

  /** The JVM may halt as soon as the shutdown hook that logged this record has ended. */
  private void drainAgain(LogRecord record) {
    boolean leftToTheExit =
        ThreadState.current().worker
            ? ExitHook.add(exitTask)
            : ExitHook.addAfterOtherHooks(exitTask);
    if (!leftToTheExit && !record.isFromWorker()) { // A worker would be waiting for itself.
      run(Step.EXIT);
    }
  }

  private void passOnLate(LogRecord record) {
    Handler next = successor;
    if (next != null) {
      next.accept(record, true);
    } else {
      countLost();
      ledger.report("lost a record that came after close()", null);
    }
  }

  /** Counts a record that was meant for this handler, and was lost on the way. */
  final void countLost() {
    ledger.accepted(1);
    synchronized (ledger) {
      ledger.lostOnAFullStack++; // A second call may not fit where the first one just did.
    }
    ledger.countLostOnAFullStack();
  }

  /** Has the handler, and those behind it, drained when the JVM exits. */
  final void enlist() {
    if (!enlisted && !closing.get()) {
      ExitHook.add(exitTask);
      enlisted = true;
      ThreadState.resume();
      for (Handler target : targets()) {
        target.enlist();
      }
    }
  }

  /** For the last resort, which buffers nothing and must not keep the shutdown hook in place. */
  final Handler keptOutOfTheExit() {
    enlisted = true;
    return this;
  }

  /** Some open handler of this name. The exit knows them all, also those on no logger. */
  static @Nullable Handler openOneNamed(String name) {
    for (Runnable task : ExitHook.tasks()) {
      if (task instanceof ExitTask exit && name.equals(exit.handler().name)) {
        return exit.handler();
      }
    }
    return null;
  }

  /** Tells the handler that no further record is waiting for the moment; see {@link #onIdle}. */
  public final void signalIdle() {
    run(Step.IDLE);
  }

  /** Sends whatever is buffered. */
  public final void flush() {
    filters.flushSummaries();
    run(Step.FLUSH);
  }

  /** Flushes and releases the destination. Later records are counted as lost. */
  @Override
  public final void close() {
    if (closing.compareAndSet(false, true)) {
      filters.flushSummaries();
      closed = true;
      run(Step.CLOSE);
      ExitHook.remove(exitTask);
    }
  }

  /**
   * Closes this handler because another has taken its place. The other one gets the records of
   * calls that were still on their way to this one. It also tells its own destination how many
   * records this one lost.
   *
   * @throws IllegalArgumentException if the other handler is this one, or leads back to it
   */
  public final void closeInFavorOf(Handler other) {
    for (Handler later = other; later != null; later = later.successor) {
      if (equals(later)) {
        throw new IllegalArgumentException(this + " cannot take its own place");
      }
    }
    successor = other;
    close();
    other.ledger.addUnannouncedLosses(ledger.takeUnannouncedLosses());
  }

  private void run(Step step) {
    if (closed && step != Step.CLOSE) {
      return;
    }
    boolean interrupted = Thread.interrupted();
    try {
      if (step == Step.IDLE) {
        onIdle();
      } else if (step == Step.FLUSH) {
        onFlush();
      } else if (step == Step.EXIT) {
        onExit();
      } else {
        onClose();
      }
    } catch (Throwable failure) {
      interrupted |= failure instanceof InterruptedException;
      ledger.report(step == Step.CLOSE ? "cannot close" : "cannot flush", failure);
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** Whether {@link #close} has been called. */
  public final boolean isClosed() {
    return closed;
  }

  /** What has become of this handler's records so far. */
  public final Counters counters() {
    return ledger.snapshot();
  }

  final boolean routeNeedsCaller() {
    boolean needed = needsCaller() || formatter().needsCaller() || filters.needsCaller();
    for (Handler target : targets()) {
      needed |= target.routeNeedsCaller();
    }
    return needed;
  }

  final boolean routeNeedsPreciseTime() {
    boolean needed = needsPreciseTime() || formatter().needsPreciseTime();
    for (Handler target : targets()) {
      needed |= target.routeNeedsPreciseTime();
    }
    return needed;
  }

  /** Call this after {@link #targets} or {@link #needsCaller} has changed its answer. */
  protected final void routingChanged() {
    Route.handlersChanged();
  }

  /** The name in reports and configs, if it has one. */
  public final @Nullable String name() {
    return name;
  }

  /** Sets the name. */
  public final void setName(@Nullable String name) {
    this.name = name;
  }

  /** The lowest level that this handler takes. */
  public final Level level() {
    return level;
  }

  /** Sets the lowest level that this handler takes. */
  public final void setLevel(Level level) {
    this.level = Objects.requireNonNull(level, "level");
  }

  /** The highest level that this handler takes, or null if there is no limit. */
  public final @Nullable Level maxLevel() {
    return maxLevel;
  }

  /** Sets the highest level that this handler takes; null removes the limit. */
  public final void setMaxLevel(@Nullable Level maxLevel) {
    this.maxLevel = maxLevel;
  }

  /** The formatter. Until one is set, it writes the message and any exception. */
  public final Formatter formatter() {
    Formatter own = formatter;
    return own != null ? own : TextFormatter.MESSAGE_ONLY;
  }

  /** Whether a formatter has been set. */
  public final boolean hasFormatter() {
    return formatter != null;
  }

  /** Sets the formatter. */
  public final void setFormatter(Formatter formatter) {
    this.formatter = Objects.requireNonNull(formatter, "formatter");
    routingChanged();
  }

  /** The filters, in the order they are applied. */
  public final List<Filter> filters() {
    return filters.filters;
  }

  /** Adds a filter, unless it is there already. */
  public final void addFilter(Filter filter) {
    FilterChain before;
    synchronized (ledger) {
      before = filters;
      filters = before.with(filter, new SummarySink());
    }
    routingChanged();
    before.flushSummaries();
  }

  /** Removes a filter. */
  public final void removeFilter(Filter filter) {
    FilterChain before;
    synchronized (ledger) {
      before = filters;
      filters = before.without(filter);
    }
    routingChanged();
    before.flushSummaries();
  }

  /** A handler equals only itself. */
  @Override
  public final boolean equals(@Nullable Object other) {
    return this == other;
  }

  @Override
  public final int hashCode() {
    return System.identityHashCode(this);
  }

  /** The class and the name. An override must not show secrets: this starts every report. */
  @Override
  public String toString() {
    String type = getClass().isAnonymousClass() ? "Handler" : getClass().getSimpleName();
    return name == null ? type : type + " '" + name + "'";
  }

  private final class SummarySink implements Consumer<LogRecord> {
    @Override
    public void accept(LogRecord summary) {
      Handler.this.accept(summary, true);
    }
  }

  private final class ExitTask implements Runnable {
    Handler handler() {
      return Handler.this;
    }

    @Override
    public void run() {
      filters.flushSummaries();
      Handler.this.run(Step.EXIT);
    }

    @Override
    public String toString() {
      return handler() + " (" + counters() + ")";
    }
  }
}
