package dev.cordwood.collector.internal.decode;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Estimates the bytes that decoded data takes, in memory or printed, whichever is more. */
public final class Sizes {
  private static final int OVERHEAD = 48;

  private Sizes() {}

  public static long of(@Nullable Object value) {
    long size = OVERHEAD;
    if (value instanceof String text) {
      size += text.length();
    } else if (value instanceof byte[] bytes) {
      size += bytes.length;
    } else if (value instanceof BigInteger large) {
      size += large.bitLength() / 3;
    } else if (value instanceof List<?> list) {
      for (Object item : list) {
        size += of(item);
      }
    } else if (value instanceof Map<?, ?> map) {
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        size += of(entry.getKey()) + of(entry.getValue());
      }
    } else if (value != null && !(value instanceof Number)) {
      size += value.toString().length();
    }
    return size;
  }
}
