package dev.cordwood.handler.file.internal;

import dev.cordwood.handler.file.Compression;
import dev.cordwood.handler.file.Namer;
import dev.cordwood.handler.file.Rotator;
import dev.cordwood.internal.io.FileOptions;
import dev.cordwood.spi.Option;
import dev.cordwood.spi.Options;
import java.time.Duration;
import java.util.List;

/** The config options that both rotating handlers have. */
final class RotationOptions {
  static final Option<Long> MAX_BYTES =
      Option.size("maxBytes", "Rotate before a record would bring the file to this size; 0: never.")
          .withDefault(0L);
  static final Option<Integer> BACKUP_COUNT =
      Option.integer("backupCount", "How many rotated files to keep; 0: no limit on their number.")
          .withDefault(0);
  private static final Option<Duration> MAX_AGE =
      Option.duration("maxAge", "Delete a rotated file once it was last written this long ago.");
  private static final Option<Long> MAX_TOTAL_BYTES =
      Option.size(
          "maxTotalBytes", "Delete the oldest rotated files while together they exceed this.");
  private static final Option<Compression> COMPRESS =
      Option.choice("compress", Compression.class, "Compress rotated files in the background.")
          .withDefault(Compression.NONE);
  private static final Option<Boolean> MULTIPROCESS =
      Option.bool("multiprocess", "Let several JVMs write and rotate the file; all must set it.")
          .withDefault(false);
  private static final Option<Namer> NAMER =
      Option.object("namer", Namer.class, "A `Namer`, to choose the names of rotated files.");
  private static final Option<Rotator> ROTATOR =
      Option.object("rotator", Rotator.class, "A `Rotator`, to run in place of the rename.");

  static final List<Option<?>> ALL =
      List.of(
          MAX_BYTES,
          BACKUP_COUNT,
          MAX_AGE,
          MAX_TOTAL_BYTES,
          COMPRESS,
          MULTIPROCESS,
          NAMER,
          ROTATOR);

  private RotationOptions() {}

  static RotationSettings read(Options options) {
    RotationSettings settings = new RotationSettings(FileOptions.read(options));
    settings.maxBytes = options.get(MAX_BYTES);
    settings.backupCount = options.get(BACKUP_COUNT);
    if (options.isSet(MAX_AGE)) {
      settings.maxAge = options.get(MAX_AGE);
    }
    if (options.isSet(MAX_TOTAL_BYTES)) {
      settings.maxTotalBytes = options.get(MAX_TOTAL_BYTES);
    }
    settings.compress = options.get(COMPRESS);
    settings.multiprocess = options.get(MULTIPROCESS);
    settings.permissions = FileFactory.permissions(options);
    settings.namer = options.find(NAMER);
    settings.rotator = options.find(ROTATOR);
    return settings;
  }
}
