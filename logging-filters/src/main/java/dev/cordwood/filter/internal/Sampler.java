package dev.cordwood.filter.internal;

import dev.cordwood.Filter;
import dev.cordwood.Level;
import dev.cordwood.LogRecord;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** Passes a share of the records. It keeps no state. */
public final class Sampler implements Filter {
  private final double rate;
  private final Grouping by;
  private final Level exemptLevel;

  public Sampler(double rate, Grouping by, Level exemptLevel) {
    this.rate = rate;
    this.by = by;
    this.exemptLevel = exemptLevel;
  }

  @Override
  public @Nullable LogRecord apply(LogRecord record) {
    if (record.level().isAtLeast(exemptLevel)) {
      return record;
    }
    String key = by.keyOf(record);
    double draw = key == null ? ThreadLocalRandom.current().nextDouble() : drawFor(key);
    return draw < rate ? record : null;
  }

  /** From 0 to below 1. Services on different releases must agree on this, so never change it. */
  private static double drawFor(String key) {
    long hash = 0;
    for (int i = 0; i < key.length(); i++) {
      hash = (hash + key.charAt(i) + 1) * 0x9E3779B97F4A7C15L;
      hash ^= hash >>> 29;
    }
    return (hash >>> 11) * 0x1p-53;
  }

  @Override
  public boolean needsCaller() {
    return by.needsCaller();
  }
}
