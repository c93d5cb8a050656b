package dev.cordwood.benchmarks;

import java.io.IOException;
import org.slf4j.Logger;

/** Logs new exceptions. Each has 30 frames and a cause of 30, and they share the outer 20. */
final class Failures implements Runnable {
  private static final int SHARED_FRAMES = 20;

  private final Logger logger;
  private final int records;

  Failures(Logger logger, int records) {
    this.logger = logger;
    this.records = records;
  }

  @Override
  public void run() {
    int framesSoFar = new Throwable().getStackTrace().length;
    filter(SHARED_FRAMES - framesSoFar - 1);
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
