package dev.cordwood.config.internal.plan;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.format.DateTimeParseException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Sizes and durations as people write them. Each method returns null for what it cannot read. */
final class Units {
  private static final int LONGEST = 40;

  private Units() {}

  /** A kilobyte is 1024 bytes however it is spelt, as in Logback, Log4j and logrotate. */
  static @Nullable Long size(String written) {
    String text = squeeze(written);
    int split = endOfNumber(text, 0);
    String unit = text.substring(split);
    int power = unit.isEmpty() ? 0 : "kmgt".indexOf(unit.charAt(0)) + 1;
    String rest = power == 0 ? unit : unit.substring(1);
    boolean known =
        switch (rest) {
          case "", "b" -> true;
          case "ib" -> power > 0;
          case "byte", "bytes" -> power == 0;
          default -> false;
        };
    return known ? scaled(text.substring(0, split), 1L << (10 * power)) : null;
  }

  /** Such as 30s, 1.5h, 1h30m, 7 days or PT30S. A bare number is seconds. */
  static @Nullable Duration duration(String written) {
    String text = squeeze(written);
    try {
      if (text.startsWith("p")) {
        return Duration.parse(text);
      }
      Duration total = Duration.ZERO;
      int at = 0;
      do {
        int split = endOfNumber(text, at);
        int end = split;
        while (end < text.length() && Character.isLetter(text.charAt(end))) {
          end++;
        }
        long unit = millisIn(text.substring(split, end));
        Long micros = scaled(text.substring(at, split), unit * 1000);
        if (micros == null || unit == 0 || micros < 0 || (at > 0 && split == end)) {
          return null;
        }
        total = total.plusSeconds(micros / 1_000_000).plusNanos(micros % 1_000_000 * 1000);
        at = end;
      } while (at < text.length());
      return total;
    } catch (DateTimeParseException e) {
      return null;
    }
  }

  private static long millisIn(String unit) {
    return switch (unit) {
      case "ms", "milli", "millis", "millisecond", "milliseconds" -> 1;
      case "", "s", "sec", "secs", "second", "seconds" -> 1000;
      case "m", "min", "mins", "minute", "minutes" -> 60_000;
      case "h", "hr", "hrs", "hour", "hours" -> 3_600_000;
      case "d", "day", "days" -> 86_400_000;
      case "w", "week", "weeks" -> 7 * 86_400_000L;
      default -> 0;
    };
  }

  /** Drops underscores, and the spaces that are not between two digits. */
  private static String squeeze(String text) {
    if (text.length() > LONGEST) {
      return "";
    }
    String lower = text.toLowerCase(Locale.ROOT).replace('\u00a0', ' ').replace("_", "").strip();
    StringBuilder squeezed = new StringBuilder();
    for (int i = 0; i < lower.length(); i++) {
      char c = lower.charAt(i);
      if (c != ' '
          || (Character.isDigit(lower.charAt(i - 1)) && !Character.isLetter(lower.charAt(i + 1)))) {
        squeezed.append(c);
      }
    }
    return squeezed.toString();
  }

  private static int endOfNumber(String text, int from) {
    int end = from;
    while (end < text.length() && "0123456789.-".indexOf(text.charAt(end)) >= 0) {
      end++;
    }
    return end;
  }

  private static @Nullable Long scaled(String number, long factor) {
    try {
      if (number.indexOf('.') < 0) {
        return Math.multiplyExact(Long.parseLong(number), factor);
      }
      // A fraction of a byte is a slip, such as 1.000 for a thousand.
      RoundingMode rounding = factor == 1 ? RoundingMode.UNNECESSARY : RoundingMode.HALF_UP;
      return new BigDecimal(number)
          .multiply(BigDecimal.valueOf(factor))
          .setScale(0, rounding)
          .longValueExact();
    } catch (NumberFormatException | ArithmeticException e) {
      return null;
    }
  }
}
