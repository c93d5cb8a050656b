package dev.cordwood.handler.file.internal;

import static dev.cordwood.handler.file.internal.RotationOptions.ARCHIVE;
import static dev.cordwood.handler.file.internal.RotationOptions.BACKUP_COUNT;
import static dev.cordwood.internal.io.FileOptions.DELAY;
import static dev.cordwood.internal.io.FileOptions.ENCODING;
import static dev.cordwood.internal.io.FileOptions.ERRORS;

import dev.cordwood.Handler;
import dev.cordwood.handler.file.TimedRotatingFileHandler;
import dev.cordwood.internal.io.FileOptions;
import dev.cordwood.spi.Option;
import dev.cordwood.spi.OptionException;
import dev.cordwood.spi.Options;
import java.nio.file.Path;
import java.time.LocalTime;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;

/** Declares {@link dev.cordwood.handler.file.TimedRotatingFileHandler}. */
public final class TimedRotatingFactory extends FileFactory {
  private static final Option<Path> FILENAME =
      Option.path(
          "filename",
          "The file. If it is left out, `archive` is required, and names the live file" + " too.");
  private static final Option<String> WHEN =
      Option.choice(
              "when",
              Schedule.UNITS,
              "The unit of a period: seconds, minutes, hours, days, or weeks. `W0` is a"
                  + " week that ends with Monday, and `W6` one that ends with Sunday.")
          .withDefault("H");
  private static final Option<Integer> INTERVAL =
      Option.integer("interval", "How many units make a period.").withDefault(1);
  private static final Option<Boolean> UTC =
      Option.bool("utc", "Periods and names follow UTC, not local time.").withDefault(false);
  private static final Option<String> AT_TIME =
      Option.text("atTime", "The time of day at which days and weeks end, such as `02:30`.");
  private static final Option<Boolean> MODULATE =
      Option.bool(
              "modulate",
              "Count the `interval` from a fixed time, so that six hours means 00:00, 06:00"
                  + " and so on. With `false`, it is counted from a file's first record.")
          .withDefault(true);
  private static final Option<String> SUFFIX =
      Option.text("suffix", "The date in a rotated file's name, such as `%Y%m%d`.");
  private static final Option<Boolean> NAMED_FOR_END =
      Option.bool("namedForEnd", "Name a rotated file for its period's last moment, as Log4j does.")
          .withDefault(false);
  private static final Option<Integer> MAX_PERIODS =
      Option.integer(
              "maxPeriods",
              "Keep the files of this many past periods. With 0, there is no such limit.")
          .withDefault(0);

  /** For the service loader. */
  public TimedRotatingFactory() {
    super("TimedRotatingFileHandler");
  }

  @Override
  public List<Option<?>> options() {
    List<Option<?>> own =
        new ArrayList<>(
            List.of(WHEN, INTERVAL, MODULATE, UTC, AT_TIME, SUFFIX, NAMED_FOR_END, MAX_PERIODS));
    own.addAll(RotationOptions.ALL);
    List<Option<?>> all = withFileOptions(own);
    all.set(all.indexOf(FileOptions.FILENAME), FILENAME);
    return all;
  }

  @Override
  public List<Option<?>> positional() {
    return List.of(FILENAME, WHEN, INTERVAL, BACKUP_COUNT, ENCODING, DELAY, UTC, AT_TIME, ERRORS);
  }

  @Override
  public void validate(Options options) {
    builder(options).validate();
    boolean byWhen = options.isSet(WHEN) || !options.isSet(ARCHIVE);
    if (options.isSet(AT_TIME) && byWhen && List.of("S", "M", "H").contains(options.get(WHEN))) {
      options.warn(AT_TIME, "does nothing unless 'when' is D, midnight or W0 to W6");
    }
  }

  @Override
  public Handler create(Options options) {
    return builder(options).build();
  }

  private static TimedRotatingFileHandler.Builder builder(Options options) {
    TimedRotatingFileHandler.Builder builder =
        options.isSet(FILENAME) || !options.isSet(ARCHIVE)
            ? TimedRotatingFileHandler.builder(FileOptions.filename(options, FILENAME))
            : TimedRotatingFileHandler.dated(options.get(ARCHIVE));
    if (options.isSet(WHEN)) {
      builder.when(options.get(WHEN));
    }
    options.ifSet(AT_TIME, text -> builder.atTime(timeOfDay(text)));
    options.ifSet(SUFFIX, builder::suffix);
    return RotationOptions.apply(options, builder)
        .mode(options.get(FileOptions.MODE))
        .interval(options.get(INTERVAL))
        .modulate(options.get(MODULATE))
        .namedForEnd(options.get(NAMED_FOR_END))
        .utc(options.get(UTC))
        .maxPeriods(options.get(MAX_PERIODS));
  }

  private static LocalTime timeOfDay(String text) {
    try {
      return LocalTime.parse(text.indexOf(':') == 1 ? "0" + text : text);
    } catch (DateTimeParseException e) {
      throw new OptionException(
          "atTime", "must be a time of day, such as 14:30, not '" + text + "'", e);
    }
  }
}
