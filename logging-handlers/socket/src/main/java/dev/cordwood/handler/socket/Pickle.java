package dev.cordwood.handler.socket;

import dev.cordwood.handler.delivery.internal.Bytes;
import dev.cordwood.internal.text.Floats;
import dev.cordwood.internal.text.PythonText;
import dev.cordwood.internal.text.Tuple;
import dev.cordwood.internal.text.Utf8Buffer;
import dev.cordwood.internal.text.Values;
import java.math.BigInteger;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Writes plain values in pickle protocol 2. It has no opcode that names a class or calls anything:
 * any other object is written as its text.
 */
final class Pickle {
  private static final int PROTO = 0x80;
  private static final int STOP = '.';
  private static final int MARK = '(';
  private static final int NONE = 'N';
  private static final int NEWTRUE = 0x88;
  private static final int NEWFALSE = 0x89;
  private static final int BININT = 'J';
  private static final int LONG4 = 0x8B;
  private static final int BINFLOAT = 'G';
  private static final int BINUNICODE = 'X';
  private static final int TUPLE = 't';
  private static final int EMPTY_LIST = ']';
  private static final int APPENDS = 'e';
  private static final int EMPTY_DICT = '}';
  private static final int SETITEMS = 'u';

  private Pickle() {}

  /** Writes a whole pickle of one dict. */
  static void write(Utf8Buffer out, Map<String, @Nullable Object> dict) {
    Bytes.put(out, PROTO);
    Bytes.put(out, 2);
    dict.replaceAll((key, value) -> Values.freeze(value)); // That ends cycles and limits depth.
    dict(out, dict);
    Bytes.put(out, STOP);
  }

  private static void value(Utf8Buffer out, @Nullable Object value) {
    if (value instanceof Map<?, ?> map) {
      dict(out, map);
    } else if (value instanceof Collection<?> items) {
      boolean tuple = value instanceof Tuple;
      if (!tuple) {
        Bytes.put(out, EMPTY_LIST);
      }
      Bytes.put(out, MARK);
      items.forEach(item -> value(out, item));
      Bytes.put(out, tuple ? TUPLE : APPENDS);
    } else {
      scalar(out, value);
    }
  }

  private static void dict(Utf8Buffer out, Map<?, ?> map) {
    Bytes.put(out, EMPTY_DICT);
    Bytes.put(out, MARK);
    for (Map.Entry<?, ?> entry : map.entrySet()) {
      scalar(out, entry.getKey()); // Python cannot hash a list or a dict.
      value(out, entry.getValue());
    }
    Bytes.put(out, SETITEMS);
  }

  private static void scalar(Utf8Buffer out, @Nullable Object value) {
    if (value == null) {
      Bytes.put(out, NONE);
    } else if (value instanceof Boolean truth) {
      Bytes.put(out, truth ? NEWTRUE : NEWFALSE);
    } else if (value instanceof Number number && Values.isLong(number)) {
      integer(out, number.longValue());
    } else if (value instanceof BigInteger big) {
      integer(out, big);
    } else if (value instanceof Number number && Values.isFloat(number)) {
      Bytes.put(out, BINFLOAT);
      long bits = Double.doubleToLongBits(Floats.of(number));
      Bytes.putLittleEndian(out, Long.reverseBytes(bits), Long.BYTES);
    } else {
      Bytes.put(out, BINUNICODE);
      int start = Bytes.beginSized(out);
      PythonText.str(out, value);
      Bytes.setInt(out.array(), start - Integer.BYTES, Integer.reverseBytes(out.size() - start));
    }
  }

  private static void integer(Utf8Buffer out, long number) {
    if (number == (int) number) {
      Bytes.put(out, BININT);
      Bytes.putLittleEndian(out, number, Integer.BYTES);
    } else {
      integer(out, BigInteger.valueOf(number));
    }
  }

  private static void integer(Utf8Buffer out, BigInteger number) {
    byte[] bigEndian = number.toByteArray();
    Bytes.put(out, LONG4);
    Bytes.putLittleEndian(out, bigEndian.length, Integer.BYTES);
    for (int i = bigEndian.length - 1; i >= 0; i--) {
      Bytes.put(out, bigEndian[i]);
    }
  }
}
