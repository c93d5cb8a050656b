package dev.cordwood.handler.memory;

import dev.cordwood.Handler;
import dev.cordwood.Ledger;
import dev.cordwood.Level;
import dev.cordwood.LogRecord;
import dev.cordwood.handler.memory.internal.Predecessor;
import dev.cordwood.spi.Background;
import dev.cordwood.spi.Worker;
import java.util.List;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Ring}, its worker, and the waiting on both sides.
 *
 * <p>A wake-up costs as much as fifty records, so each side lets work pile up for the other. A
 * worker that has caught up naps, which needs no wake-up, and only if nothing came meanwhile does
 * it flush and go to sleep. Callers at a full ring are woken once there is room for many records.
 */
final class BuiltInQueue implements Outlet {
  private static final long NAP_NANOS = 200_000;

  /** How soon a waiting caller takes what little room a slow target has made. */
  private static final long RECHECK_NANOS = 10_000_000;

  /** The worker looks after its accounts and the waiting callers once in this many records. */
  private static final int RUN = 256;

  private final Ring ring;
  private final int capacity;
  private final boolean blocks;
  private final Dispatcher dispatcher;
  private final Ledger ledger;
  private final Predecessor predecessor;
  private final ByteBudget bytes;
  private final @Nullable Level dropBelow;

  /** A record below {@link #dropBelow} needs the queue to hold fewer than this. */
  private final int lowLevelLimit;

  private final Worker worker;
  private final ExitBudget exitBudget = new ExitBudget();

  private volatile boolean asleep;

  /**
   * Of the callers that wait for room only the holder looks, so that any number of them is idle.
   */
  private final ReentrantLock firstInLine = new ReentrantLock();

  private volatile @Nullable Thread waitingForRoom;

  /** The head at which the worker was found to be stuck. */
  private volatile long stuckAt = -1;

  /** How many records have been counted as delivered or lost. */
  private final AtomicLong settled = new AtomicLong();

  private volatile boolean abandoned;

  BuiltInQueue(QueueHandler.Builder options, Ledger ledger, Predecessor predecessor) {
    this.capacity = options.capacity;
    this.ring = new Ring(capacity);
    this.bytes = new ByteBudget(capacity, options.capacityBytes);
    this.blocks = options.overflow == QueueHandler.Overflow.BLOCK;
    this.dropBelow = options.dropBelow;
    int free = options.dropWhenFreeBelow >= 0 ? options.dropWhenFreeBelow : capacity / 5;
    this.lowLevelLimit = free == 0 ? Integer.MAX_VALUE : capacity - free + 1;
    this.dispatcher = new Dispatcher(options.handlers, options.respectHandlerLevel);
    this.ledger = ledger;
    this.predecessor = predecessor;
    this.worker = Background.start("queue", this::work);
  }

  @Override
  public boolean isEmptiedBy(Dispatcher other) {
    return other == dispatcher;
  }

  @Override
  public boolean put(LogRecord record, boolean fromWorker) {
    if (dropBelow != null && !record.level().isAtLeast(dropBelow) && ring.size() >= lowLevelLimit) {
      return false;
    }
    long charge = bytes.chargeFor(record);
    if (!offer(record, charge, capacity) && !putWhenFull(record, charge, fromWorker)) {
      return false;
    }
    // The worker sets the flag before it reads the tail, so one of the two sees the other.
    if (asleep) {
      asleep = false;
      try {
        worker.wake();
      } catch (StackOverflowError noRoomForTheCall) {
        asleep = true; // The record is in the ring, and the next caller wakes the worker.
      }
    }
    return true;
  }

  /** An empty queue takes a record of any size, which would otherwise never get through. */
  private boolean offer(LogRecord record, long charge, int limit) {
    if (charge == 0) {
      return ring.offer(record, limit);
    }
    if (!bytes.hasRoomFor(charge, limit > capacity) && ring.size() > 0) {
      return false;
    }
    boolean taken = false;
    bytes.add(charge);
    try {
      taken = ring.offer(record, limit);
      return taken;
    } finally {
      if (!taken) {
        bytes.add(-charge);
      }
    }
  }

  private boolean putWhenFull(LogRecord record, long charge, boolean fromWorker) {
    if (fromWorker || !blocks) {
      return offerAfresh(record, charge, fromWorker ? capacity + Ring.RESERVE : capacity);
    }
    // Taking each slot as it comes free would have the two threads fight over every cache line.
    if (offerAfresh(record, charge, capacity - Math.min(RUN, capacity / 32))) {
      return true;
    }
    Background.requireStackForLock();
    try {
      firstInLine.lock();
      return putWhenThereIsRoom(record, charge);
    } finally {
      if (firstInLine.isHeldByCurrentThread()) {
        waitingForRoom = null;
        firstInLine.unlock();
      }
    }
  }

  private boolean offerAfresh(LogRecord record, long charge, int limit) {
    ring.refresh();
    if (offer(record, charge, limit)) {
      return true;
    }
    if (ring.isSealed()) {
      throw new IllegalStateException("the handler is closed");
    }
    return false;
  }

