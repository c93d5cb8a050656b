package dev.cordwood.collector.internal.decode;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;

/** A cursor over the bytes of one pickle. Every length is checked before it is believed. */
final class PickleInput {
  private static final int LONGEST_CACHED = 20;
  private static final int CACHE_SLOTS = 1024;

  // Every record repeats the same twenty keys. A cached key costs no allocation and no hashing.
  private final byte[][] cachedBytes = new byte[CACHE_SLOTS][];
  private final String[] cachedText = new String[CACHE_SLOTS];

  private byte[] data = {};
  private int position;
  private int end;

  void reset(byte[] data, int offset, int length) {
    this.data = data;
    this.position = offset;
    this.end = offset + length;
  }

  int remaining() {
    return end - position;
  }

  int u8() throws BadInputException {
    return data[take(1)] & 0xff;
  }

  int u16() throws BadInputException {
    int at = take(2);
    return (data[at] & 0xff) | (data[at + 1] & 0xff) << 8;
  }

  int i32() throws BadInputException {
    int at = take(4);
    return (data[at] & 0xff)
        | (data[at + 1] & 0xff) << 8
        | (data[at + 2] & 0xff) << 16
        | data[at + 3] << 24;
  }

  long i64() throws BadInputException {
    return Integer.toUnsignedLong(i32()) | (long) i32() << 32;
  }

  byte[] bytes(long length) throws BadInputException {
    int at = take(length);
    return Arrays.copyOfRange(data, at, position);
  }

  String utf8(long length) throws BadInputException {
    int at = take(length);
    int size = position - at;
    if (size == 0 || size > LONGEST_CACHED) {
      return new String(data, at, size, UTF_8);
    }
    int slot =
        (((size * 31 + data[at]) * 31 + data[at + size / 2]) * 31 + data[position - 1])
            & (CACHE_SLOTS - 1);
    byte[] known = cachedBytes[slot];
    if (known == null || !Arrays.equals(known, 0, known.length, data, at, position)) {
      cachedBytes[slot] = Arrays.copyOfRange(data, at, position);
      cachedText[slot] = new String(data, at, size, UTF_8);
    }
    return cachedText[slot];
  }

  /** The text up to the next line feed, a character for each byte. */
  String line() throws BadInputException {
    int length = lineLength();
    return new String(data, take(length + 1L), length, ISO_8859_1);
  }

  String utf8Line() throws BadInputException {
    int length = lineLength();
    return new String(data, take(length + 1L), length, UTF_8);
  }

  private int lineLength() {
    int at = position;
    while (at < end && data[at] != '\n') {
      at++;
    }
    return at - position;
  }

  private int take(long length) throws BadInputException {
    if (length < 0 || length > end - position) {
      throw new BadInputException("the pickle ends too soon");
    }
    int at = position;
    position += (int) length;
    return at;
  }
}
