package dev.cordwood.config.internal.apply;

import dev.cordwood.Handler;
import dev.cordwood.LogRecord;
import dev.cordwood.spi.Background;
import dev.cordwood.spi.BackgroundTimer;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * Stands in for a handler that could not be created at start-up. It holds the first records, tries
 * again until the handler exists, and from then on passes everything to it.
 */
final class RetryingHandler extends Handler {
  private static final int MOST_HELD_BYTES = 1024 * 1024;

  private static final long FIRST_PAUSE_MILLIS = 100;
  private static final long LONGEST_PAUSE_MILLIS = 5000;

  private final Callable<Handler> opener;
  private final BackgroundTimer timer = Background.timer(this::retry);
  private final AtomicBoolean trying = new AtomicBoolean();
  private long pauseMillis = FIRST_PAUSE_MILLIS;

  // Guarded by held.
  private final Queue<LogRecord> held = new ArrayDeque<>();
  private long heldBytes;
  private boolean ended;

  /** The handler that this one opened, and so must close. */
  private volatile @Nullable Handler opened;

  /** Where records go. It is set only once the held ones have gone there, to keep their order. */
  private volatile @Nullable Handler destination;

  private RetryingHandler(Callable<Handler> opener) {
    super(Completion.LATER);
    this.opener = opener;
  }

  /** The tries begin when the config is applied. The opener's failures must show no secret. */
  static Handler create(Callable<Handler> opener, List<Runnable> whenApplied) {
    RetryingHandler handler = new RetryingHandler(opener);
    whenApplied.add(() -> handler.timer.runAfterMillis(FIRST_PAUSE_MILLIS));
    return handler;
  }

  @Override
  protected void emit(LogRecord record) {
    Handler next = destination;
    if (next == null) {
      LogRecord kept = record.snapshot();
      long bytes = kept.retainedBytes();
      synchronized (held) {
        next = destination;
        if (next == null && !ended && heldBytes + bytes <= MOST_HELD_BYTES) {
          held.add(kept);
          heldBytes += bytes;
          return;
        }
      }
    }
    if (next != null) {
      pass(record, next);
    } else {
      ledger().lost(1);
      ledger().report("lost a record, since it is not open yet and can hold no more", null);
    }
  }

  private void pass(LogRecord record, Handler next) {
    next.handle(record);
    ledger().delivered(1);
  }

  private void retry() {
    tryToOpen();
    if (destination == null && !isClosed()) {
      pauseMillis = Math.min(2 * pauseMillis, LONGEST_PAUSE_MILLIS);
      timer.runAfterMillis(pauseMillis);
    }
  }

  private void tryToOpen() {
    if (destination != null || !trying.compareAndSet(false, true)) {
      return;
    }
    try {
      Handler handler = opened;
      if (handler == null) {
        handler = opener.call();
        opened = handler;
        ledger().report("is open now", null);
      }
      if (!sendTo(handler)) {
        handler.close();
      }
    } catch (Exception e) {
      ledger().report(e.getMessage() + "; trying again", null);
    } finally {
      trying.set(false);
    }
  }

  /** Has the handler that replaces this one take the held records, if there still are any. */
  void handOverTo(Handler successor) {
    sendTo(successor);
  }

  /** Returns false if it is too late, since this is closed or already has a destination. */
  private boolean sendTo(Handler next) {
    while (true) {
      LogRecord record;
      synchronized (held) {
        if (ended || destination != null) {
          return false;
        }
        record = held.poll();
        if (record == null) {
          destination = next;
          break;
        }
        heldBytes -= record.retainedBytes();
      }
      pass(record, next);
    }
    routingChanged();
    LogRecord notice = ledger().takeLossNoticeNow();
    if (notice != null) {
      pass(notice, next);
    }
    return true;
  }

  /** The handler that does the work, or this one while there is none. */
  Handler current() {
    Handler handler = opened;
    return handler != null ? handler : this;
  }

  @Override
  public List<Handler> targets() {
    Handler handler = opened;
    return handler == null ? List.of() : List.of(handler);
  }

  /** The handler to come may want the caller of the records that are held for it. */
  @Override
  protected boolean needsCaller() {
    return destination == null;
  }

  @Override
  protected boolean needsPreciseTime() {
    return destination == null;
  }

  @Override
  protected void onFlush() {
    tryToOpen();
    targets().forEach(Handler::flush);
  }

  @Override
  protected void onIdle() {
    targets().forEach(Handler::signalIdle);
  }

  @Override
  protected void onExit() {
    if (destination == null) {
      onFlush();
      loseHeld(false);
    }
  }

  @Override
  protected void onClose() {
    timer.cancel();
    tryToOpen();
    loseHeld(true);
    targets().forEach(Handler::close);
  }

  private void loseHeld(boolean forGood) {
    int count;
    synchronized (held) {
      ended |= forGood;
      count = held.size();
      held.clear();
      heldBytes = 0;
    }
    if (count > 0) {
      ledger().lost(count);
      ledger().report("was never opened; records lost: " + counters().lost(), null);
    }
  }

  @Override
  public String toString() {
    return "handler '" + name() + "'";
  }
}
