package dev.cordwood.handler.syslog;

import java.util.Locale;
import java.util.StringJoiner;
import java.util.function.ToIntFunction;

/** Reads facilities and priorities as configs spell them. */
final class Names {
  private Names() {}

  /** Turns {@code solaris-cron} or {@code SysLogHandler.LOG_USER} into a constant's name. */
  static String normalize(String text) {
    String name =
        text.strip().toUpperCase(Locale.ROOT).replaceFirst("^(.*SYSLOGHANDLER\\.)?LOG_", "");
    return name.replace('-', '_');
  }

  static <E extends Enum<E>> E find(
      String kind, String given, String name, E[] constants, ToIntFunction<E> code) {
    StringJoiner known = new StringJoiner(", ");
    for (E constant : constants) {
      if (name.equals(constant.name()) || name.equals("" + code.applyAsInt(constant))) {
        return constant;
      }
      known.add(constant.name().toLowerCase(Locale.ROOT).replace('_', '-'));
    }
    throw new IllegalArgumentException("unknown " + kind + " '" + given + "'; use one of " + known);
  }
}
