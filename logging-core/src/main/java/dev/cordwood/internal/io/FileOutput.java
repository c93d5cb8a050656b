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
import org.jspecify.annotations.Nullable;

/**
 * One handler's use of a file: formats under no lock, then hands the bytes to the shared writer.
 */
public final class FileOutput implements Runnable {
  public final Ledger ledger;
  public final Flush flush;

  /** Null if this handler needs no {@link FileExtension}. */
  public final FileExtension.@Nullable Provider provider;

  public final SharedFile file;

  private final Path path;
  private final Encoding encoding;
  private final Label terminator;
  private final byte[] lineEnd;
  private final boolean delay;
  private final boolean alone;

  /** Set until mode {@code w} has emptied the file. */
  private volatile boolean mustTruncate;

  /** Guarded by the file's append lock. */
  boolean released;

  /** Opens the file unless that is delayed, but changes nothing before {@link #start}. */
  public FileOutput(FileSettings settings, Ledger ledger) throws IOException {
    char mode = FileSettings.parseMode(settings.mode);
    this.path = settings.path;
    this.ledger = ledger;
    this.encoding = new Encoding(settings.encoding, settings.errors);
    this.terminator = new Label(settings.terminator);
    this.lineEnd = encoding.encode(settings.terminator.isEmpty() ? "\n" : settings.terminator);
    this.flush = settings.flush;
    this.delay = settings.delay;
    FileExtension.Provider wanted = settings.provider;
    if (wanted == null && flush == Flush.JOURNAL) {
      wanted = FileSettings.findJournalProvider();
      if (wanted == null) {
        throw new IllegalArgumentException("flush: journal " + FileSettings.NEEDS_MODULE);
      }
    }
    file = SharedFile.acquire(path);
    provider = wanted == null && file.hasJournal() ? FileSettings.findJournalProvider() : wanted;
    // A file that another handler is writing, as on a reload, is joined and never emptied.
    alone = file.hasOneUser();
    mustTruncate = mode == 'w' && alone;
    try {
      if (mode == 'x' && alone && Files.exists(path)) {
        throw new FileAlreadyExistsException(path.toString(), null, "exists, and the mode is 'x'");
      }
      open(!delay, false);
    } catch (IOException e) {
      file.release(this);
      throw e;
    }
  }

  private void open(boolean now, boolean truncate) throws IOException {
    file.lock();
    try {
      FileExtension extension = file.extension;
      if (extension == null && provider != null) {
        extension = provider.extend(file);
        file.extension = extension;
      }
      if (now && extension != null) {
        extension.open(this);
      } else if (now) {
        file.file().open();
      }
      if (truncate && mustTruncate) {
        if (!file.hasTakenRecords()) { // Else another handler's records would go.
          file.file().truncate();
        }
        mustTruncate = false;
      }
    } finally {
      file.unlock();
    }
  }

  /** Does what cannot be undone, once the whole config that this handler is part of has loaded. */
  public void start() throws IOException {
    file.lock();
    try {
      file.drain();
      file.file().byteOrderMark = encoding.byteOrderMark();
      file.file().lineEnd = lineEnd;
      FileExtension extension = file.extension;
      if (extension != null) {
        extension.join(this);
      } else if (alone && file.hasJournal()) {
        String what = "a crash left a journal for " + path + "; to recover it ";
        file.reportLater(ledger, what + FileSettings.NEEDS_MODULE, null);
      } else if (!alone && file.file().isRegular()) {
        // As in Python, a new handler gets what has the name now: logrotate may have been here.
        file.file().close();
        open(!delay, false);
      }
    } finally {
      file.unlock();
    }
    if (mustTruncate && !delay) {
      open(true, true);
    }
  }

  /** {@link #start} for a config, which has no way back by then. The first record tries again. */
  @Override
  public void run() {
    try {
      start();
    } catch (IOException e) {
      ledger.report("cannot open " + path, e);
    }
  }

  public Path path() {
    return path;
  }

  public void write(LogRecord record, Formatter formatter) throws IOException {
    int holds = file.writeHolds();
    try {
      append(record, formatter);
      LogRecord notice = ledger.takeLossNotice();
      if (notice != null) {
        append(notice, formatter);
      }
    } catch (StackOverflowError e) {
      file.unlockAfterOverflow(holds);
      throw e;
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
        open(true, true);
      }
      boolean now = flush != Flush.BUFFERED || record.level().isAtLeast(Level.ERROR);
      file.append(bytes, length, Internals.get().epochMicros(record), this, now);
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

  /** Leaves nothing undone, and no journal, should the JVM halt now. */
  public void exit(Formatter formatter) throws IOException {
    flush(formatter);
    FileExtension extension = file.extension;
    if (extension != null) {
      extension.finish();
    }
    file.awaitReports();
  }

  public void close(Formatter formatter) throws IOException {
    try {
      if (file.hasOneUser()) {
        exit(formatter);
      } else {
        flush(formatter);
      }
    } finally {
      file.release(this);
    }
  }
}
