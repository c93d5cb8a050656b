package dev.cordwood.handler.file.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.cordwood.internal.io.Batch;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.zip.CRC32C;

/**
 * The layout of a journal, as docs/reference/stored-formats.md describes it: a header, then one
 * half for each of the two batches that a file can have under way. A half is five words, then a
 * frame for each record.
 *
 * <p>A word is changed by one aligned store, so a kill leaves either the old value or the new.
 */
final class JournalFormat {
  static final int VERSION = 1;

  static final byte[] MAGIC = "CWJOURNL".getBytes(US_ASCII);

  /** Stands in for the magic until the whole file has been written. */
  static final byte[] UNFINISHED = "CWJOURN?".getBytes(US_ASCII);

  static final int VERSION_AT = 8;
  static final int HALF_BYTES_AT = 12;
  static final int BYTE_ORDER_MARK_AT = 16;
  static final int LINE_END_AT = 24;
  static final int HEADER_CHECK_AT = 60;
  static final int HEADER_BYTES = 64;

  /** The number of the batch in the half, or {@link #FREE}. */
  static final int BATCH_WORD = 0;

  /** Where the last whole frame ends. Like every position, it counts from the first frame. */
  static final int COMMITTED_WORD = 8;

  /** Twice the position of the first frame not in the log, plus 1 during a write. */
  static final int CURSOR_WORD = 16;

  /** Where in the log that write began. */
  static final int OFFSET_WORD = 24;

  /** How many bytes that write was for. */
  static final int LENGTH_WORD = 32;

  static final int WORDS_BYTES = 64;
  static final long FREE = 0;

  /** A frame has the length, a check value and the time before the record's bytes. */
  static final int FRAME_BYTES = 16;

  /** Room for a full batch of lines that are no shorter than their frames. */
  static final int HALF_BYTES = 2 * Batch.FULL_BYTES;

  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

  private JournalFormat() {}

  static int halfAt(long batchNumber, int halfBytes) {
    return HEADER_BYTES + (int) (batchNumber & 1) * halfBytes;
  }

  /** A word holds 48 bits of value above 16 of check. That of zero is not zero. */
  static long seal(long value) {
    return (value << 16) | (((value + 1) * GOLDEN_RATIO) >>> 48);
  }

  /** Returns a word's value, or -1 if it is damaged. */
  static long unseal(long word) {
    long value = word >>> 16;
    return seal(value) == word ? value : -1;
  }

  /** The batch's number is in it, so that a frame left from an earlier batch never passes. */
  static int frameCheck(CRC32C crc, byte[] bytes, int at, int length, long micros, long batch) {
    crc.reset();
    crc.update(bytes, at, length);
    return (int) crc.getValue() ^ (int) micros ^ (int) (micros >>> 32) ^ (int) batch;
  }

  static int headerCheck(byte[] header) {
    CRC32C crc = new CRC32C();
    crc.update(header, VERSION_AT, HEADER_CHECK_AT - VERSION_AT);
    return (int) crc.getValue();
  }

  static ByteBuffer wrap(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** An empty journal, marked as unfinished. */
  static byte[] blank(byte[] byteOrderMark, byte[] lineEnd) {
    byte[] bytes = new byte[HEADER_BYTES + 2 * HALF_BYTES];
    ByteBuffer image = wrap(bytes);
    image.put(0, UNFINISHED).putInt(VERSION_AT, VERSION).putInt(HALF_BYTES_AT, HALF_BYTES);
    putCounted(image, BYTE_ORDER_MARK_AT, byteOrderMark, 4);
    putCounted(image, LINE_END_AT, lineEnd, 32);
    image.putInt(HEADER_CHECK_AT, headerCheck(bytes));
    image.putLong(halfAt(0, HALF_BYTES) + BATCH_WORD, seal(FREE));
    image.putLong(halfAt(1, HALF_BYTES) + BATCH_WORD, seal(FREE));
    return bytes;
  }

  /** A count in one byte, then that many bytes: the last ones, if there are too many. */
  private static void putCounted(ByteBuffer image, int at, byte[] bytes, int most) {
    int count = Math.min(bytes.length, most);
    image.put(at, (byte) count).put(at + 1, bytes, bytes.length - count, count);
  }

  static byte[] getCounted(byte[] header, int at) {
    return Arrays.copyOfRange(header, at + 1, at + 1 + Byte.toUnsignedInt(header[at]));
  }
}
