package dev.cordwood.handler.file.internal;

import dev.cordwood.handler.file.Compression;
import dev.cordwood.handler.file.Namer;
import dev.cordwood.handler.file.NewestIndex;
import dev.cordwood.handler.file.RotatingHandlerBuilder;
import dev.cordwood.handler.file.Rotator;
import dev.cordwood.handler.file.SizeCheck;
import dev.cordwood.internal.io.FileOptions;
import dev.cordwood.spi.Option;
import dev.cordwood.spi.Options;
import java.time.Duration;
import java.util.List;

/** The config options that both rotating handlers have. */
final class RotationOptions {
  static final Option<Long> MAX_BYTES =
      Option.size(
              "maxBytes",
              "Rotate before a record would bring the file to this size. With 0, size"
                  + " causes no rotation.")
          .withDefault(0L);
  static final Option<Integer> BACKUP_COUNT =
      Option.integer(
              "backupCount", "How many rotated files to keep. With 0, their number has no limit.")
          .withDefault(0);
  static final Option<String> ARCHIVE =
      Option.text(
              "archive",
              "A pattern for the names of rotated files, such as `old/app-%d.%i.log.gz`."
                  + " `%d` is the date, and `%i` is an index.")
          .allowingTemplateKey();
  static final Option<Boolean> ROLL_ON_START =
      Option.bool(
              "rollOnStart", "When the handler starts, rotate the file that an earlier run left.")
          .withDefault(false);
  private static final Option<Integer> MIN_INDEX =
      Option.integer(
          "minIndex",
          "The lowest `%i` in `archive`. By default it is 1 when rotating by size, and"
              + " 0 when rotating by time.");
  private static final Option<Integer> MAX_INDEX =
      Option.integer(
          "maxIndex",
          "The highest `%i` in `archive`. When all the indexes are in use, the oldest"
              + " file is deleted.");
  private static final Option<NewestIndex> NEWEST =
      Option.choice(
          "newest",
          NewestIndex.class,
          "Which `%i` the newest rotated file has. By default it is `lowest` when"
              + " rotating by size, and `highest` when rotating by time.");
  private static final Option<SizeCheck> SIZE_CHECK =
      Option.choice(
              "sizeCheck",
              SizeCheck.class,
              "`before` keeps files below `maxBytes`. `after` rotates once a record has"
                  + " taken the file to that size, as Logback does.")
          .withDefault(SizeCheck.BEFORE);
  private static final Option<Duration> MAX_AGE =
      Option.duration("maxAge", "Delete a rotated file once it was last written this long ago.");
  private static final Option<Long> MAX_TOTAL_BYTES =
      Option.size(
          "maxTotalBytes",
          "Delete the oldest rotated files until all of them together fit in this size.");
  private static final Option<Boolean> CLEAN_ON_START =
      Option.bool(
              "cleanOnStart",
              "Delete old rotated files when the handler starts, and not only when it"
                  + " rotates.")
          .withDefault(true);
  private static final Option<Compression> COMPRESS =
      Option.choice("compress", Compression.class, "Compress rotated files in the background.")
          .withDefault(Compression.NONE);
  private static final Option<Boolean> MULTIPROCESS =
      Option.bool(
              "multiprocess",
              "Let several JVMs write and rotate the file. All of them must set this.")
          .withDefault(false);
  private static final Option<Namer> NAMER =
      Option.object("namer", Namer.class, "A `Namer`, to choose the names of rotated files.");
  private static final Option<Rotator> ROTATOR =
      Option.object("rotator", Rotator.class, "A `Rotator`, to run in place of the rename.");

  static final List<Option<?>> ALL =
      List.of(
          MAX_BYTES,
          SIZE_CHECK,
          ROLL_ON_START,
          ARCHIVE,
          MIN_INDEX,
          MAX_INDEX,
          NEWEST,
          BACKUP_COUNT,
          MAX_AGE,
          MAX_TOTAL_BYTES,
          CLEAN_ON_START,
          COMPRESS,
          MULTIPROCESS,
          NAMER,
          ROTATOR);

  private RotationOptions() {}

  /** Gives the builder these options, and those of every file but its name and mode. */
  static <B extends RotatingHandlerBuilder<B>> B apply(Options options, B builder) {
    FileOptions.apply(options, builder)
        .maxBytes(options.get(MAX_BYTES))
        .sizeCheck(options.get(SIZE_CHECK))
        .rollOnStart(options.get(ROLL_ON_START))
        .backupCount(options.get(BACKUP_COUNT))
        .cleanOnStart(options.get(CLEAN_ON_START))
        .compress(options.get(COMPRESS))
        .multiprocess(options.get(MULTIPROCESS));
    options.ifSet(ARCHIVE, builder::archive);
    options.ifSet(MIN_INDEX, builder::minIndex);
    options.ifSet(MAX_INDEX, builder::maxIndex);
    options.ifSet(NEWEST, builder::newest);
    options.ifSet(MAX_AGE, builder::maxAge);
    options.ifSet(MAX_TOTAL_BYTES, builder::maxTotalBytes);
    options.ifSet(NAMER, builder::namer);
    options.ifSet(ROTATOR, builder::rotator);
    FileFactory.applyPermissions(options, builder::permissions);
    return builder;
  }

  /** As in Python, a handler that goes by size rotates nothing until it is told what to keep. */
  static boolean sayWhatToKeep(Options options) {
    return options.isSet(ARCHIVE)
        || options.get(BACKUP_COUNT) > 0
        || (options.isSet(MAX_AGE) && !options.get(MAX_AGE).isZero())
        || (options.isSet(MAX_TOTAL_BYTES) && options.get(MAX_TOTAL_BYTES) > 0);
  }
}
