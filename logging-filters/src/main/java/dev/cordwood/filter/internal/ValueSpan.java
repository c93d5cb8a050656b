package dev.cordwood.filter.internal;

import java.util.BitSet;

/**
 * Finds where a value ends in free text: JSON, a query string, a header, a {@code toString}. In
 * doubt it takes too much, since a password may hold spaces and commas.
 */
final class ValueSpan {
  private static final String OPENERS = "[{(";
  private static final String CLOSERS = "]})";
  private static final String DELIMITERS = ",;& \t";

  private ValueSpan() {}

  /** Marks the value after the sign, and returns where to go on searching. */
  static int mark(String text, int sign, BitSet secret) {
    int start = skip(text, text.startsWith("=>", sign) ? sign + 2 : sign + 1, " \t");
    boolean quotedName = isQuote(text, sign - 1);
    if (quotedName) {
      start = skip(text, start, " \t\r\n"); // JSON may put the value on the next line.
    }
    int quote = text.startsWith("b'", start) ? start + 1 : skip(text, start, "\\");
    int end = start;
    if (isQuote(text, quote)) {
      int escapes = text.charAt(start) == '\\' ? quote - start : 0;
      int closing = closingQuote(text, quote, escapes);
      end = Math.min(closing + 1, text.length());
      if (isBoundary(text, end)) {
        secret.set(quote + 1, closing == text.length() ? closing : closing - escapes);
        return end;
      }
    } else if (isAt(text, start, OPENERS)) {
      end = afterClosingBracket(text, start);
      if (isBoundary(text, end)) {
        secret.set(start, end);
        return end;
      }
    }
    end = endOfBareValue(text, end, text.charAt(sign) == '=', quotedName);
    secret.set(start, end);
    return end;
  }

  /** In JSON inside a JSON string, each quote has backslashes before it: {@code escapes} many. */
  private static int closingQuote(String text, int opening, int escapes) {
    int backslashes = 0;
    for (int at = opening + 1; at < text.length(); at++) {
      char c = text.charAt(at);
      if (c == text.charAt(opening) && backslashes % (2 * escapes + 2) == escapes) {
        return at;
      }
      backslashes = c == '\\' ? backslashes + 1 : 0;
    }
    return text.length();
  }

  private static int afterClosingBracket(String text, int opening) {
    int depth = 0;
    int at = opening;
    do {
      if (isQuote(text, at)) {
        at = closingQuote(text, at, 0);
      } else {
        depth += isAt(text, at, OPENERS) ? 1 : isAt(text, at, CLOSERS) ? -1 : 0;
      }
      at++;
    } while (at < text.length() && depth > 0);
    return Math.min(at, text.length());
  }

  /** After {@code =} it ends at the next pair. A header's value has pairs of its own. */
  private static int endOfBareValue(String text, int from, boolean inPairs, boolean quotedName) {
    int at = from;
    while (at < text.length() && !isAt(text, at, "\r\n")) {
      if (!isAt(text, at, DELIMITERS)) {
        at++;
        continue;
      }
      int next = skip(text, at, DELIMITERS);
      if (inPairs ? isPair(text, next) : quotedName && isQuote(text, skip(text, next, "\\"))) {
        break;
      }
      at = next;
    }
    while (at > from && isAt(text, at - 1, CLOSERS)) {
      at--; // They belong to what surrounds the pair.
    }
    return at;
  }

  /** The value must begin like one, or the padding of Base64 would count. */
  private static boolean isPair(String text, int from) {
    int at = from;
    while (at < text.length()
        && (Character.isLetterOrDigit(text.charAt(at)) || isAt(text, at, "_-."))) {
      at++;
    }
    int value = isQuote(text, at + 1) ? at + 2 : at + 1;
    return at > from && isAt(text, at, "=") && !isAt(text, value, "=") && !isBoundary(text, value);
  }

  private static boolean isBoundary(String text, int at) {
    return at >= text.length() || isAt(text, at, DELIMITERS + CLOSERS + "\r\n");
  }

  private static boolean isQuote(String text, int at) {
    return isAt(text, at, "\"'");
  }

  private static boolean isAt(String text, int at, String anyOf) {
    return at >= 0 && at < text.length() && anyOf.indexOf(text.charAt(at)) >= 0;
  }

  private static int skip(String text, int from, String anyOf) {
    int at = from;
    while (isAt(text, at, anyOf)) {
      at++;
    }
    return at;
  }
}
