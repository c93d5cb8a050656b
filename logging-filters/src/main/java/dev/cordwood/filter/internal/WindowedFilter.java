package dev.cordwood.filter.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cordwood.Filter;
import dev.cordwood.Level;
import dev.cordwood.LogRecord;
import dev.cordwood.spi.Background;
import dev.cordwood.spi.BackgroundTimer;
import dev.cordwood.spi.Summaries;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Passes the first few records of a kind in a window of time, and owes a summary of the rest.
 *
 * <p>The first record of a kind opens its window. The summary is sent when the window ends or is
 * forgotten, or on a flush; always outside the lock.
 */
public abstract class WindowedFilter implements Filter {
  public static final String USABLE = "must be from a millisecond to 365 days";

  /** Longer keys are kept as digests, so that their memory is bounded. */
  private static final int LONGEST_KEY = 200;

  /** Spares the timer a scan for each of many windows that end close together. */
  private static final long LEAST_TIMER_MILLIS = 20;

  /** For a filter that code calls directly, outside any logger or handler. */
  private static final Summaries NOWHERE =
      new Summaries() {
        @Override
        public void send(LogRecord summary) {}

        @Override
        public boolean beforeFlush(Runnable task) {
          return true;
        }
      };

  private final int limit;
  private final long windowNanos;
  private final int maxKeys;
  private final LongSupplier nanoTime;

  /** Each logger or handler that shares the filter counts for itself. Guarded by this. */
  private final Map<Object, Place> places = new WeakHashMap<>();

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
    final Summaries downstream;
    Level highest;
    long count;

    Debt(LogRecord sample, Summaries downstream) {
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

  @Override
  public final @Nullable LogRecord apply(LogRecord record) {
    String text = keyOf(record);
    if (text == null) {
      return record;
    }
    Summaries downstream = Objects.requireNonNullElse(Summaries.current(), NOWHERE);
    Place place = placeOf(downstream);
    Object key = text.length() <= LONGEST_KEY ? text : digest(text);
    List<Debt> due = new ArrayList<>(0);
    Verdict verdict = place.judge(key, record.level(), null, due);
    if (verdict == Verdict.NEEDS_DEBT) {
      Debt debt = new Debt(sampleOf(record), downstream); // It runs users' code, so not in judge().
      verdict = place.judge(key, record.level(), debt, due);
    }
    pay(due);
    return verdict == Verdict.PASS ? record : null;
  }

  private synchronized Place placeOf(Summaries downstream) {
    return places.computeIfAbsent(downstream, unused -> new Place());
  }

  private enum Verdict {
    PASS,
    HOLD,
    NEEDS_DEBT
  }

  /** The windows of one logger or handler. It has its own timer, as its summaries may stall. */
  private final class Place {
    @SuppressWarnings("UnnecessaryLambda") // Its identity keeps it from being added twice.
    private final Runnable payAll = () -> pay(takeDebts(true));

    private final BackgroundTimer timer = Background.timer(() -> pay(takeDebts(false)));

    /** In order of last use. Guarded by this. */
    private final Map<Object, Window> windows = new LinkedHashMap<>(16, 0.75f, true);

    synchronized Verdict judge(Object key, Level level, @Nullable Debt fresh, List<Debt> due) {
      long now = nanoTime.getAsLong();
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
        if (!fresh.downstream.beforeFlush(payAll)) {
          return Verdict.PASS; // The JVM is about to halt, so there would be no summary.
        }
        setTimer(window.end - now);
        debt = fresh;
        window.debt = fresh;
      }
      debt.count++;
      debt.highest = level.isAtLeast(debt.highest) ? level : debt.highest;
      return Verdict.HOLD;
    }

    private void setTimer(long nanos) {
      timer.runAfterMillis(TimeUnit.NANOSECONDS.toMillis(nanos) + LEAST_TIMER_MILLIS);
    }

    private synchronized List<Debt> takeDebts(boolean all) {
      long now = nanoTime.getAsLong();
      List<Debt> due = new ArrayList<>();
      long soonest = Long.MAX_VALUE;
      for (Window window : windows.values()) {
        if (all || now - window.end >= 0) {
          collect(window, due);
        } else if (window.debt != null) {
          soonest = Math.min(soonest, window.end - now);
        }
      }
      if (soonest == Long.MAX_VALUE) {
        timer.cancel();
      } else {
        setTimer(soonest);
      }
      return due;
    }
  }

  private static void collect(@Nullable Window window, List<Debt> due) {
    if (window != null && window.debt != null) {
      due.add(window.debt);
      window.debt = null;
    }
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
      debt.downstream.send(summary.build());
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
