package dev.cordwood.handler.file.internal;

import dev.cordwood.handler.file.internal.Schedule.Period;
import dev.cordwood.internal.io.Batch;
import java.io.IOException;
import java.util.concurrent.TimeUnit;

/** Decides between which two records the file is rotated, and does it. */
final class Roller {
  /** For {@link #periodStart} and {@link #adoptPeriod}. */
  static final long NO_PERIOD = Long.MIN_VALUE;

  private static final Period ALWAYS = new Period(NO_PERIOD, Long.MAX_VALUE);

  /** Times that are closer than this count as read from one clock. */
  private static final long SKEW_MILLIS = TimeUnit.MINUTES.toMillis(1);

  final Rotation rotation;
  final Archives archives;

  private final LiveFile live;
  private final Runnable compress;
  private final Reports reports;
  private final Backoff backoff = new Backoff();

  /** The period of the records in the live file, as of that opening of it. */
  private Period period = ALWAYS;

  private int periodOpening = -1;
  private boolean distrustFuture;
  private long nextExpiry = Long.MAX_VALUE;

  Roller(Rotation rotation, LiveFile live, Runnable compress, Reports reports) {
    this.rotation = rotation;
    this.archives = Archives.of(live.target, rotation);
    this.live = live;
    this.compress = compress;
    this.reports = reports;
  }

  /** Rotates if the batch's next record calls for it. Returns the first record that won't fit. */
  int makeRoom(Batch batch) throws IOException {
    int next = batch.written();
    if (isDueNow(batch, next)) {
      if (!backoff.isDue()) {
        return batch.count();
      }
      live.refresh(false); // Someone may have rotated or emptied it already.
      if (isDueNow(batch, next) && !roll()) {
        return batch.count();
      }
      settlePeriod(timeOf(batch, next));
    }
    long size = Math.max(live.file.size(), live.file.byteOrderMark.length);
    do {
      size += lengthOf(batch, next++);
    } while (next < batch.count() && !isDue(batch, next, size));
    return next;
  }

  private boolean isDueNow(Batch batch, int record) {
    settlePeriod(timeOf(batch, record));
    return isDue(batch, record, live.file.size());
  }

  private boolean isDue(Batch batch, int record, long size) {
    boolean full = size + lengthOf(batch, record) >= rotation.maxBytes();
    return (full || timeOf(batch, record) >= period.end()) && !live.isEmptyAt(size);
  }

  private static int lengthOf(Batch batch, int record) {
    return batch.start(record + 1) - batch.start(record);
  }

  private long timeOf(Batch batch, int record) {
    long time = batch.epochMicros(record) / 1000;
    return distrustFuture ? Math.min(time, System.currentTimeMillis()) : time;
  }

  /** Finds the period of the live file, given the time of the record that comes next. */
  private void settlePeriod(long time) {
    Schedule schedule = rotation.schedule();
    if (schedule == null) {
      return;
    }
    if (live.isEmptyAt(live.file.size())) {
      period = schedule.periodOf(time);
    } else if (periodOpening != live.openings()) {
      period = schedule.periodOf(live.lastWritten());
    }
    periodOpening = live.openings();
    if (time < period.start()) {
      // One wrong date, or a clock that was set back, must not suspend rotation until then.
      long now = System.currentTimeMillis();
      if (period.start() > now + SKEW_MILLIS && Math.abs(time - now) < SKEW_MILLIS) {
        period = schedule.periodOf(time);
        distrustFuture = true;
      }
    }
  }

  long periodStart() {
    return period.start();
  }

  /** Takes another process's word for the live file's period. File times are too coarse. */
  void adoptPeriod(long start) {
    Schedule schedule = rotation.schedule();
    if (schedule != null && start != NO_PERIOD) {
      period = start == period.start() ? period : schedule.periodOf(start);
      periodOpening = live.openings();
    }
  }

  /** Rotates the open file unless it is empty. Returns whether it did. */
  boolean rollNow() throws IOException {
    settlePeriod(System.currentTimeMillis());
    return !live.isEmptyAt(live.file.size()) && roll();
  }

  private boolean roll() throws IOException {
    try {
      // Where it can, the file stays open: after a failure, it might not open again.
      if (rotation.rotator() != null || !FilePaths.isPosix(live.target)) {
        live.close();
      }
      archives.add(period.start());
    } catch (Throwable failure) { // Whatever a namer or a rotator throws, the records must go out.
      reports.add("cannot rotate " + live.target + ", so it keeps growing", failure);
      backoff.failed();
      live.open();
      periodOpening = live.openings();
      return false;
    }
    backoff.succeeded();
    live.close();
    // Before the new file is made, as that may need the room.
    tidy(rotation.retention());
    live.open();
    return true;
  }

  /** Does what an earlier run left undone. As in Python, the count waits for a rollover. */
  void resume() {
    tidy(rotation.retention().withoutCount());
  }

  private void tidy(Retention retention) {
    if (rotation.gzip()) {
      prune(retention.withoutTotal()); // Sizes mean little before compression.
      compress.run();
    } else {
      prune(retention);
    }
  }

  void prune(Retention retention) {
    long now = System.currentTimeMillis();
    try {
      nextExpiry = retention.apply(archives, now);
    } catch (Throwable failure) {
      reports.add("cannot delete the old files of " + live.target, failure);
      nextExpiry = now + SKEW_MILLIS;
    }
  }

  void afterWrite() {
    if (rotation.schedule() == null && nextExpiry == Long.MAX_VALUE) {
      return;
    }
    long now = System.currentTimeMillis();
    if (now >= period.end() && now - period.end() < SKEW_MILLIS) {
      // A period's last records, written just after it. The next run goes by the file's time.
      live.setLastWritten(period.end() - 1);
    }
    if (now >= nextExpiry) {
      resume();
    }
  }
}
