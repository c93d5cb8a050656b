package dev.cordwood.collector.internal.view;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Counts records by level, in total and for each recent second of arrival. Not thread-safe. */
final class Activity {
  private static final int SECONDS = 120;
  private static final int BANDS = 5;
  private static final int ERROR_BAND = 3;
  private static final int RATE_SECONDS = 2;

  private final int[] counts = new int[SECONDS * BANDS];
  private long newestSecond;
  private long lastRecordSecond;
  private long records;
  private long errors;

  /** 0 for all below INFO, up to 4 for CRITICAL and above. */
  static int band(int level) {
    return Math.max(0, Math.min(BANDS - 1, level / 10 - 1));
  }

  void count(int band, long second) {
    advanceTo(second);
    counts[slot(newestSecond) + band]++;
    lastRecordSecond = second;
    records++;
    errors += band >= ERROR_BAND ? 1 : 0;
  }

  Map<String, Object> summary(String name, long second) {
    return Map.of(
        "name",
        name,
        "records",
        records,
        "errors",
        errors,
        "quietSeconds",
        second - lastRecordSecond);
  }

  /** For each second up to this one, oldest first, the count of each band. */
  List<int[]> seconds(long second) {
    advanceTo(second);
    List<int[]> seconds = new ArrayList<>();
    for (long at = newestSecond - SECONDS + 1; at <= newestSecond; at++) {
      seconds.add(Arrays.copyOfRange(counts, slot(at), slot(at) + BANDS));
    }
    return seconds;
  }

  /** Records a second, over the last whole seconds. */
  long rate(long second) {
    List<int[]> recent = seconds(second).subList(SECONDS - 1 - RATE_SECONDS, SECONDS - 1);
    return (recent.stream().flatMapToInt(Arrays::stream).sum() + RATE_SECONDS - 1L) / RATE_SECONDS;
  }

  private void advanceTo(long second) {
    for (long at = Math.max(newestSecond + 1, second - SECONDS + 1); at <= second; at++) {
      Arrays.fill(counts, slot(at), slot(at) + BANDS, 0);
    }
    newestSecond = Math.max(newestSecond, second);
  }

  private static int slot(long second) {
    return Math.floorMod(second, SECONDS) * BANDS;
  }
}
