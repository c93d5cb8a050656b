package dev.cordwood;

import dev.cordwood.internal.Reporter;
import dev.cordwood.internal.SummarizingFilter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** An immutable list of filters, applied in order. */
final class FilterChain {
  static final FilterChain EMPTY = new FilterChain(List.of());

  final List<Filter> filters;

  private FilterChain(List<Filter> filters) {
    this.filters = List.copyOf(filters);
  }

  FilterChain with(Filter filter) {
    List<Filter> changed = new ArrayList<>(filters);
    if (!changed.contains(filter)) {
      changed.add(filter);
    }
    return new FilterChain(changed);
  }

  FilterChain without(Filter filter) {
    List<Filter> changed = new ArrayList<>(filters);
    changed.remove(filter);
    return changed.isEmpty() ? EMPTY : new FilterChain(changed);
  }

  boolean isEmpty() {
    return this == EMPTY;
  }

  boolean needsCaller() {
    for (Filter filter : filters) {
      if (filter.needsCaller()) {
        return true;
      }
    }
    return false;
  }

  /** Returns what is left of the record. Summaries that pass the later filters go to the sink. */
  @Nullable LogRecord apply(LogRecord record, Consumer<LogRecord> sink) {
    return applyFrom(0, record, sink);
  }

  private @Nullable LogRecord applyFrom(int first, LogRecord record, Consumer<LogRecord> sink) {
    LogRecord current = record;
    for (int i = first; i < filters.size() && current != null; i++) {
      Filter filter = filters.get(i);
      try {
        current =
            filter instanceof SummarizingFilter summarizing
                ? summarizing.apply(current, this, downstream(i + 1, sink))
                : filter.apply(current);
      } catch (Throwable failure) {
        Reporter.PIPELINE.report("filter " + filter.getClass().getName() + " failed", failure);
      }
    }
    return current;
  }

  private Consumer<LogRecord> downstream(int next, Consumer<LogRecord> sink) {
    return summary -> {
      LogRecord passed = applyFrom(next, summary, sink);
      if (passed != null) {
        sink.accept(passed);
      }
    };
  }

  void flushSummaries() {
    for (Filter filter : filters) {
      if (filter instanceof SummarizingFilter summarizing) {
        summarizing.flush();
      }
    }
  }
}
