package dev.cordwood.internal.io;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A file opened for appending. Not thread-safe.
 *
 * <p>It uses streams, because a channel is closed for everyone when one caller is interrupted.
 */
public final class AppendFile {
  private final Path path;
  private final byte[] byteOrderMark;
  private final byte[] lineEnd;

  private @Nullable FileOutputStream stream;
  private boolean regular;
  private long size;

  /** Whether a failed write may have left part of a record at the end. */
  private boolean maybeTorn;

  AppendFile(Path path, byte[] byteOrderMark, byte[] lineEnd) {
    this.path = path;
    this.byteOrderMark = byteOrderMark;
    this.lineEnd = lineEnd;
  }

  public Path path() {
    return path;
  }

  /** False for a FIFO or a device, which must never be renamed, emptied or deleted. */
  public boolean isRegular() {
    return regular;
  }

  /** The size when it was opened, and all that was written through this object since. */
  public long size() {
    return size;
  }

  /** Opens the file and makes its folders, unless it is open. */
  public FileOutputStream open() throws IOException {
    FileOutputStream open = stream;
    if (open == null) {
      Path folder = path.getParent();
      if (folder != null && !Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      open = new FileOutputStream(path.toFile(), true);
      stream = open;
      regular = path.toFile().isFile();
      size = regular ? path.toFile().length() : 0;
    }
    return open;
  }

  public void truncate() throws IOException {
    open();
    if (regular) {
      new FileOutputStream(path.toFile()).close();
      size = 0;
    }
  }

  /** Writes the batch's unwritten records before {@code end}, and marks those that arrived. */
  public void write(Batch batch, int end) throws IOException {
    FileOutputStream out = open();
    if (maybeTorn) {
      startFreshLine(out);
    }
    if (size == 0 && byteOrderMark.length > 0) {
      out.write(byteOrderMark);
      size = byteOrderMark.length;
    }
    int from = batch.start(batch.written());
    int length = batch.start(end) - from;
    try {
      out.write(batch.array(), from, length);
    } catch (IOException failure) {
      salvage(batch, from, end);
      throw failure;
    }
    size += length;
    batch.markWritten(end);
  }

  /** The stream does not say how far a failed write got, but the file's length does. */
  private void salvage(Batch batch, int from, int end) {
    long length = regular ? path.toFile().length() : size;
    int whole = batch.written();
    while (whole < end - 1 && batch.start(whole + 1) - from <= length - size) {
      whole++;
    }
    batch.markWritten(whole);
    size = length;
    maybeTorn = regular;
  }

  private void startFreshLine(FileOutputStream out) throws IOException {
    if (!endsWithWholeLine()) {
      out.write(lineEnd);
    }
    size = path.toFile().length();
    maybeTorn = false;
  }

  private boolean endsWithWholeLine() {
    try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "r")) {
      if (file.length() == 0) {
        return true;
      }
      byte[] tail = new byte[lineEnd.length];
      file.seek(file.length() - tail.length);
      file.readFully(tail);
      return Arrays.equals(tail, lineEnd);
    } catch (IOException unreadable) {
      return false;
    }
  }

  public void sync() throws IOException {
    if (stream != null && regular) {
      stream.getFD().sync();
    }
  }

  /** Closes the file. The next write opens it again. */
  public void close() throws IOException {
    FileOutputStream open = stream;
    stream = null;
    if (open != null) {
      open.close();
    }
  }
}
