package dev.cordwood.spi;

import dev.cordwood.LogRecord;
import dev.cordwood.internal.ThreadState;
import dev.cordwood.internal.Timers;
import dev.cordwood.internal.text.Headroom;

/**
 * Threads and timers for plugins. They keep working after a shortage of heap, stack or threads, and
 * a task that stalls never holds up another.
 *
 * <p>These threads are called workers. Code that runs on them may log, as mail and Kafka libraries
 * do. Such a record must neither wait for room in a queue nor go back through the handler that
 * caused it, so it is marked: see {@link LogRecord#isFromWorker}.
 */
public final class Background {
  private Background() {}

  /** Runs the task until it returns, on a daemon thread named {@code cordwood-<name>}. */
  public static Worker start(String name, Runnable task) {
    Worker worker = new Worker(name, task);
    worker.launch();
    return worker;
  }

  /**
   * Creates a timer that is not set yet. Call this when the plugin is built, so that a thread is
   * there before the first record needs it.
   */
  public static BackgroundTimer timer(Runnable task) {
    return Timers.create(task);
  }

  /**
   * Checks that the stack has room to use one of the JDK's locks. Call it before a logging call
   * waits for such a lock. An overflow inside the lock could leave its waiters asleep for good,
   * whereas an overflow here only loses the record.
   *
   * @throws StackOverflowError if there is too little room
   */
  public static void requireStackForLock() {
    Headroom.requireRoomForALock();
  }

  /**
   * Marks the current thread as a worker. Call it on the threads that a plugin's library starts.
   */
  public static void adoptCurrentThread() {
    ThreadState.current().worker = true;
  }

  /**
   * Whether the current thread is a worker: a task's thread, a timer's thread, or an adopted one.
   */
  public static boolean isWorkerThread() {
    return ThreadState.current().worker;
  }
}