  private boolean putWhenThereIsRoom(LogRecord record, long charge) {
    WorkerWait wait = new WorkerWait(this::progress, exitBudget);
    boolean interrupted = false;
    try {
      // A stuck worker may be waiting for a lock that this caller holds: let the caller go on.
      while (!(isKnownToBeStuck() && offerAfresh(record, charge, capacity + Ring.RESERVE))) {
        if (wait.isOutOfTime()) {
          return false;
        }
        waitingForRoom = Thread.currentThread();
        if (hasAmpleRoom() && offerAfresh(record, charge, capacity)) {
          break;
        }
        worker.wake(); // It may be napping.
        LockSupport.parkNanos(this, RECHECK_NANOS);
        interrupted |= Thread.interrupted();
        if (offerAfresh(record, charge, capacity)) {
          break;
        }
        long head = ring.head();
        if (wait.isWorkerStuck() && stuckAt != head) {
          stuckAt = head;
          ledger.report("is holding up callers: a target is stuck", null);
        }
      }
      return true;
    } finally {
      wait.end();
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private boolean isKnownToBeStuck() {
    return stuckAt == ring.head();
  }

  private boolean hasAmpleRoom() {
    return ring.size() <= capacity / 2 && bytes.isAtMostHalfUsed();
  }

  /** After a failure, such as a full heap, this is called again and goes on where it was. */
  private void work() {
    dispatcher.bindToCurrentThread();
    while (!abandoned && !(ring.isSealed() && ring.size() == 0)) {
      step();
    }
    dispatcher.announceLosses(ledger);
  }

  private void step() {
    if (ring.size() == 0) {
      ledger.delivered(settleUpTo(ring.head())); // A failure may have cut the last run short.
      pause();
      return;
    }
    long end = ring.tail();
    predecessor.goFirst(BuiltInQueue::awaitEarlier);
    while (ring.head() < end && !abandoned) {
      passOn(ring.head(), Math.min(end, ring.head() + RUN));
      ledger.delivered(settleUpTo(ring.head()));
      Thread waiting = waitingForRoom;
      if (waiting != null && hasAmpleRoom()) {
        LockSupport.unpark(waiting);
      }
      if (dispatcher.isFlushOverdue()) {
        endBatch();
      }
    }
    if (ring.size() < Math.min(RUN, capacity / 2)) {
      nap();
    }
  }

  private static void awaitEarlier(Handler earlier) {
    try {
      for (Dispatcher theirs : ((QueueHandler) earlier).outlet.awaitEmpty()) {
        theirs.targets.forEach(Handler::signalIdle);
      }
    } catch (TimeoutException stuck) {
      // Closing it will count and report what it holds.
    }
  }

  /** Changes while the worker is getting anywhere, which includes waiting its turn. */
  private long progress() {
    Handler earlier = predecessor.get();
    return ring.head() + (earlier == null ? 0 : ((QueueHandler) earlier).outlet.passedOn());
  }

  @Override
  public long passedOn() {
    return ring.head();
  }

  private void passOn(long from, long to) {
    for (long position = from; position < to && !abandoned; position++) {
      LogRecord record = ring.peek(position);
      if (record == null) {
        LockSupport.parkNanos(this, 1); // Its producer was descheduled between claim and store.
        return;
      }
      try {
        dispatcher.dispatch(record);
      } finally {
        ring.remove(position);
        bytes.release(record);
      }
    }
  }

  private void nap() {
    Thread.interrupted(); // A target may have left the flag set, which would end every park.
    LockSupport.parkNanos(this, NAP_NANOS);
  }

  private void pause() {
    endBatch();
    Thread.interrupted();
    asleep = true;
    while (ring.size() == 0 && !ring.isSealed() && !Thread.interrupted()) {
      LockSupport.park(this);
      asleep = true;
    }
    asleep = false;
  }

  private void endBatch() {
    dispatcher.announceLosses(ledger);
    dispatcher.endBatch();
  }

  /** Returns how many records before the position nobody has counted yet. */
  private long settleUpTo(long position) {
    long before = settled.get();
    while (before < position && !settled.compareAndSet(before, position)) {
      before = settled.get();
    }
    return Math.max(0, position - before);
  }

  @Override
  public List<Dispatcher> awaitEmpty() throws TimeoutException {
    if (Dispatcher.ofCurrentThread() == dispatcher) {
      return List.of();
    }
    long end = ring.tail();
    worker.wake();
    if (!new WorkerWait(this::progress, exitBudget)
            .await(() -> settled.get() >= end || isKnownToBeStuck())
        || settled.get() < end) {
      stuckAt = ring.head();
      throw new TimeoutException(WorkerWait.reason());
    }
    new Dispatcher(dispatcher).announceLosses(ledger);
    return List.of(dispatcher);
  }

  @Override
  public List<Dispatcher> close() throws TimeoutException {
    ring.seal();
    worker.wake();
    if (Dispatcher.ofCurrentThread() == dispatcher) {
      return List.of();
    }
    if (!new WorkerWait(this::progress, exitBudget).await(() -> !worker.isAlive())) {
      abandoned = true;
      ledger.delivered(settleUpTo(ring.head()));
      long lost = settleUpTo(ring.tail());
      ledger.lost(lost);
      throw new TimeoutException(WorkerWait.reason() + "; records lost in the queue: " + lost);
    }
    return List.of(dispatcher);
  }
}
