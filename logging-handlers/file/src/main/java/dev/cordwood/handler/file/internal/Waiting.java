package dev.cordwood.handler.file.internal;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Waits that an interrupt neither ends nor is lost in. */
final class Waiting {
  private Waiting() {}

  static void pause(long nanos) {
    boolean interrupted = Thread.interrupted();
    LockSupport.parkNanos(nanos);
    restore(interrupted);
  }

  /** Returns whether the thread ended within the time. */
  static boolean join(Thread thread, long nanos) {
    long start = System.nanoTime();
    boolean interrupted = false;
    for (long left = nanos; left > 0 && thread.isAlive(); ) {
      try {
        TimeUnit.NANOSECONDS.timedJoin(thread, left);
      } catch (InterruptedException e) {
        interrupted = true;
      }
      left = nanos - (System.nanoTime() - start);
    }
    restore(interrupted);
    return !thread.isAlive();
  }

  private static void restore(boolean interrupted) {
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
