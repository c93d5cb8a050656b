package dev.cordwood.handler.delivery.internal;

import dev.cordwood.Ledger;
import dev.cordwood.LogBuffer;
import dev.cordwood.LogRecord;
import dev.cordwood.handler.delivery.BatchLimits;
import dev.cordwood.handler.delivery.DeliveryBuilder;
import dev.cordwood.handler.delivery.RetryLaterException;
import dev.cordwood.handler.delivery.Transport;
import dev.cordwood.spi.Background;
import dev.cordwood.spi.BackgroundTimer;
import dev.cordwood.spi.StallDetector;
import dev.cordwood.spi.Worker;
import java.io.IOException;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The thread that gives the backlog to the transport, and the timer that watches it. The timer
 * notices stalls, enforces the time-out, and spools meanwhile. Both run only while there is work.
 *
 * <p>All state is guarded by the backlog's lock, which callers of the package's methods hold.
 */
final class Sender implements RecordBatch.Listener {
  private static final String THREAD_NAME = "send";
  private static final long WATCH_MILLIS = TimeUnit.NANOSECONDS.toMillis(StallDetector.LOOK_NANOS);
  private static final long IDLE_NANOS = TimeUnit.SECONDS.toNanos(30);
  private static final long SHRINK_NANOS = TimeUnit.SECONDS.toNanos(1);
  private static final long NOTICE_INTERVAL_NANOS = TimeUnit.SECONDS.toNanos(10);

  /** What must happen for the sleeping thread to be worth waking. */
  private enum Wake {
    NEVER,
    ON_RECORD,
    ON_FULL_BATCH
  }

  final Health health;

  /** Until when to hold records back for the spool's last owner, whose records are older. */
  long handoverEnds = System.nanoTime();

  /** How many threads wait for the backlog to be sent, so that nothing should linger. */
  int hurrying;

  private final Backlog backlog;
  private final Transport transport;
  private final BatchLimits batchLimits;
  private final Ledger ledger;
  private final Delivery.Encoder encoder;
  private final Duration timeout;
  private final boolean callersWaitOutTrouble;
  private final int ripeRecords;
  private final int ripeBytes;
  private final RecordBatch batch = new RecordBatch(this);
  private final Runnable task = this::run;
  private final BackgroundTimer watchdog = Background.timer(this::watch);
  private @Nullable Worker worker;
  private Wake wake = Wake.NEVER;
  private boolean inRound;
  private boolean noticeQueued;
  private long rounds;
  private volatile boolean stopped;
  private long stopDeadline;
  private boolean transportClosed;
  private long lastSent = System.nanoTime() - IDLE_NANOS;
  private long lastNotice = System.nanoTime();

  Sender(
      Backlog backlog,
      DeliverySettings settings,
      Transport transport,
      Ledger ledger,
      Delivery.Encoder encoder) {
    this.backlog = backlog;
    this.transport = transport;
    this.ledger = ledger;
    this.encoder = encoder;
    batchLimits = transport.batchLimits();
    timeout = settings.timeout;
    callersWaitOutTrouble = settings.overflow == DeliveryBuilder.Overflow.BLOCK;
    health = new Health(settings.timeout, settings.retryMax);
    ripeRecords = Math.min(batchLimits.maxRecords(), settings.capacity / 2);
    ripeBytes = Math.min(batchLimits.maxBytes(), settings.capacityBytes) / 2;
  }

  static boolean isThreadName(String name) {
    return name.startsWith("cordwood-" + THREAD_NAME);
  }

  boolean isCurrentThread() {
    return worker != null && worker.isCurrentThread();
  }

  /** How many attempts have ended. One that is under way may yet queue a notice of losses. */
  long rounds() {
    return rounds;
  }

  boolean isInRound() {
    return inRound;
  }

  /** Whether the last round queued a notice of losses. */
  boolean hasQueuedNotice() {
    return noticeQueued;
  }

  /** Starts the thread and its watchdog, unless they run. */
  void ensureRunning() {
    if (worker == null) {
      health.threadRequested();
      worker = Background.start(THREAD_NAME, task);
    }
    keepWatching();
  }

