package dev.cordwood.handler.delivery;

/** How large a {@link Transport}'s batches may be, and how long one may gather. Immutable. */
public final class BatchLimits {
  private final int maxRecords;
  private final int maxBytes;
  private final long delayMillis;

  private BatchLimits(int maxRecords, int maxBytes, long delayMillis) {
    this.maxRecords = maxRecords;
    this.maxBytes = maxBytes;
    this.delayMillis = delayMillis;
  }

  /**
   * Returns these limits.
   *
   * @throws IllegalArgumentException if a maximum is not positive, or the delay is negative
   */
  public static BatchLimits of(int maxRecords, int maxBytes, long delayMillis) {
    if (maxRecords < 1 || maxBytes < 1 || delayMillis < 0) {
      throw new IllegalArgumentException("a batch needs positive limits, and no negative time");
    }
    return new BatchLimits(maxRecords, maxBytes, delayMillis);
  }

  /** The most records in one batch. */
  public int maxRecords() {
    return maxRecords;
  }

  /** The most bytes in one batch. A record that is larger than this is a batch of its own. */
  public int maxBytes() {
    return maxBytes;
  }

  /** How long, after one batch was sent, the next may wait for more records. */
  public long delayMillis() {
    return delayMillis;
  }
}
