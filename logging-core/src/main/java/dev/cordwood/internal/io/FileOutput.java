package dev.cordwood.internal.io;

import dev.cordwood.Flush;
import dev.cordwood.Formatter;
import dev.cordwood.Ledger;
import dev.cordwood.Level;
import dev.cordwood.LogRecord;
import dev.cordwood.internal.Internals;
import dev.cordwood.internal.ThreadState;
import dev.cordwood.internal.text.Label;
import dev.cordwood.internal.text.Utf8Buffer;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * One handler's use of a file: formats under no lock, then hands the bytes to the shared writer.
 */
public final class FileOutput implements Runnable {
  private final Path path;
  private final Ledger ledger;
  private final Encoding encoding;
  private final Label terminator;
  private final Flush flush;
  private final boolean delay;
  private final SharedFile file;

  /** Set until mode {@code w} has emptied the file. */
  private volatile boolean mustTruncate;

  /** Opens the file unless that is delayed, but empties nothing before {@link #start}. */
  public FileOutput(FileSettings settings, Ledger ledger) throws IOException {
    char mode = FileSettings.parseMode(settings.mode);
    this.path = settings.path;
    this.ledger = ledger;
    this.encoding = new Encoding(settings.encoding, settings.errors);
    this.terminator = new Label(settings.terminator);
    this.flush = settings.flush;
    this.delay = settings.delay;
    if (flush == Flush.JOURNAL) {
      throw new IllegalArgumentException("flush: journal needs dev.cordwood:logging-handler-file");
    }
    String lineEnd = settings.terminator.isEmpty() ? "\n" : settings.terminator;
    file = SharedFile.acquire(path, encoding.byteOrderMark(), encoding.encode(lineEnd));
    // A file that another handler is writing, as on a reload, is joined and never emptied.
    boolean alone = file.hasOneUser();
    mustTruncate = mode == 'w' && alone;
    try {
      if (mode == 'x' && alone && Files.exists(path)) {
        throw new FileAlreadyExistsException(path.toString(), null, "exists, and the mode is 'x'");
      }
      if (!delay) {
        file.open();
      }
    } catch (IOException e) {
      file.release();
      throw e;
    }
  }

  /** Does what cannot be undone, once the whole config that this handler is part of has loaded. */
  public void start() throws IOException {
    if (mustTruncate && !delay) {
      truncateOnce();
    }
  }

  /** {@link #start} for a config, which has no way back by then. The first record tries again. */
  @Override
  public void run() {
    try {
      start();
    } catch (IOException e) {
      ledger.report("cannot empty " + path, e);
    }
  }

  private void truncateOnce() throws IOException {
    file.exclusively(
        open -> {
          if (mustTruncate) {
            open.truncate();
            mustTruncate = false;
          }
        });
  }

  public Path path() {
    return path;
  }

  public void write(LogRecord record, Formatter formatter) throws IOException {
    append(record, formatter);
    LogRecord notice = ledger.takeLossNotice();
    if (notice != null) {
      append(notice, formatter);
    }
  }

  private void append(LogRecord record, Formatter formatter) throws IOException {
    ThreadState state = ThreadState.current();
    Utf8Buffer line = state.borrowBuffer();
    try {
      formatter.format(record, line);
      line.append(terminator);
      byte[] bytes = line.array();
      int length = line.size();
      if (!encoding.isUtf8()) {
        bytes = encoding.encode(line.toString());
        length = bytes.length;
      }
      if (mustTruncate) {
        truncateOnce();
      }
      boolean now = flush != Flush.BUFFERED || record.level().isAtLeast(Level.ERROR);
      long time = Internals.get().epochMicros(record);
      file.append(bytes, length, time, ledger, now, flush == Flush.FSYNC);
    } finally {
      state.returnBuffer(line);
    }
  }

  public void flush(Formatter formatter) throws IOException {
    file.flush();
    LogRecord notice = ledger.takeLossNotice();
    if (notice != null) {
      try {
        append(notice, formatter);
      } catch (IOException | RuntimeException e) {
        ledger.lost(1);
        throw e;
      }
      file.flush();
    }
  }

  public void close(Formatter formatter) throws IOException {
    try {
      flush(formatter);
    } finally {
      file.release();
    }
  }
}
