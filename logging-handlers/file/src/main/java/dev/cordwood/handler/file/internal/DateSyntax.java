package dev.cordwood.handler.file.internal;

import dev.cordwood.spi.OptionException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Turns the two ways of writing a date's format into the parts of a {@link NamePattern}. */
final class DateSyntax {
  private DateSyntax() {}

  /**
   * Reads a Java date pattern, such as {@code yyyy-MM-dd'T'HH}.
   *
   * @throws IllegalArgumentException saying what is wrong with it
   */
  static List<Object> ofJava(String pattern) {
    List<Object> parts = new ArrayList<>();
    boolean quoted = false;
    int at = 0;
    while (at < pattern.length()) {
      char c = pattern.charAt(at);
      int end = at + 1;
      if (pattern.startsWith("''", at)) {
        parts.add("'");
        end++;
      } else if (c == '\'') {
        quoted = !quoted;
      } else if (!quoted && c < 128 && Character.isLetter(c)) {
        while (end < pattern.length() && pattern.charAt(end) == c) {
          end++;
        }
        parts.add(DateField.of(c, end - at));
      } else if (quoted || (c != '[' && c != ']')) { // An optional section is always written.
        parts.add(String.valueOf(c));
      }
      at = end;
    }
    if (quoted) {
      throw new IllegalArgumentException("a quote is not closed");
    }
    return parts;
  }

  /** Reads the {@code suffix} of Python's timed handler, such as {@code %Y%m%d.log}. */
  static NamePattern ofSuffix(String format, ZoneId zone) {
    if (format.length() > ArchivePattern.MAX_LENGTH
        || format.matches("(?s).*[/\\\\\\p{Cntrl}].*")) {
      throw new OptionException("suffix", "must be part of a file's name; for folders use archive");
    }
    List<Object> parts = new ArrayList<>();
    int at = 0;
    while (at < format.length()) {
      char c = format.charAt(at++);
      if (c != '%') {
        parts.add(String.valueOf(c));
      } else {
        addDirective(at < format.length() ? format.charAt(at++) : ' ', parts);
      }
    }
    NamePattern pattern = new NamePattern(parts, zone);
    if (!pattern.hasDate()) {
      throw new OptionException("suffix", "must show a date, as %Y-%m-%d does");
    }
    pattern.checkLimits("suffix");
    FilePaths.checkName("suffix", pattern.format(0, 0));
    return pattern;
  }

  private static void addDirective(char directive, List<Object> parts) {
    DateField week = DateField.ofWeekDirective(directive);
    for (Object part : week != null ? List.<Object>of(week) : ofJava(javaFor(directive))) {
      // Python writes names in the C locale, unless a program asks for another.
      parts.add(
          part instanceof DateField field
              ? new DateField(
                  field.letter(),
                  field.formatter().withLocale(Locale.US),
                  field.regex(),
                  field.unit())
              : part);
    }
  }

  private static String javaFor(char directive) {
    return switch (directive) {
      case 'Y' -> "yyyy";
      case 'y' -> "yy";
      case 'm' -> "MM";
      case 'b' -> "MMM";
      case 'B' -> "MMMM";
      case 'd' -> "dd";
      case 'j' -> "DDD";
      case 'a' -> "EEE";
      case 'A' -> "EEEE";
      case 'H' -> "HH";
      case 'I' -> "hh";
      case 'p' -> "a";
      case 'M' -> "mm";
      case 'S' -> "ss";
      case 'z' -> "Z";
      case 'Z' -> "z";
      case 'F' -> "yyyy-MM-dd";
      case 'R' -> "HH:mm";
      case 'T' -> "HH:mm:ss";
      case '%' -> "%";
      default ->
          throw new OptionException(
              "suffix",
              "has %" + directive + ", but takes only % and one of YymbBdjaAHIpMSzZFRTUWVG");
    };
  }
}
