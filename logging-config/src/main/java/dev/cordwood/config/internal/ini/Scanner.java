package dev.cordwood.config.internal.ini;

import dev.cordwood.config.format.RefusalException;
import dev.cordwood.config.internal.source.Problems;
import dev.cordwood.config.internal.source.Text;
import dev.cordwood.config.internal.source.Variables;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The words, numbers and string literals of a Python expression. */
final class Scanner {
  private final String text;
  private final PlacedText placed;

  /** Whether a message may quote a word of the text, which is then known to hold no secret. */
  final boolean showsWords;

  private int at;

  Scanner(PlacedText placed, boolean showsWords) {
    this.text = placed.toString();
    this.placed = placed;
    this.showsWords = showsWords;
  }

  /** The line of what was read last. */
  int line() {
    int last = at - 1;
    while (last > 0 && IniFile.isSpace(text.charAt(last))) {
      last--;
    }
    return placed.lineAt(last);
  }

  /** The line of what comes next. */
  int nextLine() {
    return atEnd() ? line() : placed.lineAt(at);
  }

  RefusalException refuse(String reason) {
    return new RefusalException(line(), reason);
  }

  /** The next character that is not white space or a comment, or NUL at the end. */
  char peek() {
    while (at < text.length()) {
      char c = text.charAt(at);
      if (c == '#') {
        int end = text.indexOf('\n', at);
        at = end < 0 ? text.length() : end;
      } else if (IniFile.isSpace(c) || text.startsWith("\\\n", at)) {
        at++;
      } else {
        return c;
      }
    }
    return '\0';
  }

  boolean atEnd() {
    peek();
    return at == text.length();
  }

  boolean take(String symbol) {
    peek();
    int end = at + symbol.length();
    boolean found =
        text.startsWith(symbol, at) && !(isWordPart(symbol.charAt(0)) && isWordPart(charAt(end)));
    at = found ? end : at;
    return found;
  }

  void expect(String symbol) {
    if (!take(symbol)) {
      throw unexpected("'" + symbol + "'");
    }
  }

  /** Unless it {@link #showsWords}, this quotes no more than a punctuation mark. */
  RefusalException unexpected(String wanted) {
    char c = peek();
    int line = nextLine();
    if (atEnd()) {
      return new RefusalException(line, "expected " + wanted + ", but the value ends");
    } else if (Text.hasUnreadable(String.valueOf(c))) {
      return Text.unreadable(line);
    } else if (c >= '\u2018' && c <= '\u201f') {
      return new RefusalException(line, "a curly quote does not start a string; use ' or \"");
    }
    int end = at + 1;
    while (isWordPart(c) && isWordPart(charAt(end))) {
      end++;
    }
    String found =
        showsWords || !isWordPart(c) ? Problems.quote(text.substring(at, end)) : "a word";
    return new RefusalException(line, "expected " + wanted + ", but found " + found);
  }

  /** A name, or null if something else is next. */
  @Nullable String word() {
    char first = peek();
    int start = at;
    while (!Character.isDigit(first) && isWordPart(charAt(at))) {
      at++;
    }
    return at == start ? null : text.substring(start, at);
  }

  /** The name of {@code name=value}, or null if something else is next. */
  @Nullable String keyword() {
    int start = at;
    String word = word();
    if (word != null && take("=")) {
      return word;
    }
    at = start;
    return null;
  }

  /** A whole <code>${...}</code>, or null if something else is next. */
  @Nullable String variable() {
    int end = peek() == '$' && charAt(at + 1) == '{' ? Variables.closingBrace(text, at) : -1;
    if (end < 0) {
      return null;
    }
    String variable = text.substring(at, end + 1);
    at = end + 1;
    return variable;
  }

  boolean atNumber() {
    char c = peek();
    return isDigit(c) || (c == '.' && isDigit(charAt(at + 1)));
  }

