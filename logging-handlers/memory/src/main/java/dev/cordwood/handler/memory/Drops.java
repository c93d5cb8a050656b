package dev.cordwood.handler.memory;

import dev.cordwood.Handler;
import dev.cordwood.Ledger;
import dev.cordwood.Level;
import dev.cordwood.LogRecord;
import dev.cordwood.internal.Reporter;
import dev.cordwood.internal.Timers;
import java.time.Instant;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Makes a full queue known: on stderr, and then to the targets. Callers never write the report,
 * since stderr may be the very target that is stuck.
 */
final class Drops {
  private static final String FULL = "is dropping records: its queue is full";
  private static final long REPORT_DELAY_MILLIS = 100;

  private final Handler handler;
  private final Ledger ledger;
  private final AtomicBoolean reportOwed = new AtomicBoolean();

  /** Not the ledger's count, which waits for a delivery: a user's queue may just have emptied. */
  private final AtomicLong unannounced = new AtomicLong();

  /** Network handlers turn away what a worker logs, so notices are copies of this record. */
  private final LogRecord notFromWorker = LogRecord.builder("cordwood", Level.WARNING).build();

  Drops(Handler handler, Ledger ledger) {
    this.handler = handler;
    this.ledger = ledger;
  }

  void count() {
    ledger.lost(1);
    unannounced.incrementAndGet();
    if (!Reporter.failIfStrict("a queue is full", null) && !reportOwed.getAndSet(true)) {
      Timers.after(REPORT_DELAY_MILLIS, this::reportIfOwed);
    }
  }

  void reportIfOwed() {
    if (reportOwed.getAndSet(false)) {
      ledger.report(FULL, null);
    }
  }

  void reportStuck() {
    Timers.after(0, () -> ledger.report("is holding up callers: a target is stuck", null));
  }

  boolean areUnannounced() {
    return unannounced.get() > 0;
  }

  /** The record that says how many were lost, if one is due. It is counted as accepted. */
  @Nullable LogRecord takeNotice() {
    long count = areUnannounced() ? unannounced.getAndSet(0) : 0;
    if (count == 0) {
      return null;
    }
    ledger.accepted(1);
    return notFromWorker.toBuilder()
        .created(Instant.now())
        .message("%s lost %d %s", handler.toString(), count, count == 1 ? "record" : "records")
        .field("lost", count)
        .build();
  }

  void announce(Consumer<LogRecord> destination) {
    LogRecord notice = takeNotice();
    if (notice != null) {
      destination.accept(notice);
      ledger.delivered(1);
    }
  }
}
