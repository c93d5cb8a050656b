package dev.cordwood.handler.file.internal;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.zone.ZoneOffsetTransition;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Cuts time into the periods of a timed handler, and names them. Immutable.
 *
 * <p>Periods are counted on the wall clock from 1970, so every process and every run agrees on
 * them. All times are milliseconds of the epoch.
 */
final class Schedule {
  static final List<String> UNITS =
      List.of("S", "M", "H", "D", "midnight", "W0", "W1", "W2", "W3", "W4", "W5", "W6");

  /** Keeps the dates within four digits. */
  private static final int MAX_INTERVAL_DAYS = 36_500;

  private static final int DAY_SECONDS = 86_400;

  /** 5 January 1970. */
  private static final int FIRST_MONDAY = 4;

  /** Labels are the first so many characters of this. */
  private static final String FULL_LABEL = "0000-00-00_00-00-00";

  /** From {@code start} up to, and without, {@code end}. */
  record Period(long start, long end) {}

  private final int unitSeconds;
  private final long seconds;
  private final long firstDay;
  private final LocalTime atTime;
  private final ZoneId zone;
  private final int labelLength;

  private Schedule(int unitSeconds, int interval, long firstDay, LocalTime atTime, ZoneId zone) {
    this.unitSeconds = unitSeconds;
    this.seconds = (long) unitSeconds * interval;
    this.firstDay = firstDay;
    this.atTime = atTime;
    this.zone = zone;
    this.labelLength =
        switch (unitSeconds) {
          case 1 -> 19;
          case 60 -> 16;
          case 3600 -> 13;
          default -> 10;
        };
  }

  static Schedule of(String when, int interval, @Nullable LocalTime atTime, ZoneId zone) {
    String unit = when.toUpperCase(Locale.ROOT);
    int unitSeconds =
        switch (unit) {
          case "S" -> 1;
          case "M" -> 60;
          case "H" -> 3600;
          case "D", "MIDNIGHT" -> DAY_SECONDS;
          case "W0", "W1", "W2", "W3", "W4", "W5", "W6" -> 7 * DAY_SECONDS;
          default ->
              throw new InvalidOption("when", "must be one of " + UNITS + ", not '" + when + "'");
        };
    if (interval < 1 || (long) interval * unitSeconds > (long) MAX_INTERVAL_DAYS * DAY_SECONDS) {
      throw new InvalidOption("interval", "must be from 1 up to 100 years, not " + interval);
    }
    int firstDay = 0;
    if (unitSeconds > DAY_SECONDS) {
      // Without a time of day, Python rotates at the midnight that ends the day.
      firstDay = FIRST_MONDAY + (unit.charAt(1) - '0') + (atTime == null ? 1 : 0);
    }
    LocalTime time = atTime == null ? LocalTime.MIDNIGHT : atTime.withNano(0);
    return new Schedule(unitSeconds, interval, firstDay, time, zone);
  }

  Period periodOf(long millis) {
    long second = Math.floorDiv(millis, 1000);
    if (unitSeconds >= DAY_SECONDS) {
      return daysAround(second);
    }
    return new Period(1000 * startOf(second), 1000 * endOf(second));
  }

  private Period daysAround(long second) {
    long days = seconds / DAY_SECONDS;
    long today = LocalDate.ofInstant(Instant.ofEpochSecond(second), zone).toEpochDay();
    // From one period too late, since clocks that go back over midnight repeat yesterday's date.
    long day = today - Math.floorMod(today - firstDay, days) + days;
    while (startOfDay(day) > second) {
      day -= days;
    }
    return new Period(1000 * startOfDay(day), 1000 * startOfDay(day + days));
  }

  private long startOfDay(long day) {
    return ZonedDateTime.of(LocalDate.ofEpochDay(day), atTime, zone).toEpochSecond();
  }

  /** When the wall clock last showed a multiple of the interval, or jumped over one. */
  private long startOf(long second) {
    long start = multipleBefore(second);
    ZoneOffsetTransition change =
        zone.getRules().previousTransition(Instant.ofEpochSecond(second + 1));
    if (change == null || change.toEpochSecond() <= start) {
      return start;
    }
    long changed = change.toEpochSecond();
    boolean jumpedOver = start >= changed - change.getDuration().toSeconds();
    return jumpedOver ? changed : startOf(changed - 1);
  }

  private long endOf(long second) {
    long end = multipleBefore(second) + seconds;
    ZoneOffsetTransition change = zone.getRules().nextTransition(Instant.ofEpochSecond(second));
    if (change == null || change.toEpochSecond() > end) {
      return end;
    }
    long changed = change.toEpochSecond();
    return startOf(changed) == changed ? changed : endOf(changed);
  }

  /** Supposes that the zone's offset never changes. */
  private long multipleBefore(long second) {
    int offset = zone.getRules().getOffset(Instant.ofEpochSecond(second)).getTotalSeconds();
    return second - Math.floorMod(second + offset, seconds);
  }

  /** Python's suffix for a period that starts then, such as {@code 2026-03-14_09}. */
  String label(long start) {
    LocalDateTime time = LocalDateTime.ofInstant(Instant.ofEpochMilli(start), zone);
    String minutes = time.withSecond(0).withNano(0).toString();
    String full = minutes + (time.getSecond() < 10 ? ":0" : ":") + time.getSecond();
    return full.replace('T', '_').replace(':', '-').substring(0, labelLength);
  }

  Pattern labelPattern() {
    return Pattern.compile(FULL_LABEL.substring(0, labelLength).replace("0", "[0-9]"));
  }

  /**
   * The time that a label shows, or null if it is no date. A label in the hour that comes twice
   * means the second one if its file was still written then.
   */
  @Nullable Instant timeOf(String label, long lastWritten) {
    String full = label + FULL_LABEL.substring(labelLength);
    String iso = full.substring(0, 10) + "T" + full.substring(11).replace('-', ':');
    try {
      ZonedDateTime first = LocalDateTime.parse(iso).atZone(zone);
      Instant second = first.withLaterOffsetAtOverlap().toInstant();
      return lastWritten >= second.toEpochMilli() ? second : first.toInstant();
    } catch (DateTimeException notADate) {
      return null;
    }
  }
}
