package dev.cordwood.collector.internal.net;

/**
 * The collector's threads. They are not the core's workers: a record from one of those is never
 * forwarded and never waits for a queue, and a collected record must do both.
 */
final class Threads {
  private Threads() {}

  static Thread create(String job, Runnable task) {
    Thread thread = new Thread(null, task, "cordwood-collector-" + job, 0, false);
    thread.setDaemon(true);
    return thread;
  }

  static Thread start(String job, Runnable task) {
    Thread thread = create(job, task);
    thread.start();
    return thread;
  }
}
