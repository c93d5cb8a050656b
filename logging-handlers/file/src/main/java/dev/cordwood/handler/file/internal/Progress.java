package dev.cordwood.handler.file.internal;

import static dev.cordwood.handler.file.internal.JournalFormat.CURSOR_WORD;
import static dev.cordwood.handler.file.internal.JournalFormat.FRAME_BYTES;
import static dev.cordwood.handler.file.internal.JournalFormat.LENGTH_WORD;
import static dev.cordwood.handler.file.internal.JournalFormat.OFFSET_WORD;

import dev.cordwood.internal.io.Batch;
import java.io.IOException;

/**
 * Keeps in a journal's half how much of its batch is in the log.
 *
 * <p>Only while a write is under way is that in doubt, and then the log itself has the answer, at
 * the offset noted. Rollovers come between writes, so the journal need not know of them.
 */
abstract class Progress {
  /** The position of the frame of the batch's first record. */
  private final int origin;

  Progress(int origin) {
    this.origin = origin;
  }

  /** Sets one of the half's words, after everything that was stored before. */
  abstract void set(int word, long value) throws IOException;

  static long positionOf(Batch batch, int record) {
    return batch.start(record) + (long) record * FRAME_BYTES;
  }

  /** Notes that the unwritten records before {@code end} are about to go to this offset. */
  final void writing(Batch batch, int end, long offset) throws IOException {
    set(OFFSET_WORD, offset);
    set(LENGTH_WORD, batch.start(end) - batch.start(batch.written()));
    set(CURSOR_WORD, 2 * (origin + positionOf(batch, batch.written())) + 1);
  }

  final void written(Batch batch) throws IOException {
    reached(origin + positionOf(batch, batch.written()));
  }

  final void reached(long position) throws IOException {
    set(CURSOR_WORD, 2 * position);
  }
}
