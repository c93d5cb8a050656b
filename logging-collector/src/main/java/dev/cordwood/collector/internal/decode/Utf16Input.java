package dev.cordwood.collector.internal.decode;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;

/** Reads UTF-16 with a byte-order mark, which PowerShell writes, as UTF-8. */
final class Utf16Input extends BulkInput {
  private final Reader text;
  private final char[] characters = new char[4096];
  private ByteBuffer converted = ByteBuffer.allocate(0);

  Utf16Input(InputStream source) {
    text = new InputStreamReader(source, UTF_16);
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    if (!converted.hasRemaining()) {
      int count = text.read(characters);
      if (count < 0) {
        return -1;
      }
      converted = UTF_8.encode(CharBuffer.wrap(characters, 0, count));
    }
    int count = Math.min(length, converted.remaining());
    converted.get(target, offset, count);
    return count;
  }
}
