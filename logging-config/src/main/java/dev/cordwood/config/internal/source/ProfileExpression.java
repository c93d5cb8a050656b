package dev.cordwood.config.internal.source;

import static dev.cordwood.config.internal.source.Problems.quote;

import dev.cordwood.config.format.RefusalException;
import java.util.Collection;
import java.util.List;

/** Evaluates an expression over profiles in Spring's syntax, such as {@code a & !(b | c)}. */
public final class ProfileExpression {
  private static final String SIGNS = "!&|(),";

  private final String text;
  private final Collection<String> active;
  private final int line;
  private int at;

  private ProfileExpression(String text, Collection<String> active, int line) {
    this.text = text;
    this.active = active.isEmpty() ? List.of("default") : active;
    this.line = line;
  }

  public static boolean holds(String text, Collection<String> active, int line) {
    ProfileExpression expression = new ProfileExpression(text, active, line);
    boolean holds = false;
    do {
      holds |= expression.chain(0);
    } while (expression.take(','));
    if (expression.at < text.length()) {
      throw expression.malformed();
    }
    return holds;
  }

  /** As in Spring, {@code &} and {@code |} cannot be mixed without brackets. */
  private boolean chain(int depth) {
    boolean value = operand(depth);
    if (take('&')) {
      do {
        value &= operand(depth);
      } while (take('&'));
    } else {
      while (take('|')) {
        value |= operand(depth);
      }
    }
    return value;
  }

  private boolean operand(int depth) {
    Limits.checkDepth(depth, line);
    if (take('!')) {
      return !operand(depth + 1);
    } else if (take('(')) {
      boolean value = chain(depth + 1);
      if (!take(')')) {
        throw malformed();
      }
      return value;
    }
    int start = at;
    while (at < text.length() && SIGNS.indexOf(text.charAt(at)) < 0) {
      at++;
    }
    if (at == start) {
      throw malformed();
    }
    return active.contains(text.substring(start, at).strip());
  }

  private boolean take(char sign) {
    while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
      at++;
    }
    boolean found = at < text.length() && text.charAt(at) == sign;
    at += found ? 1 : 0;
    return found;
  }

  private RefusalException malformed() {
    return new RefusalException(
        line, quote(text) + " is not a profile expression such as a & !(b | c)");
  }
}
