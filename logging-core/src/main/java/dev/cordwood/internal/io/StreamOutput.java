package dev.cordwood.internal.io;

import dev.cordwood.Ledger;
import dev.cordwood.spi.Background;
import dev.cordwood.spi.BackgroundTimer;
import dev.cordwood.spi.StallDetector;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * A stream handler's records on their way out. They are added to one batch while the other is being
 * written, so threads that wait share a write, and each write holds whole records.
 *
 * <p>A write to a pipe cannot be broken off. So callers that must not hang on a stalled reader
 * leave the writing to a timer's thread, and wait for that only while it makes progress.
 */
public final class StreamOutput implements Runnable {
  private static final long LINGER_MILLIS = 100;
  private static final long IDLE_MILLIS = 2000;
  private static final long STALLED_NANOS = 1_000_000_000;

  /** A buffered batch goes out at once from this size, which is what a pipe holds. */
  private static final int WORTH_WRITING_BYTES = 64 * 1024;

  /** How much is kept for a reader that has stalled. */
  private static final int MAX_BYTES = 1024 * 1024;

  /** Progress shows between writes, so with {@code auto} they are no larger than a pipe's page. */
  private static final int AUTO_PIECE_BYTES = 4096;

  private final Ledger ledger;
  private final boolean buffered;
  private final boolean auto;
  private final Runnable afterBackgroundWrite;
  private final WriteLock writing = new WriteLock();
  private final StallDetector reader = new StallDetector();
  private final ReentrantLock waiters = new ReentrantLock();
  private final Condition batchWritten = waiters.newCondition();
  private volatile @Nullable BackgroundTimer timer;
  private volatile boolean stalled;

  // Guarded by this.
  private Batch open = new Batch();
  private @Nullable OutputStream openStream;

  // Guarded by the write lock.
  private Batch spare = new Batch();
  private byte[] byteOrderMark;

  public StreamOutput(
      Ledger ledger, boolean buffered, boolean auto, byte[] mark, Runnable afterBackgroundWrite) {
    this.ledger = ledger;
    this.buffered = buffered;
    this.auto = auto;
    this.byteOrderMark = mark;
    this.afterBackgroundWrite = afterBackgroundWrite;
    if (buffered || auto) {
      timer = Background.timer(this);
    }
  }

  /**
   * Takes a record, and from then on accounts for it. With {@code wait}, it has been written when
   * this returns, unless the caller could not wait for that. A loss notice never waits for room,
   * since the thread that makes room may be the one that brings it.
   */
  public void write(OutputStream stream, byte[] line, int length, boolean wait, boolean notice)
      throws IOException {
    if (writing.isHeldByCurrentThread()) {
      ledger.discarded(1); // Writing it would cause another, for ever.
      ledger.report("has a stream that logs what it is given", null);
      return;
    }
    long number;
    int before;
    for (boolean canWait = true; ; canWait = awaitWritten(number, stream)) {
      synchronized (this) {
        number = open.number;
        before = open.size();
        boolean fits = open.count() == 0 || (before < Batch.FULL_BYTES && stream == openStream);
        if (fits || notice || (!canWait && before < MAX_BYTES)) {
          open.add(line, length, 0, ledger);
          if (openStream != stream) {
            openStream = stream;
          }
          break;
        } else if (!canWait) {
          throw new IOException("nobody is reading the stream");
        }
      }
    }
    try {
      if (wait) {
        awaitWritten(number, stream);
      } else if (before < WORTH_WRITING_BYTES && before + length >= WORTH_WRITING_BYTES) {
        writeAfter(0);
      } else if (before == 0) {
        writeAfter(buffered ? LINGER_MILLIS : 0);
      } else if (timer == null || !timer.isSet()) {
        writeAfter(LINGER_MILLIS);
      }
    } catch (VirtualMachineError shortage) {
      // The record is in the batch, so it is not lost: the next write takes it along.
    }
  }

  /** Returns false if it left the batch to the timer's thread, still unwritten. */
  private boolean awaitWritten(long number, OutputStream stream) {
    if (auto) {
      return awaitTimer(number);
    }
    try {
      if (!writing.tryLockUnlessWritten(number) && !lockOnceFree(number, stream)) {
        return writing.writtenNumber >= number;
      }
      if (writing.writtenNumber < number) {
        writeBatch();
      }
      return true;
    } finally {
      if (writing.isHeldByCurrentThread()) {
        writing.unlock();
      }
    }
  }

