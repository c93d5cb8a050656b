package dev.cordwood.handler.file.internal;

import dev.cordwood.internal.io.Batch;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Writes batches to the live file, in as many pieces as rotation needs. */
final class BatchWriter {
  final LiveFile live;
  private final Reports reports;

  boolean watched;
  @Nullable Roller roller;

  private @Nullable ProcessLock processLock;
  private boolean holdsProcessLock;

  BatchWriter(LiveFile live, Reports reports) {
    this.live = live;
    this.reports = reports;
  }

  void setMultiprocess(boolean multiprocess) throws IOException {
    ProcessLock old = processLock;
    if (multiprocess && old == null) {
      processLock = new ProcessLock(live);
    } else if (!multiprocess && old != null) {
      processLock = null;
      old.close();
    }
  }

  /**
   * Keeps other processes out until {@link #leave}. Returns whether files may be renamed and
   * deleted meanwhile. If not, appending is still safe.
   */
  boolean enter() {
    if (live.isSpecial()) {
      return false;
    }
    if (processLock != null) {
      try {
        processLock.acquire();
        holdsProcessLock = true;
      } catch (IOException e) {
        reports.add("cannot lock " + live.target + ", so it is written but not rotated", e);
        return false;
      }
    }
    return true;
  }

  void leave() {
    if (holdsProcessLock && processLock != null) {
      holdsProcessLock = false;
      try {
        processLock.release();
      } catch (IOException e) {
        reports.add("cannot unlock " + live.target, e);
      }
    }
  }

  /** Opens the file, and learns what others have done to it if there may be any. */
  private void catchUp() throws IOException {
    if (watched || processLock != null) {
      live.refresh(watched);
    } else {
      live.open();
    }
    if (holdsProcessLock && processLock != null) {
      long periodStart = processLock.takeOver();
      if (roller != null) {
        roller.adoptPeriod(periodStart);
      }
    }
  }

  void write(Batch batch, @Nullable Progress progress) throws IOException {
    boolean entered = enter();
    try {
      catchUp();
      Roller rolling = entered ? roller : null;
      while (batch.written() < batch.count()) {
        writePiece(batch, rolling == null ? batch.count() : rolling.makeRoom(batch), progress);
      }
      if (rolling != null) {
        rolling.afterWrite();
      }
    } finally {
      leave();
    }
  }

  private void writePiece(Batch batch, int end, @Nullable Progress progress) throws IOException {
    live.file.prepare();
    long endOffset = live.file.size() + batch.start(end) - batch.start(batch.written());
    noteWrite(batch, end, endOffset);
    if (progress != null) {
      progress.writing(batch, end, live.length());
    }
    try {
      live.file.write(batch, end);
    } finally {
      if (progress != null) {
        progress.written(batch);
      }
      if (batch.written() < end) {
        noteWrite(batch, end, endOffset); // What did arrive is delivered, and must not be cut.
      }
    }
  }

  private void noteWrite(Batch batch, int end, long endOffset) throws IOException {
    if (holdsProcessLock && processLock != null) {
      long from = endOffset - (batch.start(end) - batch.start(batch.written()));
      processLock.noteWrite(
          from, endOffset, roller == null ? Roller.NO_PERIOD : roller.periodStart());
    }
  }

  boolean rollNow() throws IOException {
    boolean entered = enter();
    try {
      if (!entered || roller == null || !live.exists()) {
        return false;
      }
      live.refresh(false);
      catchUp();
      return roller.rollNow();
    } finally {
      leave();
    }
  }
}
