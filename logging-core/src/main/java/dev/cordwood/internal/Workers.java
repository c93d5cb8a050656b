package dev.cordwood.internal;

/**
 * The threads that work for handlers.
 *
 * <p>What such a thread logs (a mail or Kafka library, say) must neither wait for room in a queue
 * nor be sent back through the handler that caused it. So its records are marked: see {@link
 * Internals#isFromWorker}.
 */
public final class Workers {
  private Workers() {}

  /** Starts a daemon thread named {@code cordwood-<name>}. */
  public static Thread start(String name, Runnable task) {
    Thread thread = create(name, task);
    thread.start();
    return thread;
  }

  /** Makes such a thread without starting it, for a thread factory. */
  public static Thread create(String name, Runnable task) {
    return new Worker(name, task);
  }

  /** Marks a thread that a handler's library started. */
  public static void adoptCurrentThread() {
    ThreadState.current().worker = true;
  }

  public static boolean isCurrentThread() {
    return ThreadState.current().worker;
  }

  private static final class Worker extends Thread {
    private final Runnable task;

    Worker(String name, Runnable task) {
      super(null, null, "cordwood-" + name, 0, false);
      this.task = task;
      setDaemon(true);
    }

    @Override
    public void run() {
      adoptCurrentThread();
      try {
        task.run();
      } catch (Throwable failure) {
        Reporter.PIPELINE.report("thread " + getName() + " died", failure);
      }
    }
  }
}