  /**
   * A PrintStream holds its own lock while printf calls a toString, which may log. The thread that
   * is writing needs that lock, so such a caller must not wait for it.
   */
  private boolean lockOnceFree(long number, OutputStream stream) {
    if (writing.writtenNumber >= number) {
      return false;
    }
    boolean inside = Thread.holdsLock(stream);
    if (!inside && writing.lockWithin(2_000_000)) {
      return true;
    }
    for (StackTraceElement frame : new Throwable().getStackTrace()) {
      inside |= frame.getClassName().equals("java.io.PrintStream"); // Java 21's lock is no monitor.
    }
    if (inside) {
      writeAfter(0);
    } else {
      writing.lock();
    }
    return !inside;
  }

  private boolean awaitTimer(long number) {
    Background.requireStackForLock();
    if (!stalled || timer == null || !timer.isSet()) {
      writeAfter(0);
    }
    boolean interrupted = false;
    try {
      while (!stalled && writing.writtenNumber < number) {
        if (!waiters.isHeldByCurrentThread()) {
          waiters.lock();
          continue; // The state may have changed before the lock was had.
        }
        try {
          long unused = batchWritten.awaitNanos(StallDetector.LOOK_NANOS);
        } catch (InterruptedException e) {
          interrupted = true;
        }
        if (reader.look() >= STALLED_NANOS) {
          stalled = true;
        }
      }
      return writing.writtenNumber >= number;
    } finally {
      if (waiters.isHeldByCurrentThread()) {
        waiters.unlock();
      }
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private void writeAfter(long millis) {
    BackgroundTimer own = timer;
    if (own == null) {
      own = Background.timer(this);
      timer = own;
    }
    own.runAfterMillis(millis);
  }

  /** The timer's task. Once there is nothing to write, it gives the batches' memory back. */
  @Override
  public void run() {
    boolean wrote;
    writing.lock();
    try {
      wrote = writeBatch();
      if (!wrote) {
        spare.shrink();
        synchronized (this) {
          open.shrink();
        }
      }
    } finally {
      writing.unlock();
    }
    waiters.lock();
    try {
      batchWritten.signalAll();
    } finally {
      waiters.unlock();
    }
    if (wrote) {
      writeAfter(IDLE_MILLIS);
      afterBackgroundWrite.run();
    }
  }

  /** Writes the open batch, under the write lock. Returns false if it is empty. */
  private boolean writeBatch() {
    spare.settle(); // An Error may have cut the last write short.
    Batch batch;
    OutputStream stream;
    synchronized (this) {
      batch = open;
      stream = openStream;
      if (stream == null || batch.count() == 0) {
        writing.writtenNumber = batch.number - 1;
        return false;
      }
      spare.number = batch.number + 1;
      open = spare;
      spare = batch;
    }
    boolean large = batch.size() > WORTH_WRITING_BYTES;
    try {
      send(batch, stream);
    } catch (Throwable failure) {
      ledger.report("lost a record", failure);
    } finally {
      batch.settle();
      writing.writtenNumber = batch.number;
    }
    if (large && timer == null) {
      batch.shrink();
    }
    return true;
  }

  private void send(Batch batch, OutputStream stream) throws IOException {
    if (byteOrderMark.length > 0) {
      stream.write(byteOrderMark);
      byteOrderMark = new byte[0];
    }
    IOException failure = null;
    int pieceBytes = auto ? AUTO_PIECE_BYTES : WORTH_WRITING_BYTES;
    for (int first = 0, next; first < batch.count(); first = next) {
      int from = batch.start(first);
      next = first + 1;
      while (next < batch.count() && batch.start(next + 1) - from <= pieceBytes) {
        next++;
      }
      stream.write(batch.array(), from, batch.start(next) - from);
      if (!(stream instanceof PrintStream printer)) {
        stream.flush();
      } else if (printer.checkError()) { // This flushes too. It never forgets an earlier failure.
        failure = new IOException("the stream is closed or cannot be written");
      }
      batch.written = failure == null ? next : batch.written;
      if (timer != null) {
        reader.progressed();
        stalled = false;
      }
    }
    if (failure != null) {
      throw failure;
    }
  }

  /** Has what is buffered written soon, without waiting for it. */
  public void hurry() {
    if (timer != null) {
      writeAfter(0);
    }
  }

  /** Waits for the records so far, unless the reader has stalled. */
  public void flush() throws IOException {
    long number;
    synchronized (this) {
      number = open.count() == 0 ? open.number - 1 : open.number;
    }
    // With no timer, each record that is not written yet has its own caller waiting for it.
    if (timer != null && writing.writtenNumber < number && !awaitTimer(number)) {
      throw new IOException("nobody is reading the stream");
    }
  }

  /** As {@link #flush}. What the reader has not been offered by then is counted as lost. */
  public void close() throws IOException {
    try {
      flush();
    } catch (IOException stalledReader) {
      synchronized (this) {
        open.settle();
      }
      throw stalledReader;
    }
  }
}
