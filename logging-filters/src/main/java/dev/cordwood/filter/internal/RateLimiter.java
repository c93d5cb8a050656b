package dev.cordwood.filter.internal;

import dev.cordwood.Level;
import dev.cordwood.LogRecord;
import java.time.Duration;
import java.util.Objects;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Passes so many records of each group in a period. */
public final class RateLimiter extends WindowedFilter {
  public static final int DEFAULT_MAX_KEYS = 1000;

  private final Grouping by;
  private final @Nullable Level exemptLevel;

  public RateLimiter(
      int limit,
      Duration per,
      Grouping by,
      int maxKeys,
      @Nullable Level exemptLevel,
      LongSupplier nanoTime) {
    super(limit, per, maxKeys, nanoTime);
    this.by = by;
    this.exemptLevel = exemptLevel;
  }

  @Override
  @Nullable String keyOf(LogRecord record) {
    boolean exempt = exemptLevel != null && record.level().isAtLeast(exemptLevel);
    return exempt ? null : Objects.requireNonNullElse(by.keyOf(record), "");
  }

  @Override
  void reduce(LogRecord record, LogRecord.Builder sample) {
    sample.message("").replaceFields(by.fieldsOf(record));
  }

  @Override
  void summarize(LogRecord sample, long count, LogRecord.Builder summary) {
    summary
        .message("the rate limit held back " + count + (count == 1 ? " record" : " records"))
        .field("suppressed", count);
  }

  @Override
  public boolean needsCaller() {
    return by.needsCaller();
  }
}
