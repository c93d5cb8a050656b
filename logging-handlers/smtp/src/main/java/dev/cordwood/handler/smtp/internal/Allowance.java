package dev.cordwood.handler.smtp.internal;

import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** How many mails may go now: a burst, which is earned back at one mail an interval. */
final class Allowance {
  private final int burst;
  private final long intervalNanos;
  private int left;
  private long earnedAt;

  /** Times are those of {@link System#nanoTime}. A zero interval sets no limit. */
  Allowance(int burst, Duration interval) {
    this.burst = burst;
    intervalNanos = interval.toNanos();
    left = burst;
  }

  int left(long now) {
    if (intervalNanos == 0) {
      return Integer.MAX_VALUE;
    }
    long earned = left == burst ? 0 : (now - earnedAt) / intervalNanos;
    left = (int) Math.min(burst, left + earned);
    earnedAt = left == burst ? now : earnedAt + earned * intervalNanos;
    return left;
  }

  /** A flush sends with none left, and then starts the wait anew. */
  void spend(long now) {
    if (left(now) == 0) {
      earnedAt = now;
    } else if (intervalNanos > 0) {
      left--;
    }
  }

  long millisUntilNext(long now) {
    return left(now) > 0 ? 0 : TimeUnit.NANOSECONDS.toMillis(earnedAt + intervalNanos - now) + 1;
  }
}
