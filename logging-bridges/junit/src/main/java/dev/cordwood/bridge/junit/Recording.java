package dev.cordwood.bridge.junit;

import dev.cordwood.Formatter;
import dev.cordwood.LogRecord;
import dev.cordwood.TextFormatter;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Assertions;

/** The records of one capture. Thread-safe. */
final class Recording {
  static final int MAX_RECORDS = 100_000;

  /** How many records a failure shows. */
  private static final int MAX_LISTED = 200;

  private static final Formatter PLAIN = TextFormatter.of("%(levelname)s:%(name)s:%(message)s");
  private static final Formatter WITH_FIELDS =
      TextFormatter.of("%(levelname)s:%(name)s:%(message)s %(fields)s");

  private final Deque<LogRecord> records = new ArrayDeque<>();
  private long forgotten;
  private long arrivals;
  private boolean cutOff;

  synchronized void add(LogRecord snapshot) {
    if (records.size() == MAX_RECORDS) {
      records.remove();
      forgotten++;
    }
    records.add(snapshot);
    arrivals++;
    notifyAll();
  }

  synchronized void cutOff() {
    cutOff = true;
  }

  synchronized void clear() {
    records.clear();
    forgotten = 0;
  }

  /** Fails rather than answer from a part, which could make a false assertion pass. */
  synchronized List<LogRecord> all() {
    if (cutOff) {
      Assertions.fail("the capture's handler was removed: configure logging before capturing");
    }
    if (forgotten > 0) {
      Assertions.fail(
          "more than " + MAX_RECORDS + " records were captured: raise the level, or call clear()");
    }
    return List.copyOf(records);
  }

  synchronized long arrivals() {
    return arrivals;
  }

  /** Returns false if no record has come after those seen, in this time since the start. */
  synchronized boolean awaitMoreThan(long seen, long startNanos, Duration timeout)
      throws InterruptedException {
    while (true) {
      long left = TimeUnit.NANOSECONDS.convert(timeout) - (System.nanoTime() - startNanos);
      if (left <= 0 || arrivals > seen) {
        return left > 0;
      }
      TimeUnit.NANOSECONDS.timedWait(this, left);
    }
  }

  /** The latest records, for a person to read. */
  String listing() {
    List<LogRecord> kept;
    long earlier;
    synchronized (this) {
      kept = List.copyOf(records);
      earlier = forgotten;
    }
    return listing(kept, earlier);
  }

  static String listing(List<LogRecord> records, long earlier) {
    int skipped = Math.max(0, records.size() - MAX_LISTED);
    StringBuilder text = new StringBuilder();
    if (skipped > 0) {
      text.append("  (").append(earlier + skipped).append(" earlier records)\n");
    }
    for (LogRecord record : records.subList(skipped, records.size())) {
      text.append("  ").append(describe(record)).append('\n');
    }
    return text.toString();
  }

  private static String describe(LogRecord record) {
    return record.fields().isEmpty()
        ? line(record)
        : WITH_FIELDS.format(record.toBuilder().field("fields", record.fields()).build());
  }

  /** As Python's {@code assertLogs} shows it. */
  static String line(LogRecord record) {
    return PLAIN.format(record);
  }
}
