package dev.cordwood.handler.file.internal;

import static dev.cordwood.handler.file.internal.RotationOptions.BACKUP_COUNT;
import static dev.cordwood.internal.io.FileOptions.DELAY;
import static dev.cordwood.internal.io.FileOptions.ENCODING;
import static dev.cordwood.internal.io.FileOptions.ERRORS;
import static dev.cordwood.internal.io.FileOptions.FILENAME;

import dev.cordwood.internal.io.FileSettings;
import dev.cordwood.spi.Option;
import dev.cordwood.spi.Options;
import java.time.LocalTime;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Declares {@link dev.cordwood.handler.file.TimedRotatingFileHandler}. */
public final class TimedRotatingFactory extends FileFactory {
  private static final Option<String> WHEN =
      Option.choice("when", Schedule.UNITS, "The unit of a period; `W0` is a week to Monday.")
          .withDefault("H");
  private static final Option<Integer> INTERVAL =
      Option.integer("interval", "How many units make a period.").withDefault(1);
  private static final Option<Boolean> UTC =
      Option.bool("utc", "Periods and names follow UTC, not local time.").withDefault(false);
  private static final Option<String> AT_TIME =
      Option.text("atTime", "The time of day at which days and weeks end, such as `02:30`.");

  /** For the service loader. */
  public TimedRotatingFactory() {
    super("TimedRotatingFileHandler");
  }

  @Override
  public List<Option<?>> options() {
    List<Option<?>> own = new ArrayList<>(List.of(WHEN, INTERVAL, UTC, AT_TIME));
    own.addAll(RotationOptions.ALL);
    return withFileOptions(own);
  }

  @Override
  public List<Option<?>> positional() {
    return List.of(FILENAME, WHEN, INTERVAL, BACKUP_COUNT, ENCODING, DELAY, UTC, AT_TIME, ERRORS);
  }

  @Override
  FileSettings read(Options options) {
    RotationSettings settings = RotationOptions.read(options);
    settings.when = options.get(WHEN);
    settings.interval = options.get(INTERVAL);
    settings.utc = options.get(UTC);
    settings.atTime = timeOfDay(options.find(AT_TIME));
    return settings.byTime();
  }

  private static @Nullable LocalTime timeOfDay(@Nullable String text) {
    try {
      return text == null ? null : LocalTime.parse(text.indexOf(':') == 1 ? "0" + text : text);
    } catch (DateTimeParseException e) {
      throw new InvalidOption("atTime", "must be a time of day, such as 14:30, not '" + text + "'");
    }
  }

  @Override
  void warn(Options options) {
    if (options.isSet(AT_TIME) && List.of("S", "M", "H").contains(options.get(WHEN))) {
      options.warn(AT_TIME, "does nothing unless 'when' is D, midnight or W0 to W6");
    }
  }
}
