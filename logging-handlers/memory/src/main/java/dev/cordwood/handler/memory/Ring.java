package dev.cordwood.handler.memory;

import dev.cordwood.LogRecord;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * A bounded queue for many producers and one consumer, which takes no lock and never waits.
 *
 * <p>A producer claims a position with one compare-and-set, and then fills its slot. It works from
 * a remembered head, so the two sides share a cache line only when the ring looks full.
 */
final class Ring {
  /** Room beyond the capacity, for records that must not wait. */
  static final int RESERVE = 1024;

  private static final VarHandle SLOT = MethodHandles.arrayElementVarHandle(LogRecord[].class);

  /** Added to the tail, this puts it beyond every limit. */
  private static final long SEALED = 1L << 62;

  private final AtomicLong tail = new AtomicLong();
  private final AtomicLong head = new AtomicLong();
  private final AtomicLong knownHead = new AtomicLong();
  private final @Nullable LogRecord[] slots;
  private final int mask;

  Ring(int capacity) {
    slots = new LogRecord[Integer.highestOneBit(capacity + RESERVE - 1) * 2];
    mask = slots.length - 1;
  }

  /** Adds the record if the remembered head shows fewer than {@code limit} in the ring. */
  boolean offer(LogRecord record, int limit) {
    while (true) {
      long position = tail.get();
      if (position - knownHead.get() >= limit) {
        return false;
      }
      if (tail.compareAndSet(position, position + 1)) {
        // No call comes between claim and store: a stack overflow there would leave a hole for
        // good. The compare-and-set has already published the record's contents.
        slots[(int) position & mask] = record;
        return true;
      }
    }
  }

  /** Lets {@link #offer} see the room that the consumer has made. */
  void refresh() {
    long removed = head();
    long known = knownHead.get();
    while (known < removed && !knownHead.compareAndSet(known, removed)) {
      known = knownHead.get();
    }
  }

  /** The record at the position, or null if its producer has not stored it yet. */
  @Nullable LogRecord peek(long position) {
    return (LogRecord) SLOT.getAcquire(slots, (int) position & mask);
  }

  /** Frees the slot at the head. */
  void remove(long position) {
    slots[(int) position & mask] = null;
    head.setRelease(position + 1);
  }

  /** How many records have been removed. */
  long head() {
    return head.get();
  }

  /** How many records have been added. */
  long tail() {
    return tail.get() & ~SEALED;
  }

  long size() {
    long removed = head();
    return tail() - removed;
  }

  /** Makes every later offer fail. */
  void seal() {
    tail.updateAndGet(position -> position | SEALED);
  }

  boolean isSealed() {
    return tail.get() >= SEALED;
  }
}
