package dev.cordwood.handler.file.internal;

import dev.cordwood.Flush;
import dev.cordwood.handler.file.Compression;
import dev.cordwood.handler.file.Namer;
import dev.cordwood.handler.file.NewestIndex;
import dev.cordwood.handler.file.Rotator;
import dev.cordwood.handler.file.SizeCheck;
import dev.cordwood.internal.io.FileSettings;
import dev.cordwood.spi.OptionException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The options of the rotating handlers, as a builder collects them. */
public final class RotationSettings {
  public final FileSettings file;

  public long maxBytes;
  public SizeCheck sizeCheck = SizeCheck.BEFORE;
  public boolean rollOnStart;
  public int backupCount;
  public Duration maxAge = Duration.ZERO;
  public long maxTotalBytes;
  public boolean cleanOnStart = true;
  public Compression compress = Compression.NONE;
  public boolean multiprocess;
  public @Nullable Permissions permissions;
  public @Nullable Namer namer;
  public @Nullable Rotator rotator;

  public @Nullable String archive;
  public @Nullable Integer minIndex;
  public @Nullable Integer maxIndex;
  public @Nullable NewestIndex newest;

  // The rest is for timed handlers only.
  public boolean datedLiveFile;
  public @Nullable String when;
  public int interval = 1;
  public boolean modulate = true;
  public boolean namedForEnd;
  public boolean utc;
  public @Nullable LocalTime atTime;
  public @Nullable String suffix;
  public int maxPeriods;

  public RotationSettings(FileSettings file) {
    this.file = file;
  }

  /** The path that stands for all of a pattern's files, where the live file is one of them. */
  public static Path anchorOf(String archive) {
    return ArchivePattern.parse(archive, ZoneOffset.UTC).anchor();
  }

  /** Checks the options, and completes the settings for a handler that rotates by size. */
  public void bySize() {
    if (maxBytes > 0) {
      file.mode = "a"; // Otherwise each start would wipe out the last run's newest records.
    }
    ArchivePattern pattern = archive == null ? null : ArchivePattern.parse(archive, zone());
    Rotation rotation = rotation(null, naming(pattern, null, 1, NewestIndex.LOWEST));
    boolean keepsAny = pattern != null || backupCount > 0 || !maxAge.isZero() || maxTotalBytes > 0;
    complete(keepsAny ? rotation : null);
  }

  /** Checks the options, and completes the settings for a handler that rotates by time. */
  public void byTime() {
    complete(timedRotation());
  }

  Rotation timedRotation() {
    ArchivePattern pattern = archive == null ? null : ArchivePattern.parse(archive, zone());
    Schedule schedule;
    if (pattern == null) {
      schedule = Schedule.of(when == null ? "H" : when, interval, atTime, zone());
    } else {
      ChronoUnit unit = pattern.unit();
      require(unit != null || !datedLiveFile, "archive", "needs %d when there is no filename");
      require(unit != null || when != null, "archive", "needs %d, or else set 'when'");
      require(
          maxBytes == 0 || pattern.names().hasIndex(),
          "archive",
          "needs %i, since maxBytes can give a period several files");
      ZoneId zone = pattern.names().zone;
      schedule =
          when != null
              ? Schedule.of(when, interval, atTime, zone)
              : Schedule.of(Objects.requireNonNull(unit), interval, atTime, zone);
    }
    require(
        maxPeriods == 0 || pattern == null || pattern.unit() != null,
        "maxPeriods",
        "needs %d in archive");
    NamePattern label = suffix == null ? null : DateSyntax.ofSuffix(suffix, zone());
    return rotation(
        modulate ? schedule : schedule.unaligned(), naming(pattern, label, 0, NewestIndex.HIGHEST));
  }

  private ZoneId zone() {
    return utc ? ZoneOffset.UTC : ZoneId.systemDefault();
  }

  private Rotation.Naming naming(
      @Nullable ArchivePattern pattern,
      @Nullable NamePattern label,
      int usualMinIndex,
      NewestIndex usualNewest) {
    boolean indexed = pattern != null && pattern.names().hasIndex();
    String needsIndex = "needs an archive with %i";
    require(indexed || minIndex == null, "minIndex", needsIndex);
    require(indexed || maxIndex == null, "maxIndex", needsIndex);
    require(indexed || newest == null, "newest", needsIndex);
    String conflicts = "cannot be used with archive, which names the files itself";
    require(pattern == null || namer == null, "namer", conflicts);
    require(pattern == null || label == null, "suffix", conflicts);
    int min = minIndex != null ? minIndex : usualMinIndex;
    int max = maxIndex != null ? maxIndex : Integer.MAX_VALUE;
    require(min >= 0 && min <= 100_000_000, "minIndex", "must be from 0 to 100,000,000");
    require(max >= min, "maxIndex", "must not be below minIndex, which is " + min);
    boolean lowest = (newest != null ? newest : usualNewest) == NewestIndex.LOWEST;
    if (datedLiveFile) {
      String needsFilename = "needs a filename, as a dated live file is never renamed or emptied";
      require(!lowest, "newest", "'lowest' " + needsFilename);
      require(!namedForEnd, "namedForEnd", needsFilename);
      require(rotator == null, "rotator", needsFilename);
      require(
          FileSettings.parseMode(file.mode) == 'a', "mode", "'" + file.mode + "' " + needsFilename);
    }
    return new Rotation.Naming(pattern, datedLiveFile, namedForEnd, min, max, lowest, label, namer);
  }

  private Rotation rotation(@Nullable Schedule schedule, Rotation.Naming naming) {
    Compression named =
        naming.pattern() == null ? Compression.NONE : naming.pattern().compression();
    require(
        named == Compression.NONE || compress == Compression.NONE || compress == named,
        "compress",
        "disagrees with archive, which ends in " + Archive.suffixOf(named));
    Rotation.Retention retention =
        new Rotation.Retention(
            limit("backupCount", backupCount),
            limit("maxAge", TimeUnit.MILLISECONDS.convert(maxAge)),
            limit("maxTotalBytes", maxTotalBytes),
            limit("maxPeriods", maxPeriods),
            cleanOnStart);
    return new Rotation(
        limit("maxBytes", maxBytes),
        sizeCheck == SizeCheck.AFTER,
        rollOnStart && !file.isReopening(),
        schedule,
        naming,
        retention,
        named == Compression.NONE ? compress : named,
        rotator);
  }

  private static long limit(String option, long value) {
    require(value >= 0, option, "must not be negative");
    return value == 0 ? Rotation.NO_LIMIT : value;
  }

  private void complete(@Nullable Rotation rotation) {
    require(
        !multiprocess || file.flush != Flush.JOURNAL,
        "multiprocess",
        "cannot be used with flush: journal, as a journal belongs to one process;"
            + " use flush: record, or give each process a file of its own");
    require(
        !multiprocess || FileSettings.parseMode(file.mode) == 'a',
        "multiprocess",
        "needs mode 'a', as others write to the file too");
    file.provider = new FilePolicy(false, multiprocess, permissions, rotation);
  }

  private static void require(boolean condition, String option, String problem) {
    if (!condition) {
      throw new OptionException(option, problem);
    }
  }
}
