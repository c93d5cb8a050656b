package dev.cordwood.handler.delivery.internal;

import dev.cordwood.Ledger;
import dev.cordwood.LogBuffer;
import dev.cordwood.LogRecord;
import dev.cordwood.handler.delivery.DeliveryBuilder.Overflow;
import dev.cordwood.handler.delivery.Transport;
import dev.cordwood.spi.Background;
import dev.cordwood.spi.Exit;
import dev.cordwood.spi.StallDetector;
import dev.cordwood.spi.Worker;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** The application's side of a network handler: queueing a record, flushing, and closing. */
public final class Delivery {
  /** Writes the bytes that the transport will get for a record. */
  public interface Encoder {
    void encode(LogRecord record, LogBuffer out) throws Exception;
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

  private volatile boolean gaveUpAtExit;

  /** Whether a reload has put a handler with another spool, or none, in this one's place. */
  private volatile boolean leavesSpoolBehind;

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

    claim =
        settings.spool == null
            ? null
            : new SpoolClaim(settings.spool, format, settings.spoolMaxBytes, settings.config);
    backlog = new Backlog(memory, claim, ledger);
    sender = new Sender(backlog, settings, transport, ledger, encoder);
    health = sender.health;
    preload();
  }

  /** A class whose first use meets a full heap or stack stays broken for good, so use these now. */
  private static void preload() {
    List<Object> unused = List.of(Purpose.FLUSH, new WaitQueue.Ticket(), 0L);
  }

  public static boolean isSenderThread(String name) {
    return Sender.isThreadName(name);
  }

  /**
   * Has losses that the old handler has not told of go to this one, and not to an orphaned spool.
   */
  public void replaces(Delivery old) {
    old.leavesSpoolBehind =
        old.claim != null && (claim == null || !claim.directory.equals(old.claim.directory));
  }

  /** Opens the spool, and starts on what it holds. */
  public void start() {
    if (claim == null) {
      return;
    }
    claim.markApplied();
    boolean handover = claim.hasPredecessor();
    if (backlog.openSpool() && !handover && backlog.awaitsSpool()) {
      String why = "its spool " + claim.directory + " is not free";
      ledger.report(why + " (has another process got it?); it does without until it is", null);
    }
    synchronized (backlog.lock) {
      sender.handoverEnds = System.nanoTime() + (handover ? HANDOVER_NANOS : 0);
      if (backlog.awaitsSpool() || !backlog.isEmpty()) {
        sender.ensureRunning();
      }
    }
  }

  /**
   * Queues a record, or counts it as lost. If it throws it has done neither, because the step that
   * counts always comes last.
   */
  public void offer(byte[] record, int length, boolean fromWorker) {
    synchronized (backlog.lock) {
      if (!closed && backlog.memory.hasRoom()) {
        add(record, length);
        return;
      }
    }
    if (!offerWhenFull(record, length, fromWorker)) {
      ledger.report(whyLost(), null);
      ledger.lost(1);
    }
  }

  private void add(byte[] record, int length) {
    sender.ensureRunning();
    sender.expectRecord(length);
    backlog.add(record, length);
  }

  /** Spools or waits, as the policy says. A worker's record never waits out an outage. */
  private boolean offerWhenFull(byte[] record, int length, boolean fromWorker) {
    Background.requireStackForLock(); // It wakes other callers, which an overflow could strand.
    Overflow policy = fromWorker && overflow == Overflow.BLOCK ? Overflow.AUTO : overflow;
    WaitQueue.Ticket ticket = new WaitQueue.Ticket();
    boolean triedSpool = false;
    synchronized (backlog.lock) {
      waitingForRoom++;
    }
    try {
      while (true) {
        long nanos = 0;
        synchronized (backlog.lock) {
          health.look();
          boolean urgent = policy == Overflow.DROP || health.isTroubled();
          // Behind a spool's backlog, room in memory would be a long time coming.
          boolean spools = !triedSpool && backlog.hasSpool() && (urgent || backlog.hasSpooled());
          boolean fits = !closed && backlog.memory.hasRoom();
          if (fits || closed || (urgent && !spools && policy != Overflow.BLOCK)) {
            backlog.callers.remove(ticket);
            backlog.callers.wake(fits && backlog.memory.freeSlots() == 1 ? 0 : 1);
            if (fits) {
              add(record, length);
            }
            return fits;
          }
          if (!spools) {
            backlog.callers.add(ticket);
            // Callers also look for themselves, in case no thread is left to wake them. The more of
            // them wait, the less often each looks, so that together they stay idle.
            nanos = StallDetector.LOOK_NANOS * (fromWorker ? 1 : 1 + backlog.callers.size() / 10);
          }
        }
        if (nanos > 0) {
          ticket.park(nanos);
        }
        triedSpool = nanos == 0 && !backlog.spill();
      }
    } finally {
      synchronized (backlog.lock) {
        waitingForRoom--;
      }
      ticket.restoreInterrupt();
    }
  }

  private String whyLost() {
    synchronized (backlog.lock) {
      if (closed) {
        return "lost a record that came during close()";
      }
    }
    return backlog.hasSpool()
        ? "is losing records: its queue and its spool are full"
        : "is losing records: its queue is full";
  }

  public boolean isCrowded() {
    synchronized (backlog.lock) {
      return backlog.memory.isHalfFull();
    }
  }

