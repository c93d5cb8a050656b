package dev.cordwood.config.internal.source;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cordwood.config.format.ConfigNode;
import dev.cordwood.config.format.RefusalException;
import java.nio.charset.Charset;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Decodes a file however it was saved, and leaves one kind of line break. */
public final class Text {
  /** What a decoder puts in place of bytes that it cannot read. */
  private static final char UNREADABLE = '\uFFFD';

  private Text() {}

  /** A byte-order mark decides the encoding; then the declared one; then the pattern of zeros. */
  public static String decode(byte[] bytes, @Nullable Charset declared) {
    if (bytes.length > Limits.FILE_BYTES) {
      throw new RefusalException(0, "the config is larger than the limit of 1 MB");
    }
    String text = clean(new String(bytes, charset(bytes, declared)));
    int nul = text.indexOf('\0');
    if (nul >= 0) {
      throw new RefusalException(
          lineOf(text, nul), "the file holds a NUL byte, so it is not text; save it as UTF-8");
    }
    if (text.startsWith("```")) {
      throw new RefusalException(
          1, "the file starts with Markdown's code fence; remove that line, and the last");
    }
    return text;
  }

  /** Drops the byte-order mark and turns CRLF and CR into LF. */
  public static String clean(String text) {
    int start = 0;
    while (start < text.length() && text.charAt(start) == '\uFEFF') {
      start++;
    }
    int end = text.endsWith("\u001a") ? text.length() - 1 : text.length(); // DOS's end of file
    return text.substring(start, end).replace("\r\n", "\n").replace('\r', '\n');
  }

  /** The encoding that the first bytes of a text show, or else the fallback, or else UTF-8. */
  public static Charset charset(byte[] bytes, @Nullable Charset fallback) {
    int b0 = byteAt(bytes, 0);
    int b1 = byteAt(bytes, 1);
    boolean wide = byteAt(bytes, 2) == 0 && byteAt(bytes, 3) == 0;
    if (b0 == 0xEF && b1 == 0xBB && byteAt(bytes, 2) == 0xBF) {
      return UTF_8;
    } else if ((b0 == 0xFF && b1 == 0xFE)
        || (fallback == null && b0 > 0 && b1 == 0 && byteAt(bytes, 3) == 0)) {
      return wide ? Charset.forName("UTF-32LE") : UTF_16LE;
    } else if ((b0 == 0xFE && b1 == 0xFF)
        || (fallback == null && b0 == 0 && b1 > 0 && byteAt(bytes, 2) == 0)) {
      return UTF_16BE;
    } else if (b0 == 0 && b1 == 0 && byteAt(bytes, 3) > 0) {
      return Charset.forName("UTF-32BE");
    }
    return fallback == null ? UTF_8 : fallback;
  }

  private static int byteAt(byte[] bytes, int index) {
    return index < bytes.length ? bytes[index] & 0xFF : -1;
  }

  public static boolean hasUnreadable(String text) {
    return text.indexOf(UNREADABLE) >= 0;
  }

  /**
   * Reports each key and value with bytes that could not be decoded. In a comment they do no harm,
   * and no code page has to be guessed.
   */
  public static void reportUnreadable(ConfigNode node, Problems problems) {
    if (node.isMap()) {
      for (Map.Entry<String, ConfigNode> entry : node.map().entrySet()) {
        if (hasUnreadable(entry.getKey())) {
          problems.error("", unreadable(entry.getValue().line()));
        }
        reportUnreadable(entry.getValue(), problems);
      }
    } else if (node.isList()) {
      for (ConfigNode item : node.list()) {
        reportUnreadable(item, problems);
      }
    } else if (node.isString() && hasUnreadable(node.text())) {
      problems.error("", unreadable(node.line()));
    }
  }

  public static RefusalException unreadable(int line) {
    return new RefusalException(
        line,
        "this line is not valid UTF-8; the file seems to be in a legacy encoding such as"
            + " Windows-1252, so save it as UTF-8");
  }

  public static int lineOf(String text, int index) {
    int line = 1;
    for (int i = text.indexOf('\n'); i >= 0 && i < index; i = text.indexOf('\n', i + 1)) {
      line++;
    }
    return line;
  }

  /** The text of a line, counted from 1; empty if there is no such line. */
  public static String line(String text, int number) {
    int start = 0;
    for (int line = 1; line < number; line++) {
      start = text.indexOf('\n', start) + 1;
      if (start == 0) {
        return "";
      }
    }
    int end = text.indexOf('\n', start);
    return text.substring(start, end < 0 ? text.length() : end);
  }
}
