package dev.cordwood.internal;

import dev.cordwood.Filter;
import dev.cordwood.LogRecord;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A filter that adds records of its own, such as "repeated 12 times". */
public interface SummarizingFilter extends Filter {
  /**
   * Filters a record. {@code downstream} sends a summary through the rest of the pipeline; it may
   * be kept and called later, from any thread, but never under a lock. {@code place} tells apart
   * the loggers and handlers that share the filter, and may each bring the same record.
   */
  @Nullable LogRecord apply(LogRecord record, Object place, Consumer<LogRecord> downstream);

  /** Sends the summaries that are still owed. Called on flush, close, shutdown and exit. */
  void flush();
}
