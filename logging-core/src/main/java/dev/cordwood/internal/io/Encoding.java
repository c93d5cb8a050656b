package dev.cordwood.internal.io;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cordwood.internal.text.PythonText;
import dev.cordwood.internal.text.Utf8Buffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.UnmappableCharacterException;
import java.util.List;

/** Re-encodes lines for a file that is not UTF-8, with Python's {@code errors} policies. */
public final class Encoding {
  /** The policies for a character that the charset lacks; the first is the default. */
  public static final List<String> ERRORS =
      List.of("backslashreplace", "strict", "replace", "ignore", "xmlcharrefreplace");

  private final Charset charset;
  private final String errors;
  private final byte[] byteOrderMark;

  public Encoding(Charset wanted, String errors) {
    if (!ERRORS.contains(errors)) {
      throw new IllegalArgumentException("errors must be one of " + ERRORS + ", not " + errors);
    }
    if (!wanted.canEncode()) {
      throw new IllegalArgumentException("Java cannot write the encoding " + wanted);
    }
    // Java would put a mark before every record; Python writes one, and little-endian text.
    boolean utf32 = wanted.name().equals("UTF-32");
    this.charset = wanted.equals(UTF_16) ? UTF_16LE : utf32 ? Charset.forName("UTF-32LE") : wanted;
    this.errors = errors;
    this.byteOrderMark = charset.equals(wanted) ? new byte[0] : "\uFEFF".getBytes(charset);
  }

  public boolean isUtf8() {
    return charset.equals(UTF_8);
  }

  /** What an empty file starts with. */
  public byte[] byteOrderMark() {
    return byteOrderMark.clone();
  }

  public byte[] encode(String text) throws CharacterCodingException {
    CharsetEncoder encoder = charset.newEncoder();
    if (encoder.canEncode(text)) {
      return text.getBytes(charset);
    }
    Utf8Buffer out = new Utf8Buffer();
    for (int c : text.codePoints().toArray()) {
      String character = Character.toString(c);
      switch (encoder.canEncode(character) ? "keep" : errors) {
        case "keep" -> out.append(character);
        case "strict" -> throw new UnmappableCharacterException(character.length());
        case "replace" -> out.append("?");
        case "xmlcharrefreplace" -> out.append("&#").append(c).append(";");
        case "backslashreplace" -> PythonText.backslashed(out, c);
        default -> {}
      }
    }
    return out.toString().getBytes(charset);
  }
}
