package dev.cordwood.handler.file.internal;

import java.time.DayOfWeek;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.temporal.ChronoUnit;
import java.time.temporal.IsoFields;
import java.time.temporal.TemporalField;
import java.time.temporal.WeekFields;
import org.jspecify.annotations.Nullable;

/**
 * One field of a date in a file's name, such as the month.
 *
 * @param letter its letter in a Java date pattern
 * @param regex what its text looks like
 * @param unit how often it changes
 */
record DateField(char letter, DateTimeFormatter formatter, String regex, ChronoUnit unit) {
  private static final String WORD = "[^/]{1,40}?";

  /**
   * The field for a run of one letter in a Java date pattern.
   *
   * @throws IllegalArgumentException if there is none
   */
  static DateField of(char letter, int count) {
    if (count > 10) { // JDK 17 accepts a longer year, and then fails to write it.
      throw new IllegalArgumentException("the letter " + letter + " stands more than 10 times");
    }
    DateTimeFormatter formatter = DateTimeFormatter.ofPattern(String.valueOf(letter).repeat(count));
    String digits = count == 1 ? "\\d{1,2}" : "\\d{" + count + "}";
    String regex =
        switch (letter) {
          case 'y', 'u', 'Y' -> count == 2 ? digits : "\\d{" + Math.max(4, count) + "}";
          case 'M', 'L' -> count <= 2 ? digits : WORD;
          case 'D' -> "\\d{" + count + ",3}";
          case 'S' -> "\\d{" + count + "}";
          case 'd', 'H', 'k', 'h', 'K', 'm', 's', 'w' -> digits;
          default -> WORD;
        };
    ChronoUnit unit =
        switch (letter) {
          case 's', 'S', 'n', 'N', 'A' -> ChronoUnit.SECONDS;
          case 'm' -> ChronoUnit.MINUTES;
          case 'H', 'k', 'h', 'K' -> ChronoUnit.HOURS;
          case 'a' -> ChronoUnit.HALF_DAYS;
          case 'd', 'D', 'E', 'e', 'c', 'F' -> ChronoUnit.DAYS;
          case 'w', 'W' -> ChronoUnit.WEEKS;
          case 'M', 'L', 'Q', 'q' -> ChronoUnit.MONTHS;
          case 'y', 'u', 'Y' -> ChronoUnit.YEARS;
          default -> ChronoUnit.FOREVER;
        };
    return new DateField(letter, formatter, regex, unit);
  }

  /** The field for one of strftime's week directives, which have no letter in Java. */
  static @Nullable DateField ofWeekDirective(char directive) {
    return switch (directive) {
      case 'U' -> number('w', WeekFields.of(DayOfWeek.SUNDAY, 7).weekOfYear(), 2);
      case 'W' -> number('w', WeekFields.of(DayOfWeek.MONDAY, 7).weekOfYear(), 2);
      case 'V' -> number('w', IsoFields.WEEK_OF_WEEK_BASED_YEAR, 2);
      case 'G' -> number('Y', IsoFields.WEEK_BASED_YEAR, 4);
      default -> null;
    };
  }

  private static DateField number(char letter, TemporalField field, int width) {
    DateField like = of(letter, width);
    DateTimeFormatter formatter =
        new DateTimeFormatterBuilder().appendValue(field, width).toFormatter();
    return new DateField(letter, formatter, like.regex, like.unit);
  }

  boolean isNumber() {
    return !regex.equals(WORD);
  }
}
