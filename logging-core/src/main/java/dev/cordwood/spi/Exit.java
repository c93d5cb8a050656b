package dev.cordwood.spi;

import dev.cordwood.internal.ExitHook;
import java.time.Duration;

/**
 * Lets a plugin do work when the JVM exits. A handler does not need this class to be drained: it
 * overrides {@code onExit}.
 */
public final class Exit {
  private Exit() {}

  /**
   * Has the task run when the JVM exits, on a thread of its own. If the task logs, the handlers are
   * drained again afterwards. If it does not finish in time, the report names it by its {@code
   * toString}.
   *
   * <p>The task is held weakly, so keep it in a field. Adding it during the exit runs it once more.
   *
   * @return false if the exit is too far along to run it, so that the caller must do the work
   *     itself
   */
  public static boolean add(Runnable task) {
    return ExitHook.add(task);
  }

  /** Removes a task, so that the exit does not run it. */
  public static void remove(Runnable task) {
    ExitHook.remove(task);
  }

  /** Whether the JVM has begun to exit. Other shutdown hooks may still be logging. */
  public static boolean isUnderWay() {
    return ExitHook.isUnderWay();
  }

  /** How long the exit waits for all tasks and handlers. Each should finish well within it. */
  public static Duration limit() {
    return Duration.ofMillis(ExitHook.limitMillis());
  }

  /**
   * How long a wait that starts now may last. It is {@link Long#MAX_VALUE} unless the JVM is
   * exiting. Once the {@link #limit} has passed it is a fifth of a second, which leaves time for
   * the records of a late shutdown hook.
   */
  public static long remainingNanos() {
    return ExitHook.remainingNanos();
  }
}
