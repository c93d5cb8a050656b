package dev.cordwood.bridge.pattern.internal.log4j;

import dev.cordwood.Formatter;
import dev.cordwood.bridge.pattern.internal.Buffers;
import dev.cordwood.bridge.pattern.internal.Constant;
import dev.cordwood.bridge.pattern.internal.Escaping;
import dev.cordwood.bridge.pattern.internal.Node;
import dev.cordwood.bridge.pattern.internal.Scope;
import dev.cordwood.bridge.pattern.internal.Sequence;
import java.util.HexFormat;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Log4j's words that change what an enclosed pattern writes. */
final class Rewrites {
  private static final int DEFAULT_MAX_LENGTH = 100;

  /** A shorter cut gets no ellipsis. */
  private static final int ELLIPSIS_FROM = 21;

  private static final int MAX_REPEATED = 10_000;

  private Rewrites() {}

  static Formatter notEmpty(Node node, Scope scope) {
    Sequence content = scope.compileWordByWord(node.option(0));
    return (record, out) -> {
      int start = out.size();
      if (!content.write(record, out)) {
        out.truncate(start);
      }
    };
  }

  static Formatter repeat(Node node) {
    String count = node.option(1).strip();
    if (!count.matches("\\d{1,5}")
        || Integer.parseInt(count) * node.option(0).length() > MAX_REPEATED) {
      throw new IllegalArgumentException(
          node + " needs a count that gives at most " + MAX_REPEATED + " characters");
    }
    String text = node.option(0).repeat(Integer.parseInt(count));
    return (record, out) -> out.append(text); // No constant, since it counts for %notEmpty.
  }

  static Formatter ifEqual(Node node, boolean ignoringCase, Scope scope) {
    Scope inner = scope.deferring();
    Formatter content = inner.compile(node.option(0));
    String test = node.option(1);
    Formatter substitute =
        node.option(2).contains("%") ? inner.compile(node.option(2)) : new Constant(node.option(2));
    Escaping after = scope.afterDeferring();
    return (record, out) -> {
      int start = out.size();
      content.format(record, out);
      String text = inner.escaping().reveal(Buffers.textFrom(out, start));
      if (ignoringCase ? text.equalsIgnoreCase(test) : text.equals(test)) {
        out.truncate(start);
        substitute.format(record, out);
      }
      after.apply(out, start);
    };
  }

  static Formatter maxLength(Node node, Scope scope) {
    String given = node.option(1).strip();
    int max = given.matches("\\d{1,9}") ? Integer.parseInt(given) : DEFAULT_MAX_LENGTH;
    if (!given.matches("\\d{1,9}")) {
      scope.warn("has '" + given + "' for the length of " + node + ", so " + max + " is used");
    }
    String ellipsis = max >= ELLIPSIS_FROM ? "..." : "";
    return rewrite(
        node, scope, max, text -> text.length() <= max ? text : text.substring(0, max) + ellipsis);
  }

  static Formatter encode(Node node, Scope scope) {
    IntFunction<@Nullable String> encoding =
        switch (node.options().size() < 2 ? "HTML" : node.option(1).toUpperCase(Locale.ROOT)) {
          case "HTML" -> c -> c == '/' ? "&#x2F;" : c < ' ' ? lineBreak(c) : xml(c);
          case "XML" -> c -> isIllegalInXml(c) ? "\uFFFD" : xml(c);
          case "JSON" -> Rewrites::json;
          case "CRLF" -> Rewrites::lineBreak;
          default ->
              throw new IllegalArgumentException(
                  node + " takes HTML, XML, JSON or CRLF, not " + node.option(1));
        };
    Escaping inside = scope.deferring().escaping();
    return rewrite(
        node,
        scope,
        0,
        text -> {
          String logged = inside.reveal(text);
          StringBuilder encoded = new StringBuilder(text.length());
          for (int i = 0; i < text.length(); i++) {
            String replacement = encoding.apply(logged.charAt(i));
            if (replacement == null) {
              encoded.append(text.charAt(i));
            } else {
              encoded.append(replacement);
            }
          }
          return encoded.toString();
        });
  }

  /** Changes what the first option writes, unless that has no more bytes than {@code spared}. */
  private static Formatter rewrite(
      Node node, Scope scope, int spared, UnaryOperator<String> change) {
    Formatter content = scope.deferring().compile(node.option(0));
    Escaping after = scope.afterDeferring();
    return (record, out) -> {
      int start = out.size();
      content.format(record, out);
      if (out.size() - start > spared) {
        String changed = change.apply(Buffers.take(out, start));
        out.append(changed);
      }
      after.apply(out, start);
    };
  }

  private static @Nullable String lineBreak(int c) {
    return c == '\n' ? "\\n" : c == '\r' ? "\\r" : null;
  }

  private static boolean isIllegalInXml(int c) {
    return c < ' ' ? "\t\n\r".indexOf(c) < 0 : c >= 0xFFFE;
  }

  private static @Nullable String xml(int c) {
    return switch (c) {
      case '&' -> "&amp;";
      case '<' -> "&lt;";
      case '>' -> "&gt;";
      case '"' -> "&quot;";
      case '\'' -> "&apos;";
      default -> null;
    };
  }

  private static @Nullable String json(int c) {
    int shortForm = "\"\\\n\r\t\b\f".indexOf(c);
    if (shortForm >= 0) {
      return "\\" + "\"\\nrtbf".charAt(shortForm);
    }
    return Character.isISOControl(c)
        ? "\\u" + HexFormat.of().withUpperCase().toHexDigits((char) c)
        : null;
  }
}