  public void flush() {
    if (!drain(Purpose.FLUSH, System.nanoTime() + closeNanos)) {
      backlog.spill();
    }
  }

  public boolean secure() {
    return backlog.spill() || drain(Purpose.FLUSH, System.nanoTime() + closeNanos);
  }

  public long spoolBytes() {
    return claim == null ? -1 : backlog.spoolBytes();
  }

  public void exit() {
    // The rest of the JVM's allowance is for the spool and the report.
    long allowed = Math.min(Exit.limit().toNanos(), Exit.remainingNanos()) / 4 * 3;
    if (isGivenUp() || !drain(Purpose.EXIT, System.nanoTime() + Math.min(closeNanos, allowed))) {
      if (!gaveUpAtExit) {
        awaitSpool();
      }
      gaveUpAtExit = true;
      reportLoss(backlog.evacuate(), "at exit");
    }
    backlog.storeGap();
  }

  /** Once the exit has waited in vain, it does not wait again until the destination is back. */
  private boolean isGivenUp() {
    synchronized (backlog.lock) {
      return gaveUpAtExit && (health.isFailing() || health.isStalled());
    }
  }

  public void close() {
    boolean drained = false;
    try {
      drained = !isGivenUp() && drain(Purpose.CLOSE, System.nanoTime() + closeNanos);
    } finally {
      try {
        stopSending(drained);
        awaitSpool();
      } finally {
        reportLoss(backlog.release(!leavesSpoolBehind), "when it closed");
      }
    }
  }

  private void stopSending(boolean drained) {
    Worker closing;
    synchronized (backlog.lock) {
      closed = true;
      backlog.callers.wakeAll();
      backlog.flushers.wakeAll();
      closing = sender.stop(System.nanoTime() + (drained ? DISCONNECT_NANOS : 0));
    }
    if (!drained) {
      transport.abort();
    }
    // A write that was cut short still has to count the records that it did send.
    StallDetector wait = new StallDetector();
    boolean ended = closing.isCurrentThread();
    while (!ended && wait.look() < 2 * DISCONNECT_NANOS) {
      ended = closing.joinNanos(StallDetector.LOOK_NANOS);
    }
  }

  /** Another short-lived process may be about to let go of the spool. */
  private void awaitSpool() {
    long deadline = System.nanoTime() + SPOOL_WAIT_NANOS;
    while (backlog.awaitsSpool()
        && hasAnythingToKeep()
        && deadline - System.nanoTime() > 0
        && backlog.openSpool()) {
      LockSupport.parkNanos(StallDetector.LOOK_NANOS / 10);
    }
  }

  private boolean hasAnythingToKeep() {
    synchronized (backlog.lock) {
      return !backlog.isEmpty() || ledger.unannouncedLosses() > 0;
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
    WaitQueue.Ticket ticket = new WaitQueue.Ticket();
    Drain drain;
    synchronized (backlog.lock) {
      if (sender.isCurrentThread()) {
        return purpose != Purpose.CLOSE;
      }
      drain = new Drain(purpose);
      sender.hurry();
      sender.wakeUp();
      sender.hurrying++;
    }
    try {
      while (true) {
        long left = deadline - System.nanoTime();
        synchronized (backlog.lock) {
          health.look();
          boolean done = closed || drain.isDone();
          if (done || drain.isHopeless(left)) {
            backlog.flushers.remove(ticket);
            return done;
          }
          backlog.flushers.add(ticket);
        }
        ticket.park(Math.min(left, StallDetector.LOOK_NANOS));
      }
    } finally {
      synchronized (backlog.lock) {
        sender.hurrying--;
      }
      ticket.restoreInterrupt();
    }
  }

  /** The progress of one flush, exit or close. It is used under the backlog's lock. */
  private final class Drain {
    private final Purpose purpose;

    /** A flush in the middle of an outage must not hold up the application. */
    private final boolean brief;

    private long goal = backlog.back;
    private long front = backlog.front;
    private long failuresBefore = health.failures();
    private long goalRound = -1;
    private boolean noticeAwaited;

    Drain(Purpose purpose) {
      this.purpose = purpose;
      brief = purpose == Purpose.FLUSH && (health.isFailing() || health.isStalled());
    }

    /** The round that sends the last record may queue a notice of losses, which is awaited too. */
    boolean isDone() {
      if (purpose == Purpose.CLOSE) {
        goal = backlog.back + waitingForRoom;
      }
      if (backlog.front < goal) {
        return false;
      }
      if (goalRound < 0) {
        goalRound = sender.rounds() + (sender.isInRound() ? 1 : 0);
      }
      if (sender.rounds() < goalRound) {
        return false;
      }
      if (noticeAwaited || !sender.hasQueuedNotice()) {
        return true;
      }
      noticeAwaited = true;
      goal = backlog.back;
      goalRound = -1;
      return isDone();
    }

    boolean isHopeless(long nanosLeft) {
      if (backlog.front != front) {
        front = backlog.front;
        failuresBefore = health.failures();
      }
      return nanosLeft <= 0
          || health.failures() - failuresBefore >= (brief ? 1 : LAST_ATTEMPTS)
          || (health.isFailing() && health.nanosUntilNextAttempt() > (brief ? 0 : nanosLeft))
          || (health.isStalled() && (brief || backlog.hasSpool()));
    }
  }
}
