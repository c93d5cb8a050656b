package dev.cordwood;

import dev.cordwood.internal.Reporter;
import dev.cordwood.internal.ThreadTag;
import dev.cordwood.internal.text.Headroom;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Where a handler accounts for its records and reports its failures. Only code that implements a
 * {@link Handler} needs it.
 *
 * <p>All methods are thread-safe. The counting ones never block and may be called under a lock;
 * {@link #report} may not.
 */
public final class Ledger {
  private final Handler handler;
  private final Reporter reporter = new Reporter();

  private final AtomicLong accepted = new AtomicLong();
  private final AtomicLong delivered = new AtomicLong();
  private final AtomicLong lost = new AtomicLong();
  private final AtomicLong withdrawn = new AtomicLong();
  private final AtomicLong filtered = new AtomicLong();
  private final AtomicLong truncated = new AtomicLong();

  private final AtomicLong unannounced = new AtomicLong();
  private volatile boolean deliveredSinceLoss;

  /** Lost records for which even {@link #lost} could not be called yet. Guarded by this. */
  int lostOnAFullStack;

  Ledger(Handler handler) {
    this.handler = handler;
    // A notice boxes its count. Done first on a full stack, that would break Long for good.
    Long unused = 0L;
  }

  /** Counts pending records that did not come through {@code emit}, such as a spool's backlog. */
  public void accepted(long records) {
    accepted.addAndGet(records);
  }

  /** Counts pending records as delivered. */
  public void delivered(long records) {
    if (unannounced.get() != 0 && records > 0) {
      deliveredSinceLoss = true;
    }
    delivered.addAndGet(records);
  }

  /** Counts pending records as lost. Say why with {@link #report}. */
  public void lost(long records) {
    deliveredSinceLoss = false;
    unannounced.addAndGet(records);
    lost.addAndGet(records); // It comes last, so a call that overflows the stack can be repeated.
  }

  /** Counts pending records as filtered after all, such as those that a ring overwrites. */
  public void discarded(long records) {
    withdrawn.addAndGet(records);
  }

  /** Counts records that were cut to fit. They are still to be delivered or lost. */
  public void truncated(long records) {
    truncated.addAndGet(records);
  }

  /**
   * Reports a failure as the {@link ErrorPolicy} says. Reports with the same {@code what} are rate
   * limited together, so keep counts out of it. It must hold no secret.
   */
  public void report(String what, @Nullable Throwable cause) {
    try {
      reporter.report(handler + ": " + what, cause);
    } catch (VirtualMachineError | LinkageError noRoomToReport) {
      // The counters still show the loss.
    }
  }

  /** How many records were lost without a loss notice having told the destination yet. */
  public long unannouncedLosses() {
    return unannounced.get();
  }

  /**
   * Returns {@link #unannouncedLosses} and sets it to zero. It is for a handler that stores the
   * number for its next run.
   */
  public long takeUnannouncedLosses() {
    return unannounced.getAndSet(0);
  }

  /** Adds records that an earlier run or handler lost to the number in the next loss notice. */
  public void addUnannouncedLosses(long records) {
    unannounced.addAndGet(records);
  }

  /**
   * If records were lost and one has been delivered since, returns a record that says how many,
   * once. It is already counted as accepted: send it, and count it, like any other.
   */
  public @Nullable LogRecord takeLossNotice() {
    return deliveredSinceLoss ? takeLossNoticeNow() : null;
  }

  /**
   * As {@link #takeLossNotice}, but without waiting for a delivery. It is for a handler that knows
   * by other means that there is room again, as a queue does.
   */
  public @Nullable LogRecord takeLossNoticeNow() {
    while (true) {
      long count = unannounced.get();
      if (count == 0) {
        deliveredSinceLoss = false;
        return null;
      }
      Headroom.requireRoomForALock(); // The handler needs room to count the notice's fate.
      LogRecord notice = notice(count); // It is made first, so that a full heap loses no count.
      if (unannounced.compareAndSet(count, 0)) {
        deliveredSinceLoss = false;
        accepted(1);
        return notice;
      }
    }
  }

  private LogRecord notice(long count) {
    // An earlier notice may itself have been lost, so give the total too.
    long total = lost.get();
    String text = handler + " lost " + count + (count == 1 ? " record" : " records");
    LogRecord.Builder notice =
        LogRecord.builder("cordwood", Level.WARNING)
            .message(total > count ? text + " (" + total + " in all)" : text)
            .field("lost", count);
    // Network handlers turn away what a worker logs, and a queue's worker may be making this.
    notice.thread = new ThreadTag(notice.thread.id, notice.thread.name.toString(), false);
    return notice.build();
  }

  void filtered() {
    filtered.incrementAndGet();
  }

  synchronized void countLostOnAFullStack() {
    if (lostOnAFullStack > 0) {
      lost(lostOnAFullStack);
      lostOnAFullStack = 0;
    }
  }

  Counters snapshot() {
    countLostOnAFullStack();
    // Outcomes are read before arrivals, so that pending is never negative.
    long deliveredNow = delivered.get();
    long lostNow = lost.get();
    long withdrawnNow = withdrawn.get();
    long acceptedNow = accepted.get() - withdrawnNow;
    return new Counters(
        acceptedNow, deliveredNow, lostNow, filtered.get() + withdrawnNow, truncated.get());
  }
}
