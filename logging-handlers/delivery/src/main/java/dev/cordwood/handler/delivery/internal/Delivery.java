package dev.cordwood.handler.delivery.internal;

import dev.cordwood.Ledger;
import dev.cordwood.LogRecord;
import dev.cordwood.handler.delivery.DeliveryBuilder.Overflow;
import dev.cordwood.internal.Exit;
import dev.cordwood.internal.Workers;
import dev.cordwood.internal.text.Utf8Buffer;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** The application's side of a network handler: queueing a record, flushing, and closing. */
public final class Delivery {
  /** Writes the bytes that the transport will get for a record. */
  public interface Encoder {
    void encode(LogRecord record, Utf8Buffer out) throws Exception;
  }

  /** A close that meets this many failures without progress takes the destination for down. */
  private static final int LAST_ATTEMPTS = 3;

  private static final long HANDOVER_NANOS = TimeUnit.SECONDS.toNanos(20);
  private static final long SPOOL_WAIT_NANOS = TimeUnit.SECONDS.toNanos(1);
  private static final long DISCONNECT_NANOS = TimeUnit.SECONDS.toNanos(1);

  private enum Purpose {
    FLUSH,
    EXIT,
    CLOSE
  }

  private final Ledger ledger;
  private final Transport transport;
  private final Overflow overflow;
  private final long closeNanos;
  private final @Nullable SpoolClaim claim;
  private final Backlog backlog;
  private final Sender sender;
  private final Health health;

  // Guarded by the backlog's lock.
  private boolean closed;
  private int waitingForRoom;

  /** Once exit has waited in vain, the records of other shutdown hooks do not each wait again. */
  private volatile boolean gaveUpAtExit;

  public Delivery(
      DeliverySettings settings,
      String format,
      Transport transport,
      Ledger ledger,
      Encoder encoder) {
    this.ledger = ledger;
    this.transport = transport;
    overflow = settings.overflow;
    closeNanos = settings.closeTimeout.toNanos();
    RecordRing memory = new RecordRing(settings.capacity, settings.capacityBytes);
    boolean reloadable = settings.config != null;
    claim =
        settings.spool == null
            ? null
            : new SpoolClaim(settings.spool, format, settings.spoolMaxBytes, reloadable);
    backlog = new Backlog(memory, claim, ledger);
    sender = new Sender(backlog, settings, transport, ledger, encoder);
    health = sender.health;
  }

  public static boolean isSenderThread(String name) {
    return Sender.isThreadName(name);
  }

  /** Opens the spool, and starts on what it holds. */
  public void start() {
    if (claim == null) {
      return;
    }
    claim.markApplied();
    boolean handover = claim.hasPredecessor();
    backlog.openSpool();
    if (!handover && backlog.awaitsSpool()) {
      String why = "its spool " + claim.directory + " is not free";
      ledger.report(why + " (has another process got it?); it does without until it is", null);
    }
    backlog.locked(
        () -> {
          sender.handoverEnds = System.nanoTime() + (handover ? HANDOVER_NANOS : 0);
          if (backlog.awaitsSpool() || !backlog.isEmpty()) {
            sender.ensureRunning();
          }
        });
  }

  /** Queues a record, or counts it as lost. A worker's record never waits out an outage. */
  public void offer(byte[] record, int length, boolean fromWorker) {
    Overflow policy = fromWorker && overflow == Overflow.BLOCK ? Overflow.AUTO : overflow;
    boolean triedSpool = false;
    boolean late;
    while (true) {
      backlog.lock.lock();
      try {
        late = closed;
        if (late) {
          break;
        }
        if (backlog.memory.hasRoom()) {
          sender.ensureRunning();
          backlog.add(record, length);
          sender.recordAdded();
          return;
        }
        boolean urgent = policy == Overflow.DROP || health.isTroubled();
        // Behind a spool's backlog, room in memory would be a long time coming.
        if (triedSpool || !backlog.hasSpool() || !(urgent || backlog.hasSpooled())) {
          if (urgent && policy != Overflow.BLOCK) {
            break;
          }
          waitingForRoom++;
          backlog.changed.awaitUninterruptibly();
          waitingForRoom--;
          triedSpool = false;
          continue;
        }
      } finally {
        backlog.lock.unlock();
      }
      triedSpool = !backlog.spill();
    }
    ledger.lost(1);
    ledger.report(
        late
            ? "lost a record that came during close()"
            : backlog.hasSpool()
                ? "is losing records: its queue and its spool are full"
                : "is losing records: its queue is full",
        null);
  }

