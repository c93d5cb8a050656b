package dev.cordwood.handler.delivery.internal;

import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Judges whether a destination is taking records, and when to try it next. Not thread-safe.
 *
 * <p>Silence is counted in ticks of a watching thread, not read off a clock, so a pause of the
 * whole JVM is not taken for a stall.
 */
final class Health {
  static final long TICK_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

  private static final int STALL_TICKS = 10;

  /** The first attempt also loads classes, and shakes hands in cold code. */
  private static final int FIRST_STALL_TICKS = 30;

  private static final long FIRST_BACKOFF_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

  private final long timeoutTicks;
  private final long maxBackoffNanos;

  private boolean sending;
  private long quietTicks;
  private long stallTicks = FIRST_STALL_TICKS;

  /**
   * A new connection to a server that never reads takes data until its buffers are full. So after a
   * time-out, progress must last this many ticks more before callers wait for it again.
   */
  private int probationTicks;

  private int failuresInARow;
  private long failures;
  private int backoffStep;
  private long notBefore = System.nanoTime();
  private boolean toldToWait;
  private boolean paused;

  Health(Duration timeout, Duration retryMax) {
    timeoutTicks = timeout.toNanos() / TICK_NANOS + 1;
    maxBackoffNanos = retryMax.toNanos();
  }

  /** Whether waiting for room would hold the application up for more than a moment. */
  boolean isTroubled() {
    return isFailing() || isStalled() || paused || probationTicks > 0;
  }

  boolean isFailing() {
    return failuresInARow > 0;
  }

  boolean isStalled() {
    return sending && quietTicks >= stallTicks;
  }

  boolean isTimedOut() {
    return sending && quietTicks >= timeoutTicks;
  }

  /** How many attempts have ever failed. */
  long failures() {
    return failures;
  }

  long nanosUntilNextAttempt() {
    return notBefore - System.nanoTime();
  }

  void tick() {
    if (sending) {
      quietTicks++;
    }
    if (probationTicks > 0 && quietTicks < 3 && !isFailing()) {
      probationTicks--;
    }
  }

  void attemptStarted() {
    sending = true;
    paused = false;
    toldToWait = false;
    quietTicks = 0;
  }

  void progressed() {
    // A destination that is always slow is taking records all the same.
    stallTicks = Math.max(STALL_TICKS, Math.min(2 * quietTicks, timeoutTicks / 2));
    quietTicks = 0;
    failuresInARow = 0;
  }

  void attemptSucceeded(long pauseMillis) {
    sending = false;
    quietTicks = 0;
    backoffStep = 0;
    paused = pauseMillis > 0;
    notBefore = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(pauseMillis);
  }

  void attemptFailed(@Nullable Duration retryAfter) {
    if (isTimedOut()) {
      probationTicks = STALL_TICKS;
    }
    sending = false;
    failures++;
    failuresInARow++;
    long delay = backoffNanos(backoffStep++);
    toldToWait = retryAfter != null && !retryAfter.isZero();
    notBefore = System.nanoTime() + Math.max(delay, retryAfter == null ? 0 : retryAfter.toNanos());
  }

  long backoffNanos(int step) {
    long ceiling = Math.min(maxBackoffNanos, FIRST_BACKOFF_NANOS << Math.min(step, 24));
    // The jitter keeps a fleet from coming back at one moment.
    return ceiling - ThreadLocalRandom.current().nextLong(ceiling / 2);
  }

  /** Someone waits for delivery: try now, unless the destination itself has said not to. */
  void hurry() {
    if (!toldToWait) {
      backoffStep = 0;
      notBefore = System.nanoTime();
    }
  }
}
