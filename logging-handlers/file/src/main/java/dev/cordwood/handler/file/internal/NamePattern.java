package dev.cordwood.handler.file.internal;

import dev.cordwood.spi.OptionException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Year;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Makes names from a time and an index, and reads them back. Immutable.
 *
 * <p>A name is read only if some time and index give exactly that name, which keeps out the files
 * of other handlers and of people.
 */
final class NamePattern {
  /** The place of the index, which is padded on the left to a width. */
  record Index(int width, char padding) {}

  /** What a name shows. The time is {@link Archive#NO_DATE} if the pattern has no date. */
  record Reading(long time, int index) {}

  private static final int MAX_FIELDS = 20;
  private static final int MAX_FIELDS_OF_ANY_WIDTH = 6;

  final ZoneId zone;
  final Pattern regex;

  /** Each is a {@code String}, a {@link DateField} or an {@link Index}. */
  private final List<Object> parts;

  private final ChronoUnit finest;

  NamePattern(List<Object> parts, ZoneId zone) {
    this.parts = List.copyOf(parts);
    this.zone = zone;
    StringBuilder expression = new StringBuilder();
    ChronoUnit unit = ChronoUnit.FOREVER;
    for (Object part : parts) {
      if (part instanceof DateField field) {
        expression.append('(').append(field.regex()).append(')');
        unit = field.unit().compareTo(unit) < 0 ? field.unit() : unit;
      } else {
        expression.append(part instanceof Index ? " *(\\d{1,9})" : Pattern.quote((String) part));
      }
    }
    this.regex = Pattern.compile(expression.toString());
    this.finest = unit;
  }

  /**
   * Refuses a pattern whose names would take too long to read. Each field that has no fixed width
   * multiplies the ways in which a name can be split.
   */
  void checkLimits(String option) {
    int fields = 0;
    int ofAnyWidth = 0;
    for (Object part : parts) {
      fields += part instanceof String ? 0 : 1;
      if (part instanceof Index || (part instanceof DateField field && !field.isNumber())) {
        ofAnyWidth++;
      }
    }
    if (fields > MAX_FIELDS || ofAnyWidth > MAX_FIELDS_OF_ANY_WIDTH) {
      throw new OptionException(
          option,
          "has too many fields: the limit is "
              + MAX_FIELDS
              + ", of which "
              + MAX_FIELDS_OF_ANY_WIDTH
              + " may be indexes or words such as a month's name");
    }
  }

  boolean hasDate() {
    return finest != ChronoUnit.FOREVER;
  }

  boolean hasIndex() {
    return parts.stream().anyMatch(part -> part instanceof Index);
  }

  String format(long time, int index) {
    return format(Instant.ofEpochMilli(hasDate() ? time : 0).atZone(zone), index);
  }

  private String format(ZonedDateTime time, int index) {
    StringBuilder name = new StringBuilder();
    for (Object part : parts) {
      if (part instanceof DateField field) {
        field.formatter().formatTo(time, name);
      } else if (part instanceof Index place) {
        String digits = Integer.toString(index);
        name.append(
            String.valueOf(place.padding).repeat(Math.max(0, place.width - digits.length())));
        name.append(digits);
      } else {
        name.append(part);
      }
    }
    return name.toString();
  }

