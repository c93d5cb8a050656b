package dev.cordwood.internal.text;

import java.time.ZoneId;
import java.util.TimeZone;
import org.jspecify.annotations.Nullable;

/** Writes times in one pattern and zone, working each second out only once. */
public final class Timestamps {
  private static final class Second {
    final long epochSecond;
    final Label text;

    Second(long epochSecond, Label text) {
      this.epochSecond = epochSecond;
      this.text = text;
    }
  }

  private final String pattern;
  private final @Nullable Label afterMillis;
  private final TimeZone zone;

  /** Immutable, so a race only repeats the work. */
  private Second last = new Second(Long.MIN_VALUE, Spec.SPACE);

  /**
   * Prepares a strftime pattern, in the system's zone if none is given. Unless {@code afterMillis}
   * is null, the milliseconds and then that text follow the pattern.
   */
  public Timestamps(String pattern, @Nullable String afterMillis, @Nullable ZoneId zone) {
    this.pattern = pattern;
    this.afterMillis = afterMillis == null ? null : new Label(afterMillis);
    this.zone = zone == null ? TimeZone.getDefault() : timeZone(zone.normalized());
  }

  /** Python's {@code asctime}: the {@code datefmt}, or else {@code 2003-07-08 16:49:45,896}. */
  public static Timestamps asctime(@Nullable String datefmt, @Nullable ZoneId zone) {
    return datefmt == null || datefmt.isEmpty()
        ? new Timestamps("%Y-%m-%d %H:%M:%S,", "", zone)
        : new Timestamps(datefmt, null, zone);
  }

  public void write(Utf8Buffer out, long epochMicros) {
    long epochSecond = Math.floorDiv(epochMicros, 1_000_000);
    Second second = last;
    if (second.epochSecond != epochSecond) {
      second = new Second(epochSecond, new Label(Strftime.format(pattern, epochSecond, zone)));
      last = second;
    }
    out.append(second.text);
    if (afterMillis != null) {
      out.appendDigits((int) (epochMicros - epochSecond * 1_000_000) / 1000, 3).append(afterMillis);
    }
  }

  private static TimeZone timeZone(ZoneId zone) {
    return zone.getId().equals("Z") ? TimeZone.getTimeZone("UTC") : TimeZone.getTimeZone(zone);
  }
}
