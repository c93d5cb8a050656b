package dev.cordwood.handler.file.internal;

import java.util.concurrent.TimeUnit;

/** Spaces out attempts at something that keeps failing, so that logging stays quick meanwhile. */
final class Backoff {
  private static final long FIRST_NANOS = TimeUnit.MILLISECONDS.toNanos(250);
  private static final long LONGEST_NANOS = TimeUnit.SECONDS.toNanos(10);

  private long pause;
  private long failedAt;

  boolean isDue() {
    return pause == 0 || System.nanoTime() - failedAt >= pause;
  }

  void failed() {
    pause = Math.min(LONGEST_NANOS, Math.max(FIRST_NANOS, 2 * pause));
    failedAt = System.nanoTime();
  }

  void succeeded() {
    pause = 0;
  }
}
