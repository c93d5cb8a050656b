package dev.cordwood;

/**
 * What became of a handler's records, at one moment. Always, {@code accepted = delivered + pending
 * + lost}. A notice about lost records is a record too.
 */
public final class Counters {
  private final long accepted;
  private final long delivered;
  private final long lost;
  private final long filtered;
  private final long truncated;

  Counters(long accepted, long delivered, long lost, long filtered, long truncated) {
    this.accepted = accepted;
    this.delivered = delivered;
    this.lost = lost;
    this.filtered = filtered;
    this.truncated = truncated;
  }

  /** Records that passed the handler's levels and filters. */
  public long accepted() {
    return accepted;
  }

  /** Records that reached the destination. */
  public long delivered() {
    return delivered;
  }

  /** Records that wait in a buffer, a queue or a spool. */
  public long pending() {
    return accepted - delivered - lost;
  }

  /** Records that will never arrive. */
  public long lost() {
    return lost;
  }

  /** Records held back on purpose. They are not among the accepted. */
  public long filtered() {
    return filtered;
  }

  /** Accepted records that were cut to fit the destination. */
  public long truncated() {
    return truncated;
  }

  @Override
  public String toString() {
    return "accepted "
        + accepted
        + (", delivered " + delivered + ", pending " + pending() + ", lost " + lost)
        + (", filtered " + filtered + ", truncated " + truncated);
  }
}
