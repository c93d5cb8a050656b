package dev.cordwood.benchmarks;

import java.io.IOException;
import org.slf4j.Logger;

/** Logs new exceptions. Each has 30 frames and a cause of 30, and they share the outer 20. */
final class Failures implements Runnable {
  private final Logger logger;
  private final int records;

  Failures(Logger logger, int records) {
    this.logger = logger;
    this.records = records;
  }

  @Override
  public void run() {
    filter(Runtime.version().feature() >= 21 ? 16 : 17); // Thread.run adds one frame, or two.
  }

  private void filter(int depth) {
    if (depth > 0) {
      filter(depth - 1);
      return;
    }
    for (int i = 0; i < records; i++) {
      Exception failure = service(9, store(9));
      logger.info(Session.TEMPLATE, i, "ada@example.com", 42L, failure);
    }
  }

  private static Exception store(int depth) {
    return depth > 0 ? store(depth - 1) : new IOException("disk full");
  }

  private static Exception service(int depth, Exception cause) {
    return depth > 0 ? service(depth - 1, cause) : new IllegalStateException("cannot ship", cause);
  }
}
