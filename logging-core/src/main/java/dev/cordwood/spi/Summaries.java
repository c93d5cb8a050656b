package dev.cordwood.spi;

import dev.cordwood.Filter;
import dev.cordwood.LogRecord;
import dev.cordwood.internal.ThreadState;
import org.jspecify.annotations.Nullable;

/**
 * Where a {@link Filter} sends records of its own, such as "repeated 12 times". Only Cordwood
 * implements this.
 *
 * <p>One filter may be added to several loggers and handlers. Each of those places has its own
 * instance, which can therefore be the key of the filter's state for that place. It may be kept,
 * and used later from any thread.
 */
public interface Summaries {
  /**
   * The place of the filter that is running on this thread, or null if none is. A filter that
   * another one wraps gets the wrapper's place.
   */
  static @Nullable Summaries current() {
    return ThreadState.current().filterPlace;
  }

  /**
   * Sends a record through the filters that follow this place, and then on to the destination. Hold
   * no lock while you call it.
   */
  void send(LogRecord summary);

  /**
   * Has the task run once, before this place is flushed, closed or removed, or the JVM exits. The
   * task should send any summary that is still due. A task that is already waiting is not added
   * again.
   *
   * @return false if the JVM's exit is too far along to run it, so that the summary must be sent
   *     now
   */
  boolean beforeFlush(Runnable task);
}
