package dev.cordwood.handler.file.internal;

import dev.cordwood.internal.io.AppendFile;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The file being written, and whether its name still leads to it. */
final class LiveFile {
  private static final int OPEN_ATTEMPTS = 3;
  private static final int REPLACEMENT_WAIT_MILLIS = 50;

  final AppendFile file;

  /** The path with symbolic links followed. */
  final Path target;

  private final boolean descriptor;

  @Nullable Permissions permissions;

  private @Nullable BasicFileAttributes opened;
  private int openings;

  LiveFile(AppendFile file) {
    this.file = file;
    Path followed = FilePaths.followLinks(file.path());
    descriptor = followed == null;
    target = followed == null ? file.path() : followed;
  }

  /** True for a FIFO, a device or a descriptor: it gets records, and nothing else is done to it. */
  boolean isSpecial() {
    if (file.isOpen()) {
      return descriptor || !file.isRegular();
    }
    return descriptor || (target.toFile().exists() && !target.toFile().isFile());
  }

  /** Changes each time that the file is opened. */
  int openings() {
    return openings;
  }

  boolean isEmptyAt(long size) {
    return size <= file.byteOrderMark.length;
  }

  void open() throws IOException {
    open(permissions);
  }

  /** Opens the file unless it is open, giving it these permissions if it is new. */
  void open(@Nullable Permissions ifNew) throws IOException {
    if (file.isOpen() && (opened != null || isSpecial())) {
      return;
    }
    openings++;
    // Java cannot ask a stream which file it has, so look at the name before and after.
    for (int attempt = 0; attempt < OPEN_ATTEMPTS; attempt++) {
      close();
      if (!descriptor && !file.path().toFile().exists()) {
        Permissions.createIfMissing(target, ifNew);
      }
      BasicFileAttributes before = FilePaths.stat(file.path());
      file.open();
      if (FilePaths.isSameFile(before, FilePaths.stat(file.path()))) {
        opened = before;
        return;
      }
    }
  }

  void close() throws IOException {
    opened = null;
    file.close();
  }

  /**
   * Catches up with other programs: opens whatever has the name now, and learns its size.
   *
   * @param awaitReplacement whether to give logrotate a moment to create a missing file; if we were
   *     first, it would move ours away under a name of its own
   */
  void refresh(boolean awaitReplacement) throws IOException {
    if (file.isOpen() && !isSpecial()) {
      BasicFileAttributes now = FilePaths.stat(file.path());
      if (now != null && FilePaths.isSameFile(opened, now)) {
        file.setSize(now.size());
        return;
      }
      close();
      for (int i = 0; awaitReplacement && i < REPLACEMENT_WAIT_MILLIS && !exists(); i++) {
        Waiting.pause(TimeUnit.MILLISECONDS.toNanos(1));
      }
    }
    open();
  }

  /** Side files are for whoever may use the log, and for no one else. */
  @Nullable Permissions permissionsForSideFiles() {
    return permissions != null ? permissions : Permissions.of(target);
  }

  boolean exists() {
    return target.toFile().exists();
  }

  /** The size on disk, whoever wrote to it. */
  long length() {
    return target.toFile().length();
  }

  long lastWritten() {
    return target.toFile().lastModified();
  }

  /** Only a file's owner may do this. For others, a restart may misjudge the file's period. */
  void setLastWritten(long millis) {
    boolean unused = target.toFile().setLastModified(Math.max(0, millis));
  }

  /**
   * Takes back a write that was to fill {@code from} to {@code to}, if it stopped within a line.
   * Linux cuts a write short when its process is killed.
   */
  void cutIfTorn(long from, long to) throws IOException {
    long size = file.size();
    if (from < size && size < to && !file.endsWithWholeLine()) {
      long lastWritten = lastWritten();
      try (RandomAccessFile torn = new RandomAccessFile(target.toFile(), "rw")) {
        torn.setLength(from);
      }
      file.setSize(from);
      setLastWritten(lastWritten);
    }
  }
}
