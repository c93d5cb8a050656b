package dev.cordwood.bridge.pattern.internal;

import dev.cordwood.Formatter;
import dev.cordwood.LogBuffer;
import dev.cordwood.LogBuffer.Literal;
import dev.cordwood.LogRecord;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.function.LongFunction;

/** Writes the time by one of Java's date patterns, working each second out only once. */
public final class JavaTime implements Formatter {
  /** The text before and after the fraction, in one second. */
  private record Second(long epochSecond, Literal before, Literal after) {}

  /** For the number of digits: a point and as many as the fraction needs, or else nothing. */
  public static final int AS_NEEDED = -1;

  private static final int[] MICROS_PER_UNIT = {1_000_000, 100_000, 10_000, 1000, 100, 10, 1};

  private final LongFunction<String> before;
  private final int digits;
  private final LongFunction<String> after;

  /** Immutable, so a race only repeats the work. */
  private Second last;

  /**
   * A time whose text is a function of the second but for a fraction of some digits, maybe none.
   */
  public JavaTime(LongFunction<String> before, int digits, LongFunction<String> after) {
    this.before = before;
    this.digits = digits;
    this.after = after;
    // This also loads the zone and the names now, and not when the stack or the heap is short.
    last = workOut(Math.floorDiv(System.currentTimeMillis(), 1000));
  }

  /**
   * The writer for a pattern of {@link DateTimeFormatter}'s.
   *
   * @throws IllegalArgumentException if the pattern is not valid
   */
  public static Formatter of(String pattern, ZoneId zone, Locale locale) {
    try {
      return compile(pattern, zone, locale);
    } catch (ClassCastException e) { // The JDK's own failure on a pattern such as "ppHmm".
      throw new IllegalArgumentException("a padded number cannot stand right before another", e);
    } catch (IndexOutOfBoundsException e) { // JDK 17 fails so on a year of eleven digits or more.
      throw new IllegalArgumentException("a year has too many digits", e);
    } catch (DateTimeException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }

  private static Formatter compile(String pattern, ZoneId zone, Locale locale) {
    DateTimeFormatter whole = DateTimeFormatter.ofPattern(pattern, locale).withZone(zone);
    String letters = withoutQuoted(pattern);
    if (letters.indexOf('p') >= 0) {
      tryWidestTimes(whole, zone);
    }
    int from = letters.indexOf('S');
    int to = letters.lastIndexOf('S') + 1;
    boolean oneFraction = from < 0 || letters.substring(from, to).replace("S", "").isEmpty();
    if (!oneFraction || letters.chars().anyMatch(letter -> "nNAp[".indexOf(letter) >= 0)) {
      return uncached(whole);
    }
    return from < 0
        ? new JavaTime(bySecond(pattern, zone, locale), 0, second -> "")
        : new JavaTime(
            bySecond(pattern.substring(0, from), zone, locale),
            to - from,
            bySecond(pattern.substring(to), zone, locale));
  }

  /**
   * A field that outgrows its padding throws, so "pd" would lose every record from the tenth of a
   * month. This tries each month's and weekday's name, with the longest numbers.
   */
  private static void tryWidestTimes(DateTimeFormatter format, ZoneId zone) {
    for (int month = 1; month <= 12; month++) {
      for (int day = 22; day <= 28; day++) {
        int hour = day % 2 == 0 ? 10 : 22;
        format.formatTo(
            ZonedDateTime.of(2031, month, day, hour, 59, 59, 999_999_999, zone),
            new StringBuilder());
      }
    }
  }

  /** The writer for a format that may change at any moment. */
  public static Formatter uncached(DateTimeFormatter format) {
    Instant whole = Instant.ofEpochSecond(0);
    boolean precise = !format.format(whole).equals(format.format(whole.plusNanos(999_000)));
    return new Formatter() {
      @Override
      public void format(LogRecord record, LogBuffer out) {
        out.append(format.format(record.created()));
      }

      @Override
      public boolean needsPreciseTime() {
        return precise;
      }
    };
  }

  public static LongFunction<String> bySecond(String pattern, ZoneId zone, Locale locale) {
    DateTimeFormatter format = DateTimeFormatter.ofPattern(pattern, locale).withZone(zone);
    return second -> format.format(Instant.ofEpochSecond(second));
  }

  /** The pattern with spaces in place of its quoted text. */
  public static String withoutQuoted(String pattern) {
    char[] letters = pattern.toCharArray();
    boolean quoted = false;
    for (int i = 0; i < letters.length; i++) {
      quoted ^= letters[i] == '\'';
      letters[i] = quoted ? ' ' : letters[i];
    }
    return new String(letters);
  }

  @Override
  public void format(LogRecord record, LogBuffer out) {
    long epochMicros = record.epochMicros();
    long epochSecond = Math.floorDiv(epochMicros, 1_000_000);
    Second second = last;
    if (second.epochSecond != epochSecond) {
      second = workOut(epochSecond);
      last = second;
    }
    out.append(second.before);
    if (digits != 0) {
      int micros = (int) (epochMicros - epochSecond * 1_000_000);
      if (digits == 3) {
        out.appendDigits(micros / 1000, 3); // The usual case is spared a real division.
      } else if (digits == AS_NEEDED) {
        writeShortest(micros, out);
      } else if (digits <= 6) {
        out.appendDigits(micros / MICROS_PER_UNIT[digits], digits);
      } else {
        out.appendDigits(micros, 6).appendDigits(0, digits - 6);
      }
      out.append(second.after);
    }
  }

  @Override
  public boolean needsPreciseTime() {
    return digits > 3 || digits == AS_NEEDED;
  }

  private static void writeShortest(int micros, LogBuffer out) {
    int needed = 6;
    int rest = micros;
    for (; needed > 0 && rest % 10 == 0; needed--) {
      rest /= 10;
    }
    if (needed > 0) {
      out.append('.').appendDigits(rest, needed);
    }
  }

  private Second workOut(long epochSecond) {
    return new Second(
        epochSecond, Literal.of(before.apply(epochSecond)), Literal.of(after.apply(epochSecond)));
  }
}
