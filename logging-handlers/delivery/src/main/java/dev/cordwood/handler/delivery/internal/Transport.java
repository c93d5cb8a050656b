package dev.cordwood.handler.delivery.internal;

import dev.cordwood.internal.Workers;

/**
 * Carries encoded records to a destination. One thread at a time calls it, but for {@link #abort}.
 * Its constructor opens nothing, and its {@code toString} names the destination, without secrets.
 *
 * <p>It needs no timer of its own: {@link #abort} is called when it makes no progress in time.
 */
public interface Transport {
  /** The most that one batch holds, and how long the next may gather records after it. */
  record Batching(int maxRecords, int maxBytes, long lingerMillis) {}

  /**
   * Connects if need be, and sends the batch from {@link Batch#next} on. It settles records, in
   * order, with {@link Batch#delivered} or {@link Batch#refused}: at least one, unless it throws.
   * Those left unsettled come again. The batch is only lent.
   *
   * @throws Exception to have it reported, and to try again after a back-off; see {@link
   *     RetryLater}
   */
  void send(Batch batch) throws Exception;

  /** Makes a {@link #send} or {@link #close} under way end soon. Any thread; must not block. */
  void abort();

  /** Releases everything. Called once, and never during a {@link #send}. */
  void close() throws Exception;

  default Batching batching() {
    return new Batching(8192, 256 * 1024, 1);
  }

  /**
   * How long to hold records back, to keep to a rate. Asked after each {@link #send}. Logging calls
   * do not wait for the pause, and a flush cuts it short.
   */
  default long pauseMillis() {
    return 0;
  }

  /** Makes a thread for the transport's library. No network handler sends what it logs. */
  static Thread newThread(Runnable task) {
    return Workers.create(Sender.THREAD_NAME + "-io", task);
  }
}