  private void keepWatching() {
    if (!watchdog.isSet()) {
      watchdog.runAfterMillis(WATCH_MILLIS);
    }
  }

  /** Wakes the thread only if that is due, since a wake-up costs more than a logging call. */
  void expectRecord(int length) {
    if (wake == Wake.ON_RECORD || (wake == Wake.ON_FULL_BATCH && isRipe(1, length))) {
      wakeUp();
    }
  }

  /** Cuts a pause short for the records that wait. With none, it still holds for the next. */
  void hurry() {
    if (!backlog.isEmpty()) {
      health.hurry();
    }
  }

  void wakeUp() {
    if (worker != null) {
      worker.wake();
    }
    wake = Wake.NEVER;
  }

  /** Has the transport closed, by force after the deadline. Returns the worker that does it. */
  Worker stop(long deadline) {
    stopped = true;
    stopDeadline = deadline;
    ensureRunning();
    wakeUp();
    return Objects.requireNonNull(worker);
  }

  private boolean isRipe(int moreRecords, int moreBytes) {
    return backlog.memory.records() + moreRecords >= ripeRecords
        || (long) backlog.memory.bytes() + moreBytes >= ripeBytes;
  }

  /** After any Throwable the worker runs this again, so it leaves the state ready for that. */
  private void run() {
    synchronized (backlog.lock) {
      if (!isCurrentThread()) {
        return; // An Error kept its starter from noting it, and another has taken its place.
      }
      health.threadBegan();
    }
    boolean ended = false;
    try {
      sendUntilIdleOrStopped();
      ended = true;
    } finally {
      if (!ended) {
        synchronized (backlog.lock) {
          endRound(false);
          health.attemptFailed(null);
        }
      }
    }
  }

  private void sendUntilIdleOrStopped() {
    long busyAt = System.nanoTime();
    long shrunkAt = busyAt;
    while (!stopped) {
      if (backlog.awaitsSpool()) {
        backlog.openSpool();
      }
      long now = System.nanoTime();
      long nanos;
      synchronized (backlog.lock) {
        if (!backlog.isEmpty() || backlog.awaitsSpool()) {
          busyAt = now;
        } else if (now - busyAt >= IDLE_NANOS && !stopped) {
          worker = null;
          return;
        }
        nanos = nanosUntilDue();
        if (nanos <= 0) {
          keepWatching();
          health.attemptStarted();
          inRound = true;
        }
      }
      if (nanos <= 0) {
        round();
        continue;
      }
      if (now - shrunkAt >= SHRINK_NANOS) {
        shrunkAt = now;
        batch.release();
        backlog.shrink();
      }
      LockSupport.parkNanos(
          this, Math.min(nanos, backlog.awaitsSpool() ? StallDetector.LOOK_NANOS : SHRINK_NANOS));
      Thread.interrupted(); // Only stop() ends this thread.
    }
    closeTransport();
  }

  private void closeTransport() {
    try {
      transport.close();
    } catch (Throwable e) {
      ledger.report("cannot close its connection to " + transport, e);
    } finally {
      synchronized (backlog.lock) {
        transportClosed = true;
        watchdog.cancel();
      }
    }
  }

  /** Returns zero if it is time to send, and else notes what is worth a wake-up. */
  private long nanosUntilDue() {
    if (hurrying > 0 && !health.isFailing()) {
      hurry();
    }
    wake = Wake.NEVER;
    long now = System.nanoTime();
    if (backlog.awaitsSpool() && handoverEnds - now > 0) {
      return StallDetector.LOOK_NANOS / 10;
    }
    long pause = health.nanosUntilNextAttempt();
    if (pause > 0) {
      return pause;
    }
    long linger = lastSent + TimeUnit.MILLISECONDS.toNanos(batchLimits.delayMillis()) - now;
    if (linger > 0 && hurrying == 0 && !isRipe(0, 0) && !backlog.hasSpooled()) {
      wake = Wake.ON_FULL_BATCH;
      return linger;
    }
    if (backlog.isEmpty()) {
      wake = Wake.ON_RECORD;
      return IDLE_NANOS;
    }
    return 0;
  }

