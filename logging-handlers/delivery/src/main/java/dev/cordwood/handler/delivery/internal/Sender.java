package dev.cordwood.handler.delivery.internal;

import dev.cordwood.Ledger;
import dev.cordwood.LogRecord;
import dev.cordwood.handler.delivery.internal.Delivery.Encoder;
import dev.cordwood.internal.Workers;
import dev.cordwood.internal.text.Utf8Buffer;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The thread that gives the backlog to the transport, and the one that watches it: that one notices
 * stalls, enforces the time-out, and spools meanwhile. Both exist only while there is work.
 *
 * <p>All state is guarded by the backlog's lock, which callers of the package's methods hold.
 */
final class Sender implements Batch.Listener {
  static final String THREAD_NAME = "send";

  private static final String FULL_THREAD_NAME = "cordwood-" + THREAD_NAME;
  private static final long IDLE_NANOS = TimeUnit.SECONDS.toNanos(30);
  private static final long NOTICE_INTERVAL_NANOS = TimeUnit.SECONDS.toNanos(10);

  /** What must happen for the sleeping thread to be worth waking. */
  private enum Wake {
    NEVER,
    ON_RECORD,
    ON_FULL_BATCH
  }

  final Health health;

  /** How many threads wait for the backlog to be sent, so that nothing should linger. */
  int hurrying;

  /** Until when to hold records back for the spool's last owner, whose records are older. */
  long handoverEnds = System.nanoTime();

  private final Backlog backlog;
  private final Transport transport;
  private final Transport.Batching batching;
  private final Ledger ledger;
  private final Encoder encoder;
  private final Duration timeout;
  private final Condition work;
  private final int ripeRecords;
  private final int ripeBytes;

  private @Nullable Thread thread;
  private Wake wake = Wake.NEVER;
  private boolean inRound;
  private boolean noticeQueued;
  private long rounds;
  private volatile boolean stopped;
  private long stopDeadline;
  private long lastSent = System.nanoTime() - IDLE_NANOS;
  private long lastNotice = System.nanoTime();

  Sender(
      Backlog backlog,
      DeliverySettings settings,
      Transport transport,
      Ledger ledger,
      Encoder encoder) {
    this.backlog = backlog;
    this.transport = transport;
    this.ledger = ledger;
    this.encoder = encoder;
    batching = transport.batching();
    timeout = settings.timeout;
    health = new Health(settings.timeout, settings.retryMax);
    work = backlog.lock.newCondition();
    ripeRecords = Math.min(batching.maxRecords(), settings.capacity / 2);
    ripeBytes = Math.min(batching.maxBytes(), settings.capacityBytes) / 2;
  }

  static boolean isThreadName(String name) {
    return name.startsWith(FULL_THREAD_NAME);
  }