  Number number() {
    int start = at;
    boolean hex = text.regionMatches(true, at, "0x", 0, 2);
    while (isWordPart(charAt(at))
        || charAt(at) == '.'
        || (!hex && "+-".indexOf(charAt(at)) >= 0 && "eE".indexOf(text.charAt(at - 1)) >= 0)) {
      at++;
    }
    String digits = text.substring(start, at).replace("_", "").toLowerCase(Locale.ROOT);
    try {
      int radix = hex ? 16 : digits.startsWith("0o") ? 8 : digits.startsWith("0b") ? 2 : 10;
      if (radix != 10) {
        return Long.valueOf(digits.substring(2), radix);
      }
      boolean decimal = digits.contains(".") || digits.contains("e");
      char last = digits.charAt(digits.length() - 1);
      if (decimal && (isDigit(last) || last == '.')) {
        return Double.valueOf(digits);
      }
      Long number = Long.valueOf(digits);
      if (number != 0 && digits.startsWith("0")) {
        throw refuse("a number cannot start with 0; write 0o for octal");
      }
      return number;
    } catch (NumberFormatException e) {
      throw refuse(
          (showsWords ? "the number " + Problems.quote(text.substring(start, at)) : "a number")
              + " is malformed or too large; a size such as '10MB' needs quotes");
    }
  }

  boolean atString() {
    peek();
    int quote = at;
    while (quote < at + 2 && "rRbBuUfF".indexOf(charAt(quote)) >= 0) {
      quote++;
    }
    return charAt(quote) == '\'' || charAt(quote) == '"';
  }

  String string() {
    boolean raw = false;
    for (; isWordPart(charAt(at)); at++) {
      if (Character.toLowerCase(charAt(at)) == 'f') {
        throw refuse("an f-string is code, which is never run here; join the parts with +");
      }
      raw |= Character.toLowerCase(charAt(at)) == 'r';
    }
    String quote = String.valueOf(charAt(at));
    quote = text.startsWith(quote.repeat(3), at) ? quote.repeat(3) : quote;
    // If the quote itself comes from outside the file, so does the whole literal, as Python's code.
    boolean quotedInFile = !placed.isVerbatimAt(at);
    int line = placed.lineAt(at);
    at += quote.length();
    StringBuilder value = new StringBuilder();
    while (true) {
      if (quotedInFile && at < text.length() && placed.isVerbatimAt(at)) {
        value.append(text.charAt(at++));
        continue;
      } else if (text.startsWith(quote, at)) {
        break;
      } else if (at >= text.length() || (charAt(at) == '\n' && quote.length() == 1)) {
        throw new RefusalException(line, "a string has no closing quote");
      }
      char c = text.charAt(at++);
      if (c != '\\' || at == text.length()) {
        value.append(c);
      } else if (raw) {
        value.append(c).append(text.charAt(at++));
      } else {
        escape(value);
      }
    }
    at += quote.length();
    return value.toString();
  }

  private void escape(StringBuilder value) {
    char c = text.charAt(at++);
    int simple = "\\'\"abfnrtv".indexOf(c);
    if (simple >= 0) {
      value.append("\\'\"\007\b\f\n\r\t\013".charAt(simple));
    } else if (c >= '0' && c <= '7') {
      int code = c - '0';
      for (int i = 0; i < 2 && charAt(at) >= '0' && charAt(at) <= '7'; i++) {
        code = code * 8 + text.charAt(at++) - '0';
      }
      value.append((char) code);
    } else if ("xuUN".indexOf(c) >= 0) {
      value.appendCodePoint(hex(c));
    } else if (c != '\n') {
      value.append('\\').append(c);
    }
  }

  private int hex(char kind) {
    long code = kind == 'N' ? -1 : 0;
    for (int left = kind == 'x' ? 2 : kind == 'u' ? 4 : 8; left > 0 && code >= 0; left--) {
      int digit = charAt(at) < 128 ? Character.digit(charAt(at++), 16) : -1;
      code = digit < 0 ? -1 : code * 16 + digit;
    }
    if (code < 0 || code > Character.MAX_CODE_POINT) {
      throw refuse("\\" + kind + " starts no valid escape; write a Windows path as r'C:\\logs'");
    }
    return (int) code;
  }

  private char charAt(int index) {
    return index < text.length() ? text.charAt(index) : '\0';
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  private static boolean isWordPart(char c) {
    return c == '_' || Character.isLetterOrDigit(c);
  }
}
