package dev.cordwood.filter.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cordwood.Level;
import dev.cordwood.LogRecord;
import dev.cordwood.internal.Exit;
import dev.cordwood.internal.Internals;
import dev.cordwood.internal.SummarizingFilter;
import dev.cordwood.internal.Timers;
import dev.cordwood.internal.Workers;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Passes the first few records of a kind in a window of time, and owes a summary of the rest.
 *
 * <p>The first record of a kind opens its window. The summary is sent when the window ends or is
 * forgotten, or on a flush; always outside the lock.
 */
public abstract class WindowedFilter implements SummarizingFilter {
  public static final String USABLE = "must be from a millisecond to 365 days";

  /** Longer keys are kept as digests, so that their memory is bounded. */
  private static final int LONGEST_KEY = 200;

  /** Spares the timer a scan for each of many windows that end close together. */
  private static final long LEAST_TIMER_MILLIS = 20;

  private final int limit;
  private final long windowNanos;
  private final int maxKeys;
  private final LongSupplier nanoTime;
  private final OwedAtExit atExit = OwedAtExit.INSTANCE;

  // Guarded by this. Each place's windows are in order of last use.
  private final Map<Object, Map<Object, Window>> places = new WeakHashMap<>();
  private boolean timerSet;
  private long timerDue;

  private static final class Window {
    final long end;
    int passed;
    @Nullable Debt debt;

    Window(long end) {
      this.end = end;
    }
  }

  /** The records that a window has held back since its last summary. */
  private static final class Debt {
    final LogRecord sample;
    final Consumer<LogRecord> downstream;
    Level highest;
    long count;

    Debt(LogRecord sample, Consumer<LogRecord> downstream) {
      this.sample = sample;
      this.downstream = downstream;
      this.highest = sample.level();
    }
  }

  WindowedFilter(int limit, Duration window, int maxKeys, LongSupplier nanoTime) {
    this.limit = limit;
    this.windowNanos = window.toNanos();
    this.maxKeys = maxKeys;
    this.nanoTime = nanoTime;
  }

  public static boolean isUsable(Duration window) {
    return window.compareTo(Duration.ofMillis(1)) >= 0
        && window.compareTo(Duration.ofDays(365)) <= 0;
  }

  /** What records of one kind have in common, or null for a record that always passes. */
  abstract @Nullable String keyOf(LogRecord record);

  /** Leaves only what a summary needs of the record, which has already lost its exception. */
  abstract void reduce(LogRecord record, LogRecord.Builder sample);

  /** Gives the summary its text and its count. */
  abstract void summarize(LogRecord sample, long count, LogRecord.Builder summary);

  /** For a filter that wraps this one, and so has nowhere to send summaries. */
  @Override
  public final @Nullable LogRecord apply(LogRecord record) {
    return apply(record, this, summary -> {});
  }

  @Override
  public final @Nullable LogRecord apply(
      LogRecord record, Object place, Consumer<LogRecord> downstream) {
    String text = keyOf(record);
    if (text == null) {
      return record;
    }
    if (isTooLateToHold(record)) {
      flush();
      return record;
    }
    Object key = text.length() <= LONGEST_KEY ? text : digest(text);
    List<Debt> due = new ArrayList<>(0);
    Verdict verdict = judge(place, key, record.level(), null, due);
    if (verdict == Verdict.NEEDS_DEBT) {
      Debt debt = new Debt(sampleOf(record), downstream); // Runs users' code, so not in judge().
      verdict = judge(place, key, record.level(), debt, due);
      if (isTooLateToHold(record)) {
        flush();
      }
    }
    pay(due);
    return verdict == Verdict.PASS ? record : null;
  }

  /**
   * At exit there may be no later moment for a summary. There is one for a backlog that a worker
   * brings from a queue or buffer, which drains its targets afterwards.
   */
  private static boolean isTooLateToHold(LogRecord record) {
    return Exit.isUnderWay()
        && (!Workers.isCurrentThread() || Internals.get().isFromWorker(record));
  }

  private enum Verdict {
    PASS,
    HOLD,
    NEEDS_DEBT
  }

  private synchronized Verdict judge(
      Object place, Object key, Level level, @Nullable Debt fresh, List<Debt> due) {
    long now = nanoTime.getAsLong();
    Map<Object, Window> windows =
        places.computeIfAbsent(place, unused -> new LinkedHashMap<>(16, 0.75f, true));
    Window window = windows.get(key);
    if (window == null || now - window.end >= 0) {
      window = new Window(now + windowNanos);
      collect(windows.put(key, window), due);
      if (windows.size() > maxKeys) {
        collect(windows.remove(windows.keySet().iterator().next()), due);
      }
    }
    if (window.passed < limit) {
      window.passed++;
      return Verdict.PASS;
    }
    Debt debt = window.debt;
    if (debt == null) {
      if (fresh == null) {
        return Verdict.NEEDS_DEBT;
      }
      debt = fresh;
      window.debt = fresh;
      atExit.add(this);
      setTimer(window.end, now);
    }
    debt.count++;
    debt.highest = level.isAtLeast(debt.highest) ? level : debt.highest;
    return Verdict.HOLD;
  }

  private static void collect(@Nullable Window window, List<Debt> due) {
    if (window != null && window.debt != null) {
      due.add(window.debt);
      window.debt = null;
    }
  }

  private void setTimer(long end, long now) {
    if (!timerSet || end - timerDue < 0) {
      timerSet = true;
      timerDue = end;
      long millis = TimeUnit.NANOSECONDS.toMillis(end - now) + LEAST_TIMER_MILLIS;
      Timers.after(millis, () -> pay(onTimer(end)));
    }
  }

  private synchronized List<Debt> onTimer(long setFor) {
    if (setFor == timerDue) {
      timerSet = false;
    }
    return takeDebts(false);
  }

  @Override
  public final void flush() {
    pay(takeDebts(true));
  }

  private synchronized List<Debt> takeDebts(boolean all) {
    long now = nanoTime.getAsLong();
    List<Debt> due = new ArrayList<>();
    long soonest = Long.MAX_VALUE;
    for (Map<Object, Window> windows : places.values()) {
      for (Window window : windows.values()) {
        if (all || now - window.end >= 0) {
          collect(window, due);
        } else if (window.debt != null) {
          soonest = Math.min(soonest, window.end - now);
        }
      }
    }
    if (soonest == Long.MAX_VALUE) {
      atExit.remove(this);
    } else {
      setTimer(now + soonest, now);
    }
    return due;
  }

  private LogRecord sampleOf(LogRecord record) {
    LogRecord.Builder sample = record.toBuilder().throwable(null).stackInfo(null);
    reduce(record, sample);
    return sample.build().snapshot();
  }

  private void pay(List<Debt> due) {
    for (Debt debt : due) {
      LogRecord.Builder summary = debt.sample.toBuilder().level(debt.highest);
      summarize(debt.sample, debt.count, summary.created(Instant.now()));
      debt.downstream.accept(summary.build());
    }
  }

  private static Object digest(String key) {
    try {
      return ByteBuffer.wrap(MessageDigest.getInstance("SHA-256").digest(key.getBytes(UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has SHA-256", e);
    }
  }
}
