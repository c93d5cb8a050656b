package dev.cordwood.internal;

import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;

/** Runs short tasks later, on worker threads that exist only while there is something to do. */
public final class Timers implements ThreadFactory {
  /** More than one, so that a stalled disk does not hold up every other file's flush. */
  private static final int THREADS = 2;

  private static final ScheduledThreadPoolExecutor EXECUTOR =
      new ScheduledThreadPoolExecutor(THREADS, new Timers());

  static {
    EXECUTOR.setKeepAliveTime(30, TimeUnit.SECONDS);
    EXECUTOR.allowCoreThreadTimeOut(true);
    EXECUTOR.setRemoveOnCancelPolicy(true);
  }

  private Timers() {}

  /** Runs the task once. It must report its own failures. */
  public static void after(long millis, Runnable task) {
    Future<?> unused = EXECUTOR.schedule(task, millis, TimeUnit.MILLISECONDS);
  }

  @Override
  public Thread newThread(Runnable task) {
    return Workers.create("timer", task);
  }
}