  public boolean isCrowded() {
    backlog.lock.lock();
    try {
      return backlog.memory.isHalfFull();
    } finally {
      backlog.lock.unlock();
    }
  }

  public void flush() {
    if (Workers.isCurrentThread()) {
      return; // A queue's worker flushes whenever it runs dry, which must not defeat batching.
    }
    if (!drain(Purpose.FLUSH, System.nanoTime() + closeNanos)) {
      backlog.spill();
    }
  }

  public void exit() {
    // The rest of the JVM's allowance is for the spool and the report.
    long allowed = TimeUnit.MILLISECONDS.toNanos(Exit.limitMillis()) * 3 / 4;
    if (gaveUpAtExit || !drain(Purpose.EXIT, System.nanoTime() + Math.min(closeNanos, allowed))) {
      if (!gaveUpAtExit) {
        awaitSpool();
      }
      gaveUpAtExit = true;
      reportLoss(backlog.evacuate(false), "at exit");
    }
  }

  public void close() {
    boolean drained = !gaveUpAtExit && drain(Purpose.CLOSE, System.nanoTime() + closeNanos);
    long deadline = System.nanoTime() + (drained ? DISCONNECT_NANOS : 0);
    Thread closing;
    backlog.lock.lock();
    try {
      closed = true;
      closing = sender.stop(deadline);
      backlog.changed.signalAll();
    } finally {
      backlog.lock.unlock();
    }
    if (!drained) {
      transport.abort();
    }
    try {
      // Lets a write that was cut short count the records that it did send. It waits in ticks, so
      // that a pause of the whole JVM does not use the time up.
      for (long waited = 0;
          closing != null && waited < DISCONNECT_NANOS;
          waited += Health.TICK_NANOS) {
        TimeUnit.NANOSECONDS.timedJoin(closing, Health.TICK_NANOS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    awaitSpool();
    reportLoss(backlog.evacuate(true), "when it closed");
  }

  /** Another short-lived process may be about to let go of the spool. */
  private void awaitSpool() {
    long deadline = System.nanoTime() + SPOOL_WAIT_NANOS;
    while (backlog.awaitsSpool() && !backlog.isEmptyNow() && deadline - System.nanoTime() > 0) {
      LockSupport.parkNanos(Health.TICK_NANOS / 10);
      backlog.openSpool();
    }
  }

  private void reportLoss(long records, String when) {
    if (records > 0) {
      String count = records == 1 ? "1 record" : records + " records";
      ledger.report("lost " + count + " that it had not sent to " + transport + " " + when, null);
    }
  }

  /** Waits for what is queued now to be sent. Returns false if it gave up. */
  private boolean drain(Purpose purpose, long deadline) {
    boolean interrupted = false;
    backlog.lock.lock();
    sender.hurrying++;
    try {
      if (sender.isCurrentThread()) {
        return purpose != Purpose.CLOSE;
      }
      // A flush in the middle of an outage must not hold up the application.
      boolean brief = purpose == Purpose.FLUSH && (health.isFailing() || health.isStalled());
      long goal = backlog.back;
      long front = backlog.front;
      long failuresBefore = health.failures();
      long goalRound = -1;
      boolean noticeAwaited = false;
      sender.hurry();
      sender.wakeUp();
      while (!closed) {
        if (purpose == Purpose.CLOSE) {
          goal = backlog.back + waitingForRoom;
        }
        if (backlog.front >= goal) {
          if (goalRound < 0) {
            goalRound = sender.rounds() + (sender.isInRound() ? 1 : 0);
          }
          if (sender.rounds() >= goalRound) {
            if (noticeAwaited || !sender.hasQueuedNotice()) {
              return true;
            }
            noticeAwaited = true;
            goal = backlog.back;
            goalRound = -1;
            continue;
          }
        }
        if (backlog.front != front) {
          front = backlog.front;
          failuresBefore = health.failures();
        }
        long left = deadline - System.nanoTime();
        if (left <= 0
            || health.failures() - failuresBefore >= (brief ? 1 : LAST_ATTEMPTS)
            || (health.isFailing() && health.nanosUntilNextAttempt() > (brief ? 0 : left))
            || (health.isStalled() && (brief || backlog.hasSpool()))) {
          return false;
        }
        try {
          backlog.changed.awaitNanos(left);
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
      return true;
    } finally {
      sender.hurrying--;
      backlog.lock.unlock();
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
