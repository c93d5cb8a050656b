package dev.cordwood.console;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A strict reader of RFC 8259 that remembers each value's line. */
final class JsonParser {
  static final int MAX_DEPTH = 16;

  /** Longer numbers are refused, since converting them takes quadratic time. */
  private static final Pattern NUMBER =
      Pattern.compile("-?(0|[1-9][0-9]{0,40})(\\.[0-9]{1,40})?([eE][+-]?[0-9]{1,3})?");

  private static final Pattern HEX = Pattern.compile("[0-9a-fA-F]{4}");

  private final String file;
  private final String text;
  private int at;
  private int line = 1;

  private JsonParser(String file, String text) {
    this.file = file;
    this.text = text;
  }

  static JsonValue parse(String file, String text) {
    JsonParser parser = new JsonParser(file, text);
    JsonValue value = parser.value(0);
    if (parser.peek() >= 0) {
      throw parser.expected("the end of the file");
    }
    return value;
  }

  private JsonValue value(int depth) {
    peek();
    int firstLine = line;
    return new JsonValue(file, firstLine, content(depth));
  }

  private @Nullable Object content(int depth) {
    if (take("{")) {
      return object(deeper(depth));
    } else if (take("[")) {
      return array(deeper(depth));
    } else if (take("\"")) {
      return string();
    } else if (take("true")) {
      return true;
    } else if (take("false")) {
      return false;
    } else if (take("null")) {
      return null;
    }
    return new BigDecimal(match(NUMBER, "a value"));
  }

  private int deeper(int depth) {
    if (depth == MAX_DEPTH) {
      throw error("nested deeper than the limit of " + MAX_DEPTH);
    }
    return depth + 1;
  }

  private Map<String, JsonValue> object(int depth) {
    Map<String, JsonValue> members = new LinkedHashMap<>();
    for (boolean more = !take("}"); more; more = hasMore("}")) {
      require("\"", "a key in double quotes");
      String key = string();
      if (members.containsKey(key)) {
        throw error("\"" + key + "\" is given twice; remove one");
      }
      require(":", "':'");
      members.put(key, value(depth));
    }
    return members;
  }

  private List<JsonValue> array(int depth) {
    List<JsonValue> items = new ArrayList<>();
    for (boolean more = !take("]"); more; more = hasMore("]")) {
      items.add(value(depth));
    }
    return items;
  }

  private boolean hasMore(String close) {
    if (take(close)) {
      return false;
    }
    require(",", "',' or '" + close + "'");
    int commaLine = line;
    if (take(close)) {
      throw JsonValue.error(file + ":" + commaLine, "remove the comma before '" + close + "'");
    }
    return true;
  }

  private String string() {
    StringBuilder out = new StringBuilder();
    while (at < text.length() && text.charAt(at) != '\n') {
      char c = text.charAt(at++);
      if (c == '"') {
        return out.toString();
      } else if (c < ' ') {
        throw error(String.format("write the control character in this text as \\u%04x", (int) c));
      }
      out.append(c == '\\' ? escape() : c);
    }
    throw error("a text is not closed; add '\"', or write a line break as \\n");
  }

  private char escape() {
    int index = at < text.length() ? "\"\\/bfnrtu".indexOf(text.charAt(at)) : -1;
    if (index < 0) {
      throw error("unknown escape in a text; write a backslash as \\\\");
    }
    return text.charAt(at++) == 'u'
        ? (char) Integer.parseInt(match(HEX, "four hexadecimal digits"), 16)
        : "\"\\/\b\f\n\r\t".charAt(index);
  }

  private String match(Pattern pattern, String what) {
    Matcher matcher = pattern.matcher(text).region(at, text.length());
    if (!matcher.lookingAt()) {
      throw expected(what);
    }
    at = matcher.end();
    return matcher.group();
  }

  private void require(String token, String what) {
    if (!take(token)) {
      throw expected(what);
    }
  }

  private boolean take(String token) {
    peek();
    boolean found = text.startsWith(token, at);
    at += found ? token.length() : 0;
    return found;
  }

  /** Skips white space, and returns the next character or -1. */
  private int peek() {
    while (at < text.length() && " \t\r\n".indexOf(text.charAt(at)) >= 0) {
      line += text.charAt(at++) == '\n' ? 1 : 0;
    }
    return at < text.length() ? text.codePointAt(at) : -1;
  }

  private IllegalArgumentException expected(String what) {
    if (at == text.length()) {
      return error("expected " + what + ", but the file ends");
    }
    int c = text.codePointAt(at);
    String found = c > ' ' && c < 0x7F ? "'" + (char) c + "'" : String.format("U+%04X", c);
    String hint = c == '/' || c == '#' ? "; JSON has no comments" : "";
    return error("expected " + what + ", but found " + found + hint);
  }

  private IllegalArgumentException error(String problem) {
    return JsonValue.error(file + ":" + line, problem);
  }
}
