package dev.cordwood.collector.internal.decode;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.HexFormat;

/** Reads Python's spellings of numbers and strings. */
final class PythonLiterals {
  private static final int LONGEST_FLOAT = 64;

  private PythonLiterals() {}

  /** Reads a decimal integer, with or without Python 2's suffix, as a Long if it fits. */
  static Object parseInteger(String text) {
    int length = text.endsWith("L") ? text.length() - 1 : text.length();
    if (length <= 18) {
      return Long.parseLong(text, 0, length, 10);
    }
    return length > DataLimits.MAX_DIGITS
        ? DataLimits.TOO_LARGE
        : narrow(new BigInteger(text.substring(0, length)));
  }

  static Object narrow(BigInteger value) {
    return value.bitLength() < Long.SIZE ? (Object) value.longValue() : value;
  }

  static double parseFloat(String text) {
    if (text.length() > LONGEST_FLOAT) {
      throw new NumberFormatException();
    }
    return switch (text) {
      case "inf" -> Double.POSITIVE_INFINITY;
      case "-inf" -> Double.NEGATIVE_INFINITY;
      case "nan" -> Double.NaN;
      default -> Double.parseDouble(text);
    };
  }

  /** Whether the text is exactly one string literal. */
  static boolean isQuoted(String text) {
    return !text.isEmpty() && isQuote(text.charAt(0)) && closingQuote(text, 0) == text.length() - 1;
  }

  static boolean isQuote(char c) {
    return c == '\'' || c == '"';
  }

  /** Where the literal that opens at the given place closes, or -1. */
  static int closingQuote(String text, int opening) {
    for (int i = opening + 1; i < text.length(); i += text.charAt(i) == '\\' ? 2 : 1) {
      if (text.charAt(i) == text.charAt(opening)) {
        return i;
      }
    }
    return -1;
  }

  /** The value of a literal that {@code repr} wrote. */
  static String unquote(String literal) {
    return unescape(literal.substring(1, literal.length() - 1), "xuUnrt\\'\"");
  }

  /** Undoes the raw-unicode-escape codec, in which only escapes of code points count. */
  static String unescapeRaw(String text) {
    return unescape(text, "uU");
  }

  private static String unescape(String text, String escapes) {
    if (text.indexOf('\\') < 0) {
      return text;
    }
    StringBuilder out = new StringBuilder(text.length());
    int i = 0;
    while (i < text.length()) {
      char c = text.charAt(i++);
      if (c != '\\' || i == text.length() || escapes.indexOf(text.charAt(i)) < 0) {
        out.append(c);
        continue;
      }
      char kind = text.charAt(i++);
      int digits = kind == 'x' ? 2 : kind == 'u' ? 4 : kind == 'U' ? 8 : 0;
      if (digits == 0) {
        out.append(kind == 'n' ? '\n' : kind == 'r' ? '\r' : kind == 't' ? '\t' : kind);
        continue;
      }
      int codePoint = codePoint(text, i, i + digits);
      if (codePoint < 0) {
        out.append('\\').append(kind);
      } else {
        out.appendCodePoint(codePoint);
        i += digits;
      }
    }
    return out.toString();
  }

  private static int codePoint(String text, int from, int to) {
    for (int i = from; i < to; i++) {
      if (i >= text.length() || !HexFormat.isHexDigit(text.charAt(i))) {
        return -1;
      }
    }
    int value = HexFormat.fromHexDigits(text, from, to);
    return Character.isValidCodePoint(value) ? value : -1;
  }

  /** Python 2's strings have no declared encoding: UTF-8 if they are that, else Latin-1. */
  static String decodeLegacy(byte[] bytes) {
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException notUtf8) {
      return new String(bytes, ISO_8859_1);
    }
  }
}
