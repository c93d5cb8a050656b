package dev.cordwood;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;

/**
 * Counts the logging calls that began under one configuration, so that its handlers are closed only
 * after the last of them. Threads count in different cache lines.
 */
final class CallsInFlight {
  private static final int STRIPES = 32;
  private static final int INTS_PER_LINE = 16;

  /** A call may be stuck on a stalled destination; closing that handler is what frees it. */
  private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(10);

  private final AtomicIntegerArray counts = new AtomicIntegerArray((STRIPES + 1) * INTS_PER_LINE);

  static int slotFor(long threadId) {
    return (((int) threadId & (STRIPES - 1)) + 1) * INTS_PER_LINE;
  }

  void enter(int slot) {
    counts.incrementAndGet(slot);
  }

  void leave(int slot) {
    counts.decrementAndGet(slot);
  }

  void awaitNone() {
    long start = System.nanoTime();
    boolean interrupted = Thread.interrupted();
    for (int stripe = 0; stripe < STRIPES; stripe++) {
      while (counts.get(slotFor(stripe)) > 0 && System.nanoTime() - start < PATIENCE_NANOS) {
        LockSupport.parkNanos(100_000);
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
