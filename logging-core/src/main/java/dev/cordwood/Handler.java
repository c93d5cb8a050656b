package dev.cordwood;

import dev.cordwood.internal.Exit;
import dev.cordwood.internal.Workers;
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

  // The steps of run(). The jar has no room for an enum's class.
  private static final int FLUSH = 0;
  private static final int EXIT = 1;
  private static final int CLOSE = 2;

  private final Ledger ledger;
  private final boolean completesOnReturn;
  private final AtomicBoolean closing = new AtomicBoolean();

  private volatile @Nullable String name;
  private volatile Level level = Level.NOTSET;
  private volatile @Nullable Level maxLevel;
  private volatile @Nullable Formatter formatter;
  private volatile FilterChain filters = FilterChain.EMPTY;
  private volatile boolean closed;

  /** For a handler that has delivered a record when {@link #emit} returns. */
  protected Handler() {
    this(Completion.ON_RETURN);
  }

  /** For a handler that may buffer or queue. */
  @SuppressWarnings("this-escape") // Neither callee uses the handler until it has records.
  protected Handler(Completion completion) {
    completesOnReturn = completion == Completion.ON_RETURN;
    ledger = new Ledger(this);
    Exit.register(this);
  }

  /** A handler that gives each record to the consumer, from many threads at once. */
  public static Handler of(Consumer<? super LogRecord> consumer) {
    return new Handler() {
      @Override
      protected void emit(LogRecord record) {
        consumer.accept(record);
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
   * exit, and again after each record that a shutdown hook logs.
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
    LogRecord passed = chain.isEmpty() ? record : chain.apply(record, this::accept);
    if (passed == null) {
      ledger.filtered();
    } else {
      accept(passed);
    }
  }

  private void accept(LogRecord record) {
    ledger.accepted(1);
    if (closed) {
      ledger.lost(1);
      ledger.report("lost a record that came after close()", null);
      return;
    }
    send(record);
    LogRecord notice = completesOnReturn ? ledger.takeLossNotice() : null;
    if (notice != null) {
      send(notice);
    }
    if (Exit.isUnderWay() && !Workers.isCurrentThread()) {
      run(EXIT);
    }
  }

  private void send(LogRecord record) {
    boolean interrupted = Thread.interrupted();
    try {
      emit(record);
      if (completesOnReturn) {
        ledger.delivered(1);
      }
    } catch (Throwable failure) {
      interrupted |= failure instanceof InterruptedException;
      ledger.lost(1);
      ledger.report("lost a record", failure);
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** Sends whatever is buffered. */
  public final void flush() {
    filters.flushSummaries();
    run(FLUSH);
  }

  /** Flushes and releases the destination. Later records are counted as lost. */
  @Override
  public final void close() {
    if (closing.compareAndSet(false, true)) {
      filters.flushSummaries();
      closed = true;
      run(CLOSE);
      Exit.unregister(this);
    }
  }

  final void drain() {
    filters.flushSummaries();
    run(EXIT);
  }

  private void run(int step) {
    boolean interrupted = Thread.interrupted();
    try {
      if (step == CLOSE) {
        onClose();
      } else if (step == EXIT && !closed) {
        onExit();
      } else if (!closed) {
        onFlush();
      }
    } catch (Throwable failure) {
      interrupted |= failure instanceof InterruptedException;
      ledger.report(step == CLOSE ? "cannot close" : "cannot flush", failure);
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
    synchronized (ledger) {
      filters = filters.with(filter);
    }
    routingChanged();
  }

  /** Removes a filter. */
  public final void removeFilter(Filter filter) {
    synchronized (ledger) {
      filters = filters.without(filter);
    }
    routingChanged();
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
}
