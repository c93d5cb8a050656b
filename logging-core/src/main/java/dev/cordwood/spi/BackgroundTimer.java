package dev.cordwood.spi;

/**
 * Runs one task each time that it is set. Get one from {@link Background#timer}, and keep it:
 * setting it allocates nothing, so it also works while the heap is full. It is thread-safe. Only
 * Cordwood implements this.
 *
 * <p>The task never runs twice at once, and may block without delaying any other timer. What it
 * throws is reported. If it ran out of heap or stack, it is run again a moment later.
 */
public interface BackgroundTimer {
  /** Runs the task after this many milliseconds, unless it is already set to run sooner. */
  void runAfterMillis(long millis);

  /**
   * Whether the timer is set and its run has not begun. This is cheap enough to ask for each
   * record.
   */
  boolean isSet();

  /** Unsets the timer. A run that has already begun goes on. */
  void cancel();
}
