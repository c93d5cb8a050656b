package dev.cordwood.spi;

import dev.cordwood.internal.Reporter;
import dev.cordwood.internal.Timers;
import dev.cordwood.internal.WorkerThread;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * A task with a thread of its own, from {@link Background#start}. It ends only when the task
 * returns: whatever the task throws is reported, and the task is run again after a pause. If the
 * JVM has no thread to give, the task starts as soon as it has.
 */
public final class Worker {
  private static final long FIRST_PAUSE_NANOS = 10_000_000;
  private static final long LONGEST_PAUSE_NANOS = 1_000_000_000;

  private final String name;
  private final Runnable task;
  private final BackgroundTimer secondTry = Timers.create(new Launch());
  private volatile @Nullable Thread thread;

  Worker(String name, Runnable task) {
    this.name = name;
    this.task = task;
  }

  void launch() {
    try {
      Thread created = new WorkerThread(name, new Loop());
      thread = created;
      created.start();
    } catch (OutOfMemoryError | StackOverflowError shortage) {
      thread = null;
      secondTry.runAfterMillis(Timers.RETRY_MILLIS);
      Reporter.PIPELINE.report("cannot start a thread, and will keep trying", shortage);
    }
  }

  /** Whether the task has yet to return, which includes waiting for a thread. */
  public boolean isAlive() {
    Thread current = thread;
    return current == null || current.getState() != Thread.State.TERMINATED;
  }

  /** Whether the current thread is the one that runs the task. */
  public boolean isCurrentThread() {
    return Thread.currentThread() == thread;
  }

  /** Ends the task's current or next {@link LockSupport#park}. */
  public void wake() {
    LockSupport.unpark(thread);
  }

  /** Interrupts the task, if it has begun. */
  public void interrupt() {
    Thread current = thread;
    if (current != null) {
      current.interrupt();
    }
  }

  /**
   * Waits at most this long for the task to end, and returns whether it has. An interrupt does not
   * end the wait, and is kept.
   */
  public boolean joinNanos(long nanos) {
    long start = System.nanoTime();
    boolean interrupted = Thread.interrupted();
    for (long left = nanos; left > 0 && isAlive(); left = nanos - (System.nanoTime() - start)) {
      Thread current = thread;
      try {
        if (current != null && current.isAlive()) {
          TimeUnit.NANOSECONDS.timedJoin(current, left);
        } else {
          Timers.retryIfStarved();
          TimeUnit.NANOSECONDS.sleep(Math.min(left, FIRST_PAUSE_NANOS));
        }
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    return !isAlive();
  }

  private final class Launch implements Runnable {
    @Override
    public void run() {
      if (thread == null) {
        launch();
      }
    }
  }

  private final class Loop implements Runnable {
    @Override
    public void run() {
      Throwable failure = null;
      long pause = FIRST_PAUSE_NANOS;
      while (true) {
        try {
          if (failure != null) {
            Thread.interrupted();
            LockSupport.parkNanos(pause);
            pause = Math.min(2 * pause, LONGEST_PAUSE_NANOS);
            Reporter.PIPELINE.report("thread cordwood-" + name + " failed, and goes on", failure);
          }
        } catch (Throwable noWayToReport) {
          // The task matters more than the report.
        }
        try {
          task.run();
          return;
        } catch (Throwable thrown) {
          failure = thrown;
        }
      }
    }
  }
}
