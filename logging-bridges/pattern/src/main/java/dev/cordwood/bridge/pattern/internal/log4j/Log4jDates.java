package dev.cordwood.bridge.pattern.internal.log4j;

import dev.cordwood.Formatter;
import dev.cordwood.bridge.pattern.internal.JavaTime;
import dev.cordwood.bridge.pattern.internal.Node;
import dev.cordwood.bridge.pattern.internal.Records;
import dev.cordwood.bridge.pattern.internal.Scope;
import java.time.ZoneId;
import java.util.Locale;
import java.util.TimeZone;

/** <code>%date{pattern}{zone}{locale}</code>. */
final class Log4jDates {
  private Log4jDates() {}

  static Formatter of(Node node, Scope scope) {
    String name = node.options().isEmpty() ? "DEFAULT" : node.option(0);
    if (name.equals("UNIX") || name.equals("UNIX_MILLIS")) {
      int millisPerUnit = name.equals("UNIX") ? 1000 : 1;
      return (record, out) -> out.append(Records.epochMillis(record) / millisPerUnit);
    }
    ZoneId zone = node.options().size() > 1 ? zone(node.option(1), scope) : ZoneId.systemDefault();
    Locale locale =
        node.options().size() > 2 ? Locale.forLanguageTag(node.option(2)) : Locale.getDefault();
    try {
      return JavaTime.of(pattern(name), zone, locale);
    } catch (IllegalArgumentException e) {
      scope.warn("has the date pattern '" + name + "', so DEFAULT is used: " + e.getMessage());
      return JavaTime.of(pattern("DEFAULT"), zone, locale);
    }
  }

  private static ZoneId zone(String id, Scope scope) {
    TimeZone zone = TimeZone.getTimeZone(id);
    if (zone.getID().equals("GMT") && !id.startsWith("GMT")) {
      scope.warn("has the unknown time zone '" + id + "', so GMT is used");
    }
    return zone.toZoneId();
  }

  private static String pattern(String name) {
    return switch (name) {
      case "ABSOLUTE" -> "HH:mm:ss,SSS";
      case "ABSOLUTE_MICROS" -> "HH:mm:ss,SSSSSS";
      case "ABSOLUTE_NANOS" -> "HH:mm:ss,SSSSSSSSS";
      case "ABSOLUTE_PERIOD" -> "HH:mm:ss.SSS";
      case "COMPACT" -> "yyyyMMddHHmmssSSS";
      case "DATE" -> "dd MMM yyyy HH:mm:ss,SSS";
      case "DATE_PERIOD" -> "dd MMM yyyy HH:mm:ss.SSS";
      case "DEFAULT" -> "yyyy-MM-dd HH:mm:ss,SSS";
      case "DEFAULT_MICROS" -> "yyyy-MM-dd HH:mm:ss,SSSSSS";
      case "DEFAULT_NANOS" -> "yyyy-MM-dd HH:mm:ss,SSSSSSSSS";
      case "DEFAULT_PERIOD" -> "yyyy-MM-dd HH:mm:ss.SSS";
      case "ISO8601" -> "yyyy-MM-dd'T'HH:mm:ss,SSS";
      case "ISO8601_BASIC" -> "yyyyMMdd'T'HHmmss,SSS";
      case "ISO8601_BASIC_PERIOD" -> "yyyyMMdd'T'HHmmss.SSS";
      case "ISO8601_OFFSET_DATE_TIME_HH" -> "yyyy-MM-dd'T'HH:mm:ss,SSSx";
      case "ISO8601_OFFSET_DATE_TIME_HHMM" -> "yyyy-MM-dd'T'HH:mm:ss,SSSxx";
      case "ISO8601_OFFSET_DATE_TIME_HHCMM" -> "yyyy-MM-dd'T'HH:mm:ss,SSSxxx";
      case "ISO8601_PERIOD" -> "yyyy-MM-dd'T'HH:mm:ss.SSS";
      case "ISO8601_PERIOD_MICROS" -> "yyyy-MM-dd'T'HH:mm:ss.SSSSSS";
      case "US_MONTH_DAY_YEAR2_TIME" -> "dd/MM/yy HH:mm:ss.SSS";
      case "US_MONTH_DAY_YEAR4_TIME" -> "dd/MM/yyyy HH:mm:ss.SSS";
      default -> withTextQuoted(name);
    };
  }

  /**
   * Log4j prints what has no meaning in a date, such as a bare {@code T}, where Java refuses it.
   */
  private static String withTextQuoted(String pattern) {
    String bare = JavaTime.withoutQuoted(pattern);
    StringBuilder quoted = new StringBuilder();
    for (int i = 0; i < pattern.length(); i++) {
      char c = pattern.charAt(i);
      boolean isText = "bCfiIjJloPrRtTU[]{}#".indexOf(bare.charAt(i)) >= 0;
      boolean afterQuote = quoted.length() > 0 && quoted.charAt(quoted.length() - 1) == '\'';
      if (isText && afterQuote) {
        quoted.insert(quoted.length() - 1, c); // Two quotes in a row would print one.
      } else {
        quoted.append(isText ? "'" + c + "'" : String.valueOf(c));
      }
    }
    return quoted.toString();
  }
}
