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
  /** The stream makes a native copy of all that it is given. */
  private static final int MAX_WRITE_BYTES = 1024 * 1024;

  private final Path path;

  /** What an empty file starts with, and what ends a line: those of the newest handler. */
  public byte[] byteOrderMark = {};

  public byte[] lineEnd = {'\n'};

  private @Nullable FileOutputStream stream;
  private boolean regular;
  private long size;

  /** Whether a failed write may have left part of a record at the end. */
  public boolean maybeTorn;

  public AppendFile(Path path) {
    this.path = path;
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

  /** Takes the size from someone who has looked, as other programs may change the file. */
  public void setSize(long size) {
    this.size = size;
  }

  public boolean isOpen() {
    return stream != null;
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

  /** Opens the file, and writes whatever must come before the next record. */
  public FileOutputStream prepare() throws IOException {
    FileOutputStream out = open();
    if (maybeTorn) {
      startFreshLine(out);
    }
    if (size == 0 && byteOrderMark.length > 0) {
      out.write(byteOrderMark);
      size = byteOrderMark.length;
    }
    return out;
  }

  /** Writes the batch's unwritten records before {@code end}, and marks those that arrived. */
  public void write(Batch batch, int end) throws IOException {
    FileOutputStream out = prepare();
    int from = batch.start(batch.written());
    int length = batch.start(end) - from;
    try {
      int at = from;
      while (from + length - at > MAX_WRITE_BYTES) {
        int pieceEnd = batch.pieceEnd(at, MAX_WRITE_BYTES);
        out.write(batch.array(), at, pieceEnd - at);
        at = pieceEnd;
      }
      out.write(batch.array(), at, from + length - at);
    } catch (IOException failure) {
      salvage(batch, from, end);
      throw failure;
    }
    size += length;
    if (batch.needsSync && regular) {
      out.getFD().sync(); // Not safe, so not delivered, unless this succeeds.
    }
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

  public boolean endsWithWholeLine() {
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

  /** Closes the file. The next write opens it again. */
  public void close() throws IOException {
    FileOutputStream open = stream;
    stream = null;
    if (open != null) {
      open.close();
    }
  }
}
