package dev.cordwood.internal.io;

import dev.cordwood.internal.text.Headroom;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;

/**
 * The right to write a file, which a thread stops wanting once another has written its batch. It is
 * reentrant, and an interrupt neither ends a wait for it nor is lost.
 *
 * <p>With the JDK's locks, a stack overflow between the release and the wake-up leaves the waiters
 * asleep for ever. Here they also wake by themselves, less often the further back they stand, so
 * that a great many of them still cost nothing.
 */
final class WriteLock {
  private static final long NAP_NANOS = 100_000_000;
  private static final long MOST_NAPS = 50;

  /** The last batch that was written, or counted as lost. */
  volatile long writtenNumber;

  private final SharedWrites sharing = new SharedWrites(this);
  private final AtomicLong holder = new AtomicLong();
  private int furtherHolds;
  private final Queue<Sleeper> sleepers = new ConcurrentLinkedQueue<>();

  /** Numbers the sleepers. A race over it only changes the length of a nap. */
  private long tickets;

  private static final class Sleeper {
    final Thread thread = Thread.currentThread();
    final long ticket;
    volatile boolean asleep;
    volatile boolean gone;

    Sleeper(long ticket) {
      this.ticket = ticket;
    }
  }

  boolean tryLock() {
    long self = self();
    if (holder.get() == self) {
      furtherHolds++;
      return true;
    }
    return holder.compareAndSet(0, self);
  }

  void lock() {
    boolean unused = tryLock() || sleepUntilLocked(Long.MAX_VALUE);
  }

  /** Returns false if the lock could not be had within this time. */
  boolean lockWithin(long nanos) {
    boolean locked = tryLock() || sleepUntilLocked(nanos);
    if (!locked) {
      wakeFirst(); // This thread may have been woken in vain, in another's place.
    }
    return locked;
  }

  private boolean sleepUntilLocked(long nanos) {
    long start = System.nanoTime();
    Sleeper self = new Sleeper(tickets++);
    boolean interrupted = false;
    try {
      sleepers.add(self);
      for (self.asleep = true; !tryLock(); self.asleep = true) {
        long left = nanos - (System.nanoTime() - start);
        if (left <= 0) {
          return false;
        }
        Sleeper first = sleepers.peek();
        long ahead = first == null ? 0 : Math.max(0, self.ticket - first.ticket);
        interrupted |= Thread.interrupted();
        LockSupport.parkNanos(this, Math.min(left, NAP_NANOS * Math.min(1 + ahead, MOST_NAPS)));
      }
      return true;
    } finally {
      self.gone = true;
      if (interrupted) {
        self.thread.interrupt();
      }
    }
  }

  void unlock() {
    if (furtherHolds > 0) {
      furtherHolds--;
      return;
    }
    holder.set(0);
    wakeFirst();
  }

  private void wakeFirst() {
    Sleeper first = sleepers.peek();
    while (first != null && first.gone) {
      sleepers.remove(first);
      first = sleepers.peek();
    }
    if (first != null && first.asleep && Headroom.hasRoomToWake(first.thread)) {
      first.asleep = false;
      try {
        LockSupport.unpark(first.thread);
      } catch (VirtualMachineError shortage) {
        first.asleep = true; // The next release must try again.
        throw shortage;
      }
    }
  }

  boolean isHeldByCurrentThread() {
    return holder.get() == self();
  }

  int getHoldCount() {
    return isHeldByCurrentThread() ? 1 + furtherHolds : 0;
  }

  /** A number for the current thread, which is never zero. */
  @SuppressWarnings("deprecation") // threadId() needs Java 19.
  static long self() {
    return Thread.currentThread().getId() | Long.MIN_VALUE;
  }

  boolean isHeld() {
    return holder.get() != 0;
  }

  /** Returns true with the lock, or false without it once the numbered batch has been written. */
  boolean lockUnlessWritten(long number) {
    boolean locked = tryLockUnlessWritten(number);
    if (!locked && writtenNumber < number) {
      lock();
      sharing.lead();
      return true;
    }
    return locked;
  }

  /** As {@link #lockUnlessWritten}, but also returns false where that would go to sleep. */
  boolean tryLockUnlessWritten(long number) {
    return Headroom.isVirtual(Thread.currentThread())
        ? sharing.yieldForTurn(number)
        : sharing.spinForTurn(number);
  }
}
