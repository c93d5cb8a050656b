package dev.cordwood.handler.file;

import dev.cordwood.FileHandlerBuilder;
import dev.cordwood.handler.file.internal.Permissions;
import dev.cordwood.handler.file.internal.RotationSettings;
import dev.cordwood.internal.io.FileSettings;
import java.time.Duration;

/**
 * The options of both rotating handlers. Each of {@link #backupCount}, {@link #maxAge} and {@link
 * #maxTotalBytes} works alone; together, a rotated file goes as soon as one of them says so.
 *
 * @param <B> the builder itself
 */
public abstract class RotatingHandlerBuilder<B extends RotatingHandlerBuilder<B>>
    extends FileHandlerBuilder<B> {
  final RotationSettings rotation;

  RotatingHandlerBuilder(FileSettings settings) {
    super(settings);
    rotation = new RotationSettings(settings);
  }

  /** Rotates before a record would bring the file to this many bytes. 0, the default, is never. */
  public final B maxBytes(long maxBytes) {
    rotation.maxBytes = maxBytes;
    return self();
  }

  /** Sets whether the record that brings the file to {@link #maxBytes} still goes into it. */
  public final B sizeCheck(SizeCheck sizeCheck) {
    rotation.sizeCheck = sizeCheck;
    return self();
  }

  /** With true, a file that an earlier run left is rotated when the handler starts. */
  public final B rollOnStart(boolean rollOnStart) {
    rotation.rollOnStart = rollOnStart;
    return self();
  }

  /**
   * Names the rotated files by a pattern, such as {@code old/app-%d{yyyy-MM-dd}.%i.log.gz}. In it
   * {@code %d} is the date, in a format for {@link java.time.format.DateTimeFormatter}, and {@code
   * %i} is an index. An ending of {@code .gz} or {@code .zip} turns compression on. A relative
   * pattern is taken from the working folder.
   */
  public final B archive(String archive) {
    rotation.archive = archive;
    return self();
  }

  /** Sets the first index in {@link #archive}: by default 1 when rotating by size, else 0. */
  public final B minIndex(int minIndex) {
    rotation.minIndex = minIndex;
    return self();
  }

  /**
   * Sets the last index in {@link #archive}. To stay within it, a date's oldest file is deleted.
   */
  public final B maxIndex(int maxIndex) {
    rotation.maxIndex = maxIndex;
    return self();
  }

  /**
   * Sets whether the newest rotated file has the lowest or the highest index. The default is the
   * lowest when rotating by size, and the highest when rotating by time.
   */
  public final B newest(NewestIndex newest) {
    rotation.newest = newest;
    return self();
  }

  /** With false, rotated files are deleted only at a rollover. It is true by default. */
  public final B cleanOnStart(boolean cleanOnStart) {
    rotation.cleanOnStart = cleanOnStart;
    return self();
  }

  /** Keeps this many rotated files. 0, the default, sets no limit on their number. */
  public final B backupCount(int backupCount) {
    rotation.backupCount = backupCount;
    return self();
  }

  /** Deletes a rotated file once it was last written this long ago. Zero is never. */
  public final B maxAge(Duration maxAge) {
    rotation.maxAge = maxAge;
    return self();
  }

  /** Deletes the oldest rotated files while together they exceed this size. 0 is never. */
  public final B maxTotalBytes(long maxTotalBytes) {
    rotation.maxTotalBytes = maxTotalBytes;
    return self();
  }

  /** Sets how rotated files are stored: uncompressed, by default. */
  public final B compress(Compression compress) {
    rotation.compress = compress;
    return self();
  }

  /**
   * With true, any number of JVMs may write and rotate the file, if all of them set this. It rules
   * out {@link dev.cordwood.Flush#JOURNAL}, and modes other than {@code a}.
   */
  public final B multiprocess(boolean multiprocess) {
    rotation.multiprocess = multiprocess;
    return self();
  }

  /** Sets the POSIX permissions of the files, as {@code "rw-r-----"} or {@code "640"}. */
  public final B permissions(String permissions) {
    rotation.permissions = Permissions.parse(permissions);
    return self();
  }

  /** Sets what names the rotated files. */
  public final B namer(Namer namer) {
    rotation.namer = namer;
    return self();
  }

  /** Sets what is done in place of renaming the file. */
  public final B rotator(Rotator rotator) {
    rotation.rotator = rotator;
    return self();
  }
}