  /**
   * Returns what the name shows, or null if this pattern would never give it.
   *
   * @param lastWritten the file's own time, which decides what the name leaves open: its year if it
   *     shows none, or which pass of an hour that comes twice
   */
  @Nullable Reading read(String name, long lastWritten) {
    Matcher matcher = regex.matcher(name);
    if (!matcher.matches()) {
      return null;
    }
    int index = 0;
    int group = 0;
    Map<Character, String> shown = new HashMap<>();
    for (Object part : parts) {
      if (part instanceof Index) {
        index = Integer.parseInt(matcher.group(++group));
      } else if (part instanceof DateField field) {
        String text = matcher.group(++group);
        if (field.isNumber() && text.length() <= 9) {
          shown.put(field.letter(), text);
        }
      }
    }
    if (!hasDate()) {
      return name.equals(format(0, index)) ? new Reading(Archive.NO_DATE, index) : null;
    }
    ZonedDateTime near = Instant.ofEpochMilli(lastWritten).atZone(zone);
    List<LocalTime> times = possibleTimes(shown, near);
    for (LocalDate date : possibleDates(shown, near.toLocalDate())) {
      for (LocalTime time : times) {
        ZonedDateTime first = ZonedDateTime.of(date, time, zone);
        ZonedDateTime second = first.withLaterOffsetAtOverlap();
        boolean secondFirst = !near.isBefore(second);
        for (ZonedDateTime guess : secondFirst ? List.of(second, first) : List.of(first, second)) {
          if (name.equals(format(guess, index))) {
            return new Reading(startOfWeek(guess, name, index).toInstant().toEpochMilli(), index);
          }
        }
      }
    }
    return null;
  }

  /** Any day of a week gives the week's name, but the name must always be read as one time. */
  private ZonedDateTime startOfWeek(ZonedDateTime day, String name, int index) {
    ZonedDateTime start = day;
    for (int i = 0; i < 6 && finest == ChronoUnit.WEEKS; i++) {
      if (name.equals(format(start.minusDays(1), index))) {
        start = start.minusDays(1);
      }
    }
    return start;
  }

  /** The dates that agree with the numbers in a name, the nearest first. */
  private List<LocalDate> possibleDates(Map<Character, String> shown, LocalDate near) {
    int year = number(shown, "yu", -1);
    int month = number(shown, "ML", finest == ChronoUnit.YEARS ? 1 : -1);
    int day = number(shown, "d", finest.compareTo(ChronoUnit.MONTHS) >= 0 ? 1 : -1);
    // A week's year, which Y shows, is not the calendar's around New Year.
    int slack = year < 0 ? 1 : 0;
    year = year < 0 ? number(shown, "Y", near.getYear()) : year;
    year = year < 100 ? 2000 + year : Math.min(year, 9999);
    List<LocalDate> dates = new ArrayList<>();
    for (int y = year - slack; y <= year + slack; y++) {
      for (int m = 1; m <= 12; m++) {
        int length = month < 0 || m == month ? Year.of(y).atMonth(m).lengthOfMonth() : 0;
        for (int d = 1; d <= length; d++) {
          if (day < 0 || d == day) {
            dates.add(LocalDate.of(y, m, d));
          }
        }
      }
    }
    dates.sort(Comparator.comparingLong(date -> Math.abs(date.toEpochDay() - near.toEpochDay())));
    return dates;
  }

  private List<LocalTime> possibleTimes(Map<Character, String> shown, ZonedDateTime near) {
    int hour = number(shown, "Hk", -1);
    boolean eitherHalf =
        hour < 0 && (number(shown, "hK", -1) >= 0 || finest == ChronoUnit.HALF_DAYS);
    if (eitherHalf) {
      hour = number(shown, "hK", 0) % 12 + (near.getHour() < 12 ? 0 : 12);
    } else if (hour < 0) {
      hour = finest.compareTo(ChronoUnit.HOURS) < 0 ? near.getHour() : 0;
    }
    String fraction = (shown.getOrDefault('S', "") + "000000000").substring(0, 9);
    LocalTime time =
        LocalTime.of(
            hour % 24,
            number(shown, "m", 0) % 60,
            number(shown, "s", 0) % 60,
            Integer.parseInt(fraction));
    return eitherHalf ? List.of(time, time.plusHours(12)) : List.of(time);
  }

  private static int number(Map<Character, String> shown, String letters, int otherwise) {
    for (int i = 0; i < letters.length(); i++) {
      String digits = shown.get(letters.charAt(i));
      if (digits != null) {
        return Integer.parseInt(digits);
      }
    }
    return otherwise;
  }
}