  boolean isCurrentThread() {
    return Thread.currentThread().equals(thread);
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

  boolean awaitsHandover() {
    return backlog.awaitsSpool() && handoverEnds - System.nanoTime() > 0;
  }

  void ensureRunning() {
    if (thread == null) {
      Thread sender = Workers.start(THREAD_NAME, this::run);
      thread = sender;
      Workers.start(THREAD_NAME + "-watch", () -> watch(sender));
    }
  }

  /** Wakes the thread only if that is due, since a wake-up costs more than a logging call. */
  void recordAdded() {
    if (wake == Wake.ON_RECORD || (wake == Wake.ON_FULL_BATCH && isRipe())) {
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
    wake = Wake.NEVER;
    work.signal();
  }

  /** Has the transport closed, by force after the deadline. Returns the thread that does it. */
  @Nullable Thread stop(long deadline) {
    stopped = true;
    stopDeadline = deadline;
    ensureRunning();
    wakeUp();
    return thread;
  }

  private boolean isRipe() {
    return backlog.memory.records() >= ripeRecords || backlog.memory.bytes() >= ripeBytes;
  }

  private void run() {
    Batch batch = new Batch(this);
    long idleSince = System.nanoTime();
    while (true) {
      if (backlog.awaitsSpool() && !stopped) {
        backlog.openSpool();
      }
      backlog.lock.lock();
      try {
        if (stopped) {
          break;
        }
        if (!backlog.isEmpty() || backlog.awaitsSpool()) {
          idleSince = System.nanoTime();
        } else if (System.nanoTime() - idleSince >= IDLE_NANOS) {
          backlog.memory.reset();
          thread = null;
          return;
        }
        if (sleepUnlessDue()) {
          continue;
        }
        health.attemptStarted();
        inRound = true;
      } finally {
        backlog.lock.unlock();
      }
      round(batch);
    }
    try {
      transport.close();
    } catch (Exception e) {
      ledger.report("cannot close its connection to " + transport, e);
    }
  }

  /** Returns false, at once, if it is time to send. */
  @SuppressWarnings("WaitNotInLoop") // The loop is in run(), which also opens the spool.
  private boolean sleepUnlessDue() {
    if (hurrying > 0 && !health.isFailing()) {
      hurry();
    }
    long linger =
        lastSent + TimeUnit.MILLISECONDS.toNanos(batching.lingerMillis()) - System.nanoTime();
    long nanos = health.nanosUntilNextAttempt();
    if (awaitsHandover()) {
      nanos = Health.TICK_NANOS / 10;
    } else if (nanos > 0) {
      wake = Wake.NEVER;
    } else if (linger > 0 && hurrying == 0 && !isRipe() && !backlog.hasSpooled()) {
      nanos = linger;
      wake = Wake.ON_FULL_BATCH;
    } else if (backlog.isEmpty()) {
      nanos = IDLE_NANOS;
      wake = Wake.ON_RECORD;
    } else {
      return false;
    }
    try {
      work.awaitNanos(backlog.awaitsSpool() ? Math.min(nanos, Health.TICK_NANOS) : nanos);
    } catch (InterruptedException notOurs) {
      // Only stop() ends this thread.
    }
    wake = Wake.NEVER;
    return true;
  }

  private void round(Batch batch) {
    Throwable failure = null;
    long pauseMillis = 0;
    try {
      backlog.peek(batch, batching);
      if (batch.size() > 0) {
        transport.send(batch);
        pauseMillis = transport.pauseMillis();
      }
    } catch (Throwable e) {
      failure = e;
    }
    Thread.interrupted(); // A flag that a library left would close the next channel.
    boolean queued = failure == null ? queueLossNotice() : reportFailure(failure);
    backlog.lock.lock();
    try {
      lastSent = System.nanoTime();
      if (failure == null) {
        health.attemptSucceeded(pauseMillis);
      } else {
        health.attemptFailed(failure instanceof RetryLater later ? later.delay : null);
        lastNotice = lastSent;
      }
      noticeQueued = queued;
      inRound = false;
      rounds++;
      backlog.changed.signalAll();
    } finally {
      backlog.lock.unlock();
    }
    if (failure != null) {
      backlog.spill();
    }
  }

  /** Returns false, as no notice is queued. */
  private boolean reportFailure(Throwable failure) {
    Throwable cause = failure;
    backlog.lock.lock();
    try {
      if (stopped) {
        return false;
      }
      if (health.isTimedOut()) {
        cause = new IOException("no progress in " + timeout.toMillis() + " ms");
      }
    } finally {
      backlog.lock.unlock();
    }
    ledger.report("cannot send to " + transport + ", and will try again", cause);
    return false;
  }

  /** Waits for the backlog to clear, within reason, so that one outage has one notice. */
  private boolean queueLossNotice() {
    backlog.lock.lock();
    try {
      if (!backlog.isEmpty() && System.nanoTime() - lastNotice < NOTICE_INTERVAL_NANOS) {
        return false;
      }
    } finally {
      backlog.lock.unlock();
    }
    LogRecord notice = ledger.takeLossNotice();
    if (notice == null) {
      return false;
    }
    try {
      Utf8Buffer out = new Utf8Buffer();
      encoder.encode(notice, out);
      backlog.locked(() -> addNotice(out));
      return true;
    } catch (Throwable failure) {
      ledger.lost(1);
      ledger.report("lost a record", failure);
      return false;
    }
  }

  private void addNotice(Utf8Buffer notice) {
    lastNotice = System.nanoTime();
    if (stopped) {
      ledger.discarded(1);
    } else {
      backlog.add(notice.array(), notice.size());
    }
  }

  @Override
  public void settled(Batch batch, int count, boolean delivered) {
    backlog.lock.lock();
    try {
      health.progressed();
    } finally {
      backlog.lock.unlock();
    }
    if (count > 0) {
      backlog.remove(batch, count, delivered);
    }
  }

  @Override
  public boolean wants(Batch batch) {
    return !stopped && backlog.isCurrent(batch);
  }

  @Override
  public void report(String what, @Nullable Throwable cause) {
    ledger.report(what, cause);
  }

  private void watch(Thread sender) {
    while (true) {
      try {
        TimeUnit.NANOSECONDS.timedJoin(sender, Health.TICK_NANOS);
      } catch (InterruptedException notOurs) {
        LockSupport.parkNanos(Health.TICK_NANOS);
      }
      boolean abort;
      boolean spill;
      backlog.lock.lock();
      try {
        if (!sender.equals(thread)) {
          return;
        }
        if (!sender.isAlive()) {
          if (!stopped) { // Killed by an Error; callers may be waiting for it.
            thread = null;
            ensureRunning();
          }
          return;
        }
        health.tick();
        abort = health.isTimedOut() || (stopped && System.nanoTime() - stopDeadline > 0);
        spill = backlog.memory.records() > 0 && (health.isTroubled() || backlog.hasSpooled());
        backlog.changed.signalAll();
      } finally {
        backlog.lock.unlock();
      }
      if (abort) {
        transport.abort();
      }
      if (spill) {
        backlog.spill();
      }
    }
  }
}
