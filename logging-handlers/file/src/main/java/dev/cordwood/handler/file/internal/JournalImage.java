package dev.cordwood.handler.file.internal;

import static dev.cordwood.handler.file.internal.JournalFormat.BATCH_WORD;
import static dev.cordwood.handler.file.internal.JournalFormat.COMMITTED_WORD;
import static dev.cordwood.handler.file.internal.JournalFormat.CURSOR_WORD;
import static dev.cordwood.handler.file.internal.JournalFormat.FRAME_BYTES;
import static dev.cordwood.handler.file.internal.JournalFormat.HEADER_BYTES;
import static dev.cordwood.handler.file.internal.JournalFormat.LENGTH_WORD;
import static dev.cordwood.handler.file.internal.JournalFormat.OFFSET_WORD;
import static dev.cordwood.handler.file.internal.JournalFormat.WORDS_BYTES;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/** What a dead process's journal holds that may be missing from the log. It trusts no byte. */
final class JournalImage {
  private static final int MAX_HALF_BYTES = 4 * 1024 * 1024;

  /** A record, and the position of its frame. */
  static final class Frame {
    final int position;
    final long epochMicros;
    final byte[] line;

    Frame(int position, long epochMicros, byte[] line) {
      this.position = position;
      this.epochMicros = epochMicros;
      this.line = line;
    }

    int end() {
      return position + FRAME_BYTES + line.length;
    }
  }

  /** A write that may or may not have happened. */
  record Write(long offset, long length) {}

  /**
   * A batch's sound frames from the cursor on.
   *
   * @param at where the half is in the file
   */
  record Half(int at, long batch, long cursor, @Nullable Write write, List<Frame> frames) {}

  /** Older first. */
  final List<Half> halves = new ArrayList<>();

  byte[] byteOrderMark = {};
  byte[] lineEnd = {'\n'};

  /** The first fault that was found. */
  @Nullable String damage;

  private final byte[] bytes;
  private final ByteBuffer buffer;

  JournalImage(RandomAccessFile file) throws IOException {
    bytes = new byte[(int) Math.min(file.length(), HEADER_BYTES + 2 * MAX_HALF_BYTES + 1)];
    file.seek(0);
    file.readFully(bytes);
    buffer = JournalFormat.wrap(bytes);
    if (bytes.length > 0 && !startsWith(JournalFormat.UNFINISHED) && readHeader()) {
      readHalves(buffer.getInt(JournalFormat.HALF_BYTES_AT));
    }
  }

  private boolean startsWith(byte[] magic) {
    return Arrays.equals(Arrays.copyOf(bytes, magic.length), magic);
  }

  private boolean readHeader() {
    if (bytes.length < HEADER_BYTES || !startsWith(JournalFormat.MAGIC)) {
      return damaged("it does not start like a journal");
    }
    int version = buffer.getInt(JournalFormat.VERSION_AT);
    if (version != JournalFormat.VERSION) {
      return damaged("its format is version " + version + ", which this release cannot read");
    }
    int halfBytes = buffer.getInt(JournalFormat.HALF_BYTES_AT);
    if (buffer.getInt(JournalFormat.HEADER_CHECK_AT) != JournalFormat.headerCheck(bytes)
        || halfBytes < WORDS_BYTES
        || halfBytes > MAX_HALF_BYTES) {
      return damaged("its header is corrupt");
    }
    byteOrderMark = JournalFormat.getCounted(bytes, JournalFormat.BYTE_ORDER_MARK_AT);
    lineEnd = JournalFormat.getCounted(bytes, JournalFormat.LINE_END_AT);
    return true;
  }

  private void readHalves(int halfBytes) {
    if (bytes.length != HEADER_BYTES + 2 * halfBytes) {
      damaged("it has the wrong length");
    }
    for (int parity = 0; parity < 2; parity++) {
      int at = JournalFormat.halfAt(parity, halfBytes);
      if (at + WORDS_BYTES <= bytes.length && word(at + BATCH_WORD) != JournalFormat.FREE) {
        readHalf(at, Math.min(halfBytes, bytes.length - at) - WORDS_BYTES);
      }
    }
  }

  private void readHalf(int at, int room) {
    long batch = word(at + BATCH_WORD);
    long committed = word(at + COMMITTED_WORD);
    long cursor = word(at + CURSOR_WORD);
    Write write =
        cursor % 2 == 1 ? new Write(word(at + OFFSET_WORD), word(at + LENGTH_WORD)) : null;
    if (batch < 0
        || committed < 0
        || cursor < 0
        || (write != null && (write.offset < 0 || write.length < 0))) {
      damaged("it no longer says which records were written");
      return;
    }
    if (committed > room) {
      damaged("records are cut off");
    }
    List<Frame> frames = readFrames(at + WORDS_BYTES, batch, cursor / 2, Math.min(committed, room));
    boolean older = !halves.isEmpty() && batch < halves.get(0).batch;
    halves.add(older ? 0 : halves.size(), new Half(at, batch, cursor / 2, write, frames));
  }

  private List<Frame> readFrames(int origin, long batch, long from, long to) {
    List<Frame> frames = new ArrayList<>();
    CRC32C crc = new CRC32C();
    for (long position = from; position < to; ) {
      int at = origin + (int) position;
      long left = to - position - FRAME_BYTES;
      int length = left < 0 ? -1 : buffer.getInt(at);
      if (length < 0 || length > left) {
        damaged("a record is corrupt");
        break;
      }
      long micros = buffer.getLong(at + 8);
      int start = at + FRAME_BYTES;
      if (buffer.getInt(at + 4)
          == JournalFormat.frameCheck(crc, bytes, start, length, micros, batch)) {
        byte[] line = Arrays.copyOfRange(bytes, start, start + length);
        frames.add(new Frame((int) position, micros, line));
      } else {
        damaged("a record is corrupt");
      }
      position += FRAME_BYTES + length;
    }
    return frames;
  }

  private long word(int at) {
    return JournalFormat.unseal(buffer.getLong(at));
  }

  private boolean damaged(String how) {
    if (damage == null) {
      damage = how;
    }
    return false;
  }
}
