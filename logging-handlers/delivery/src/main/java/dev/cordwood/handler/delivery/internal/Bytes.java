package dev.cordwood.handler.delivery.internal;

import dev.cordwood.internal.text.Utf8Buffer;

/** Writes binary data among the text of an encoder's buffer. */
public final class Bytes {
  private Bytes() {}

  public static void put(Utf8Buffer out, int oneByte) {
    out.appendAscii((char) (oneByte & 0xFF));
  }

  public static void put(Utf8Buffer out, byte[] bytes) {
    out.appendUtf8(bytes, 0, bytes.length);
  }

  /** Appends the low {@code count} bytes of a number, the lowest first. */
  public static void putLittleEndian(Utf8Buffer out, long number, int count) {
    for (int i = 0; i < count; i++) {
      put(out, (int) (number >>> (8 * i)));
    }
  }

  /** Leaves room for a four-byte length, and returns where the bytes that it counts start. */
  public static int beginSized(Utf8Buffer out) {
    putLittleEndian(out, 0, Integer.BYTES);
    return out.size();
  }

  /** Fills in that length, big-endian. */
  public static void endSized(Utf8Buffer out, int start) {
    setInt(out.array(), start - Integer.BYTES, out.size() - start);
  }

  /** Overwrites four bytes, big-endian. */
  public static void setInt(byte[] bytes, int at, int number) {
    for (int i = 0; i < Integer.BYTES; i++) {
      bytes[at + i] = (byte) (number >>> (24 - 8 * i));
    }
  }

  /** Reads four bytes, big-endian. */
  public static int getInt(byte[] bytes, int at) {
    int number = 0;
    for (int i = 0; i < Integer.BYTES; i++) {
      number = (number << 8) | (bytes[at + i] & 0xFF);
    }
    return number;
  }
}
