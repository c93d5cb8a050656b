package dev.cordwood.handler.file.internal;

import dev.cordwood.Flush;
import dev.cordwood.handler.file.Compression;
import dev.cordwood.handler.file.Namer;
import dev.cordwood.handler.file.Rotator;
import dev.cordwood.internal.io.FileSettings;
import java.time.Duration;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The options of the rotating handlers, as a builder or a config collects them. */
public final class RotationSettings {
  private final FileSettings file;

  public long maxBytes;
  public int backupCount;
  public Duration maxAge = Duration.ZERO;
  public long maxTotalBytes;
  public Compression compress = Compression.NONE;
  public boolean multiprocess;
  public @Nullable Permissions permissions;
  public @Nullable Namer namer;
  public @Nullable Rotator rotator;

  public String when = "H";
  public int interval = 1;
  public boolean utc;
  public @Nullable LocalTime atTime;

  public RotationSettings(FileSettings file) {
    this.file = file;
  }

  /** Checks the options, and returns the settings of a handler with numbered archives. */
  public FileSettings bySize() {
    if (maxBytes > 0) {
      file.mode = "a"; // Else each start would wipe out the last run's newest records.
    }
    Rotation rotation = rotation(null);
    return with(limitsArchives() ? rotation : null);
  }

  /** Checks the options, and returns the settings of a handler with dated archives. */
  public FileSettings byTime() {
    ZoneId zone = utc ? ZoneOffset.UTC : ZoneId.systemDefault();
    return with(rotation(Schedule.of(when, interval, atTime, zone)));
  }

  boolean limitsArchives() {
    return backupCount > 0 || !maxAge.isZero() || maxTotalBytes > 0;
  }

  private Rotation rotation(@Nullable Schedule schedule) {
    Retention retention =
        new Retention(
            limit("backupCount", backupCount),
            limit("maxAge", TimeUnit.MILLISECONDS.convert(maxAge)),
            limit("maxTotalBytes", maxTotalBytes));
    boolean gzip = compress == Compression.GZIP;
    return new Rotation(limit("maxBytes", maxBytes), schedule, retention, gzip, namer, rotator);
  }

  private static long limit(String option, long value) {
    if (value < 0) {
      throw new InvalidOption(option, "must not be negative");
    }
    return value == 0 ? Long.MAX_VALUE : value;
  }

  private FileSettings with(@Nullable Rotation rotation) {
    if (multiprocess && file.flush == Flush.JOURNAL) {
      throw new InvalidOption(
          "multiprocess",
          "cannot be used with flush: journal, as a journal belongs to one process;"
              + " use flush: record, or give each process a file of its own");
    }
    if (multiprocess && FileSettings.parseMode(file.mode) != 'a') {
      throw new InvalidOption("multiprocess", "needs mode 'a', as others write to the file too");
    }
    file.provider = new FilePolicy(false, multiprocess, permissions, rotation);
    return file;
  }
}
