package dev.cordwood;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;

/**
 * Counts the logging calls that began under one configuration, so that its handlers are closed only
 * after the last of them.
 */
final class CallsInFlight {
  private final AtomicInteger count = new AtomicInteger();

  /** Calls that ended with no stack left to leave. A race here only delays a reload. */
  int abandoned;

  void enter() {
    count.incrementAndGet();
  }

  void leave() {
    count.decrementAndGet();
  }

  boolean any() {
    return count.get() > abandoned;
  }

  void awaitNone(long nanos) {
    long start = System.nanoTime();
    boolean interrupted = Thread.interrupted();
    long pause = 100_000;
    while (any() && System.nanoTime() - start < nanos) {
      LockSupport.parkNanos(pause);
      pause = Math.min(2 * pause, 5_000_000);
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
