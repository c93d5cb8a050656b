package dev.cordwood.spi;

/**
 * Measures how long a destination has made no progress. It is thread-safe.
 *
 * <p>Only time during which somebody was watching counts, so a pause of the whole JVM is not taken
 * for a stall. Whoever waits for the destination calls {@link #look} at least every {@link
 * #LOOK_NANOS}.
 */
public final class StallDetector {
  /** The longest time between two calls of {@link #look}: a tenth of a second. */
  public static final long LOOK_NANOS = 100_000_000;

  private long lookedAt = System.nanoTime();
  private long quietNanos;

  /** Starts with no quiet time. */
  public StallDetector() {}

  /** Starts the quiet time afresh, because work has begun or has moved on. */
  public synchronized void progressed() {
    lookedAt = System.nanoTime();
    quietNanos = 0;
  }

  /** Adds the time since the last look, and returns {@link #quietNanos}. */
  public synchronized long look() {
    long now = System.nanoTime();
    quietNanos += Math.min(now - lookedAt, 2 * LOOK_NANOS);
    lookedAt = now;
    return quietNanos;
  }

  /** How long there had been no progress at the last look. */
  public synchronized long quietNanos() {
    return quietNanos;
  }
}