  private void round() {
    Throwable failure = null;
    long pauseMillis = 0;
    try {
      backlog.peek(batch, batchLimits);
      if (batch.size() > 0) {
        transport.send(batch);
        pauseMillis = transport.pauseMillis();
      }
    } catch (Throwable e) {
      failure = e;
    }
    batch.clear();
    Thread.interrupted(); // A flag that a library left would close the next channel.
    boolean queued = failure == null && queueLossNotice();
    if (failure != null) {
      reportFailure(failure);
    }
    synchronized (backlog.lock) {
      if (failure == null) {
        health.attemptSucceeded(pauseMillis);
      } else {
        health.attemptFailed(failure instanceof RetryLaterException later ? later.delay() : null);
        lastNotice = System.nanoTime();
      }
      endRound(queued);
    }
    if (failure != null) {
      backlog.spill();
    }
  }

  private void endRound(boolean queuedNotice) {
    lastSent = System.nanoTime();
    noticeQueued = queuedNotice;
    inRound = false;
    rounds++;
    signalChange();
  }

  /** Callers who wait only while all is well wake each other, once the first has seen trouble. */
  private void signalChange() {
    backlog.signalChange();
    if (health.isTroubled() && !callersWaitOutTrouble) {
      backlog.callers.wake(1);
    }
  }

  private void reportFailure(Throwable failure) {
    boolean timedOut;
    synchronized (backlog.lock) {
      timedOut = health.isTimedOut();
    }
    if (!stopped) {
      ledger.report(
          "cannot send to " + transport + ", and will try again",
          timedOut ? new IOException("no progress in " + timeout.toMillis() + " ms") : failure);
    }
  }

  /** Waits for the backlog to clear, within reason, so that one outage has one notice. */
  private boolean queueLossNotice() {
    synchronized (backlog.lock) {
      if (stopped
          || backlog.holdsNoticeInMemory()
          || (!backlog.isEmpty() && System.nanoTime() - lastNotice < NOTICE_INTERVAL_NANOS)) {
        return false;
      }
    }
    long count = ledger.unannouncedLosses();
    LogRecord notice = null;
    try {
      notice = ledger.takeLossNotice();
      if (notice == null) {
        return false;
      }
      count = notice.fields().get("lost") instanceof Long exact ? exact : count;
      LogBuffer out = LogBuffer.create();
      encoder.encode(notice, out);
      synchronized (backlog.lock) {
        lastNotice = System.nanoTime();
        if (stopped) {
          ledger.discarded(1);
          ledger.addUnannouncedLosses(count);
        } else {
          backlog.addNotice(out.array(), out.size(), count);
        }
      }
      return true;
    } catch (Throwable failure) {
      if (notice != null) {
        ledger.lost(1);
        ledger.addUnannouncedLosses(count);
      }
      ledger.report("cannot tell its destination of lost records", failure);
      return false;
    }
  }

  @Override
  public void settled(RecordBatch settled, int count, boolean delivered) {
    synchronized (backlog.lock) {
      health.progressed();
    }
    if (count > 0) {
      backlog.remove(settled, count, delivered);
    }
  }

  @Override
  public boolean wants(RecordBatch offered) {
    return !stopped && backlog.isCurrent(offered);
  }

  @Override
  public boolean isAwaited() {
    synchronized (backlog.lock) {
      return hurrying > 0;
    }
  }

  @Override
  public void report(String what, @Nullable Throwable cause) {
    ledger.report(what, cause);
  }

  private void watch() {
    boolean abort;
    boolean spill;
    synchronized (backlog.lock) {
      if (transportClosed) {
        return;
      }
      health.look();
      health.tick();
      if (inRound || stopped || !backlog.isEmpty() || health.isOnProbation()) {
        keepWatching();
      }
      abort = health.isTimedOut() || (stopped && System.nanoTime() - stopDeadline > 0);
      spill = backlog.memory.records() > 0 && (health.isTroubled() || backlog.hasSpooled());
      signalChange();
    }
    if (abort) {
      transport.abort();
    }
    if (spill) {
      backlog.spill();
    }
    backlog.storeGap();
  }
}
