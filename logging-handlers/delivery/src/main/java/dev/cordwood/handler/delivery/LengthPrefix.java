package dev.cordwood.handler.delivery;

import dev.cordwood.LogBuffer;
import dev.cordwood.handler.delivery.internal.Bytes;

/**
 * Writes the length of a part of an encoded record before that part, as four bytes with the highest
 * first.
 */
public final class LengthPrefix {
  private LengthPrefix() {}

  /** Leaves room for the length, and returns where the part starts. */
  public static int begin(LogBuffer out) {
    return out.appendByte(0).appendByte(0).appendByte(0).appendByte(0).size();
  }

  /** Fills in the length of what has been appended since {@link #begin} returned {@code start}. */
  public static void end(LogBuffer out, int start) {
    Bytes.setInt(out.array(), start - Integer.BYTES, out.size() - start);
  }
}
