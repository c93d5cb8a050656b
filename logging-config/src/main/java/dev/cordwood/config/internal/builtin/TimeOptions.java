package dev.cordwood.config.internal.builtin;

import dev.cordwood.spi.Option;
import dev.cordwood.spi.Options;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/** The options of {@code asctime}, which both formatters have. */
final class TimeOptions {
  static final Option<String> DATEFMT =
      Option.text("datefmt", "The strftime pattern of `asctime`.");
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

  static void warnOfSlips(Options options) {
    String datefmt = datefmt(options).replace("%%", "");
    if (datefmt.contains("%f")) {
      options.warn(DATEFMT, "has %f, which is printed as it stands, as in Python; use msecs");
    } else if (datefmt.contains("yyyy") || datefmt.contains("HH:mm")) {
      options.warn(DATEFMT, "looks like a Java pattern, but is strftime's, such as %Y-%m-%d");
    }
  }
}
