package dev.cordwood.internal.text;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.IsoFields;
import java.util.Date;
import java.util.Locale;
import java.util.TimeZone;
import org.jspecify.annotations.Nullable;

/** Python's {@code time.strftime} as it behaves on Linux, in the C locale. */
public final class Strftime {
  private static final int MAX_WIDTH = 200;

  private final long epochSecond;
  private final TimeZone zone;
  private final int offsetSeconds;
  private final LocalDateTime time;

  private Strftime(long epochSecond, TimeZone zone) {
    this.epochSecond = epochSecond;
    this.zone = zone;
    offsetSeconds = zone.getOffset(epochSecond * 1000) / 1000;
    time = LocalDateTime.ofEpochSecond(epochSecond + offsetSeconds, 0, ZoneOffset.UTC);
  }

  /** Formats a time. A directive that C does not know is copied as it stands. */
  public static String format(String pattern, long epochSecond, TimeZone zone) {
    return new Strftime(epochSecond, zone).expand(pattern);
  }

  private String expand(String pattern) {
    StringBuilder out = new StringBuilder();
    int at = 0;
    for (int sign = pattern.indexOf('%'); sign >= 0; sign = pattern.indexOf('%', at)) {
      out.append(pattern, at, sign);
      at = directive(out, pattern, sign);
    }
    return out.append(pattern, at, pattern.length()).toString();
  }

  /** Expands {@code %[flags][width][E|O]letter}, and returns where it ends. */
  private int directive(StringBuilder out, String pattern, int sign) {
    int at = sign + 1;
    char padding = 0;
    boolean upper = false;
    boolean swapCase = false;
    for (; isOneOf(pattern, at, "_-0^#"); at++) {
      char flag = pattern.charAt(at);
      upper |= flag == '^';
      swapCase |= flag == '#';
      padding = flag == '^' || flag == '#' ? padding : flag;
    }
    int width = 0;
    for (; isOneOf(pattern, at, "0123456789"); at++) {
      width = Math.min(MAX_WIDTH, width * 10 + pattern.charAt(at) - '0');
    }
    if (isOneOf(pattern, at, "EO")) {
      String modifiable = pattern.charAt(at) == 'E' ? "cCxXyY" : "bBhCdeHIjklmMSuUVwWygG";
      at += isOneOf(pattern, at + 1, modifiable) ? 1 : 0;
    }
    char letter = at < pattern.length() ? pattern.charAt(at++) : 0;
    String text = number(letter, padding, width);
    if (text == null) {
      text = text(letter);
    }
    if (text == null) {
      text = pattern.substring(sign, at);
    }
    if (letter == 'P' || (swapCase && (letter == 'p' || letter == 'Z'))) {
      text = text.toLowerCase(Locale.ROOT);
    } else if (upper || (swapCase && "aAbBh".indexOf(letter) >= 0)) {
      text = text.toUpperCase(Locale.ROOT);
    }
    out.append(padded(text, width, padding == '0' ? "0" : " "));
    return at;
  }

  private @Nullable String number(char letter, char padding, int width) {
    int weekday = time.getDayOfWeek().getValue();
    long value =
        switch (letter) {
          case 'Y' -> time.getYear();
          case 'y' -> Math.floorMod(time.getYear(), 100);
          case 'C' -> time.getYear() / 100;
          case 'm' -> time.getMonthValue();
          case 'd', 'e' -> time.getDayOfMonth();
          case 'j' -> time.getDayOfYear();
          case 'H', 'k' -> time.getHour();
          case 'I', 'l' -> (time.getHour() + 11) % 12 + 1;
          case 'M' -> time.getMinute();
          case 'S' -> time.getSecond();
          case 'u' -> weekday;
          case 'w' -> weekday % 7;
          case 'U' -> (time.getDayOfYear() + 6 - weekday % 7) / 7;
          case 'W' -> (time.getDayOfYear() + 7 - weekday) / 7;
          case 'V' -> time.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR);
          case 'G' -> time.get(IsoFields.WEEK_BASED_YEAR);
          case 'g' -> Math.floorMod(time.get(IsoFields.WEEK_BASED_YEAR), 100);
          default -> Long.MIN_VALUE;
        };
    if (value == Long.MIN_VALUE) {
      return null;
    }
    int digits = letter == 'j' ? 3 : "YGuw".indexOf(letter) >= 0 ? 1 : 2;
    boolean spaces = padding == '_' || (padding == 0 && "ekl".indexOf(letter) >= 0);
    return padded(
        Long.toString(value), padding == '-' ? 0 : Math.max(digits, width), spaces ? " " : "0");
  }

  private @Nullable String text(char letter) {
    return switch (letter) {
      case 'A' -> capitalised(time.getDayOfWeek());
      case 'a' -> capitalised(time.getDayOfWeek()).substring(0, 3);
      case 'B' -> capitalised(time.getMonth());
      case 'b', 'h' -> capitalised(time.getMonth()).substring(0, 3);
      case 'p', 'P' -> time.getHour() < 12 ? "AM" : "PM";
      case 'c' -> expand("%a %b %e %H:%M:%S %Y");
      case 'D', 'x' -> expand("%m/%d/%y");
      case 'F' -> expand("%Y-%m-%d");
      case 'T', 'X' -> expand("%H:%M:%S");
      case 'R' -> expand("%H:%M");
      case 'r' -> expand("%I:%M:%S %p");
      case 's' -> Long.toString(epochSecond);
      case 'z' -> offset();
      case 'Z' -> zoneName();
      case 'n' -> "\n";
      case 't' -> "\t";
      case '%' -> "%";
      default -> null;
    };
  }

  private String offset() {
    int minutes = Math.abs(offsetSeconds) / 60;
    String digits = Integer.toString(minutes / 60 * 100 + minutes % 60);
    return (offsetSeconds < 0 ? "-" : "+") + padded(digits, 4, "0");
  }

  @SuppressWarnings("JavaUtilDate") // TimeZone takes nothing else.
  private String zoneName() {
    boolean summer = zone.inDaylightTime(new Date(epochSecond * 1000));
    return zone.getDisplayName(summer, TimeZone.SHORT, Locale.US);
  }

  private static String capitalised(Enum<?> constant) {
    return constant.name().charAt(0) + constant.name().substring(1).toLowerCase(Locale.ROOT);
  }

  private static String padded(String text, int width, String fill) {
    return text.length() >= width ? text : fill.repeat(width - text.length()) + text;
  }

  private static boolean isOneOf(String pattern, int at, String choices) {
    return at < pattern.length() && choices.indexOf(pattern.charAt(at)) >= 0;
  }
}
