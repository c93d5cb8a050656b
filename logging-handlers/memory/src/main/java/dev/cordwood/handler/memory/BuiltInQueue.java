package dev.cordwood.handler.memory;

import dev.cordwood.Handler;
import dev.cordwood.Ledger;
import dev.cordwood.LogRecord;
import dev.cordwood.handler.memory.internal.Predecessor;
import dev.cordwood.internal.Workers;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;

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
  private static final long RECHECK_MILLIS = 10;

  /** The worker looks after its accounts and the waiting callers once in this many records. */
  private static final int RUN = 256;

  private final Ring ring;
  private final int capacity;
  private final boolean blocks;
  private final Dispatcher dispatcher;
  private final Ledger ledger;
  private final Drops drops;
  private final Predecessor predecessor;
  private final Thread worker;
  private final ExitBudget exitBudget = new ExitBudget();

  private volatile boolean asleep;
  private final ReentrantLock roomLock = new ReentrantLock();
  private final Condition room = roomLock.newCondition();
  private volatile boolean roomWanted;

  /** The head at which the worker was found to be stuck. */
  private volatile long stuckAt = -1;

  /** How many records have been counted as delivered or lost. */
  private final AtomicLong settled = new AtomicLong();

  private volatile boolean abandoned;

  BuiltInQueue(
      int capacity,
      boolean blocks,
      Dispatcher dispatcher,
      Ledger ledger,
      Drops drops,
      Predecessor predecessor) {
    this.ring = new Ring(capacity);
    this.capacity = capacity;
    this.blocks = blocks;
    this.dispatcher = dispatcher;
    this.ledger = ledger;
    this.drops = drops;
    this.predecessor = predecessor;
    this.worker = Workers.create("queue", this::work);
  }

  BuiltInQueue start() {
    worker.start();
    return this;
  }

  @Override
  public boolean isEmptiedBy(Dispatcher other) {
    return other == dispatcher;
  }

  @Override
  public boolean put(LogRecord record, boolean fromWorker) {
    if (!ring.offer(record, capacity) && !putWhenFull(record, fromWorker)) {
      return false;
    }
    // The worker sets the flag before it reads the tail, so one of the two sees the other.
    if (asleep) {
      asleep = false;
      try {
        LockSupport.unpark(worker);
      } catch (StackOverflowError noRoomForTheCall) {
        asleep = true; // The record is in the ring, and the next caller wakes the worker.
      }
    }
    return true;
  }

  private boolean putWhenFull(LogRecord record, boolean fromWorker) {
    if (blocks && !fromWorker) {
      return putWhenThereIsRoom(record);
    }
    return offerAfresh(record, fromWorker ? capacity + Ring.RESERVE : capacity);
  }

  private boolean offerAfresh(LogRecord record, int limit) {
    ring.refresh();
    if (ring.offer(record, limit)) {
      return true;
    }
    if (ring.isSealed()) {
      throw new IllegalStateException("the handler is closed");
    }
    return false;
  }

  private boolean putWhenThereIsRoom(LogRecord record) {
    // Taking each slot as it comes free would have the two threads fight over every cache line.
    if (offerAfresh(record, capacity - Math.min(RUN, capacity / 32))) {
      return true;
    }
    Patience patience = new Patience(this::progress, exitBudget);
    boolean interrupted = false;
    try {
      // A stuck worker may be waiting for a lock that this caller holds: let the caller go on.
      while (!(isKnownToBeStuck() && offerAfresh(record, capacity + Ring.RESERVE))) {
        if (patience.isOutOfTime()) {
          return false;
        }
        interrupted |= awaitRoom();
        if (offerAfresh(record, capacity)) {
          break;
        }
        long head = ring.head();
        if (patience.isExhausted() && stuckAt != head) {
          stuckAt = head;
          drops.reportStuck();
        }
      }
      return true;
    } finally {
      patience.end();
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** Returns whether the thread was interrupted. */
  @SuppressWarnings("WaitNotInLoop") // The caller has the loop.
  private boolean awaitRoom() {
    LockSupport.unpark(worker); // It may be napping.
    roomLock.lock();
    try {
      roomWanted = true;
      if (!hasAmpleRoom()) {
        boolean unused = room.await(RECHECK_MILLIS, TimeUnit.MILLISECONDS);
      }
      return false;
    } catch (InterruptedException e) {
      return true;
    } finally {
      roomLock.unlock();
    }
  }

  private boolean isKnownToBeStuck() {
    return stuckAt == ring.head();
  }

  private boolean hasAmpleRoom() {
    return ring.size() <= capacity / 2;
  }

  private void announceRoom() {
    roomLock.lock();
    try {
      roomWanted = false;
      room.signalAll();
    } finally {
      roomLock.unlock();
    }
  }

  private void work() {
    dispatcher.bindToCurrentThread();
    while (!abandoned && !(ring.isSealed() && ring.size() == 0)) {
      try {
        step();
      } catch (Throwable failure) { // Out of memory, say. Callers depend on this thread.
        ledger.report("failed to pass on a record", failure);
      }
    }
    drops.announce(dispatcher::dispatch);
  }

  private void step() {
    if (ring.size() == 0) {
      pause();
      return;
    }
    long end = ring.tail();
    predecessor.goFirst(BuiltInQueue::awaitEarlier);
    while (ring.head() < end && !abandoned) {
      passOn(ring.head(), Math.min(end, ring.head() + RUN));
      ledger.delivered(settleUpTo(ring.head()));
      if (roomWanted && hasAmpleRoom()) {
        announceRoom();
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
        theirs.targets.forEach(Dispatcher::flushOutput);
      }
    } catch (TimeoutException stuck) {
      // Closing it will count and report what it holds.
    }
  }

  /** Changes while the worker is getting anywhere, which includes waiting its turn. */
  private long progress() {
    Handler earlier = predecessor.get();
    return ring.head()
        + (earlier instanceof QueueHandler handler && handler.outlet instanceof BuiltInQueue queue
            ? queue.ring.head()
            : 0);
  }

  private void passOn(long from, long to) {
    ring.prefetch(from, to);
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
    drops.announce(dispatcher::dispatch);
    dispatcher.endBatch();
  }

  /** Returns how many records before the position nobody has counted yet. */
  private long settleUpTo(long position) {
    return Math.max(0, position - settled.getAndAccumulate(position, Math::max));
  }

  @Override
  public List<Dispatcher> awaitEmpty() throws TimeoutException {
    if (Dispatcher.ofCurrentThread() == dispatcher) {
      return List.of();
    }
    long end = ring.tail();
    LockSupport.unpark(worker);
    if (!new Patience(this::progress, exitBudget)
            .await(() -> settled.get() >= end || isKnownToBeStuck())
        || settled.get() < end) {
      stuckAt = ring.head();
      throw new TimeoutException(Patience.reason());
    }
    drops.announce(new Dispatcher(dispatcher)::dispatch);
    return List.of(dispatcher);
  }

  @Override
  public List<Dispatcher> close() throws TimeoutException {
    ring.seal();
    LockSupport.unpark(worker);
    if (Dispatcher.ofCurrentThread() == dispatcher) {
      return List.of();
    }
    if (!new Patience(this::progress, exitBudget).await(() -> !worker.isAlive())) {
      abandoned = true;
      ledger.delivered(settleUpTo(ring.head()));
      long lost = settleUpTo(ring.tail());
      ledger.lost(lost);
      throw new TimeoutException(Patience.reason() + "; records lost in the queue: " + lost);
    }
    return List.of(dispatcher);
  }
}
