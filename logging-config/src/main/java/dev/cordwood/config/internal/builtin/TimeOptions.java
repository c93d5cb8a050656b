package dev.cordwood.config.internal.builtin;

import dev.cordwood.spi.Option;
import dev.cordwood.spi.Options;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The options of {@code asctime}, which both formatters have. */
final class TimeOptions {
  static final Option<String> DATEFMT =
      Option.text("datefmt", "The strftime pattern of `asctime`.");
  static final Option<String> DEFAULT_TIME =
      Option.text(
              "default_time_format",
              "If there is no `datefmt`: the strftime pattern of `asctime` up to its"
                  + " milliseconds.")
          .withDefault("%Y-%m-%d %H:%M:%S");
  static final Option<String> DEFAULT_MSECS =
      Option.text(
              "default_msec_format",
              "If there is no `datefmt`: the template that joins the time and the"
                  + " milliseconds. If it is empty, the milliseconds are left out.")
          .withDefault("%s,%03d");
  static final Option<Boolean> UTC =
      Option.bool("utc", "Show `asctime` in UTC.").withDefault(false);
  static final Option<String> ZONE =
      Option.text("zone", "The zone of `asctime`, such as `Europe/Oslo`. By default the system's.");

  private TimeOptions() {}

  static String datefmt(Options options) {
    return options.isSet(DATEFMT) ? options.get(DATEFMT) : "";
  }

  static @Nullable ZoneId zone(Options options) {
    String zone = options.find(ZONE);
    if (zone == null) {
      return options.get(UTC) ? ZoneOffset.UTC : null;
    }
    if (options.get(UTC)) {
      throw options.invalid(ZONE, "cannot be given together with utc");
    }
    try {
      return ZoneId.of(zone);
    } catch (DateTimeException e) {
      throw options.invalid(ZONE, "must be such as Europe/Oslo or +02:00, not '" + zone + "'");
    }
  }

  /** Passes the template to a builder, and puts its refusal on the option's line. */
  static void setMsecFormat(Options options, Consumer<String> setter) {
    try {
      setter.accept(options.get(DEFAULT_MSECS));
    } catch (IllegalArgumentException e) {
      throw options.invalid(DEFAULT_MSECS, "is refused: " + e.getMessage());
    }
  }

  static void warnOfMistakes(Options options) {
    for (Option<String> option : List.of(DATEFMT, DEFAULT_TIME)) {
      String pattern = options.isSet(option) ? options.get(option).replace("%%", "") : "";
      if (pattern.contains("%f")) {
        options.warn(option, "has %f, which is printed as it stands, as in Python; use msecs");
      } else if (pattern.contains("%(")
          || pattern.contains("{msecs")
          || pattern.contains("$msecs")) {
        options.warn(
            option,
            "has a field, which is printed as it stands; put it in the format,"
                + " as in '%(asctime)s.%(msecs)03d'");
      } else if (pattern.contains("yyyy") || pattern.contains("HH:mm")) {
        options.warn(option, "looks like a Java pattern, but is strftime's, such as %Y-%m-%d");
      }
    }
  }
}
