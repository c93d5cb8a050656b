package dev.cordwood.internal.text;

import java.math.BigDecimal;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes any value as valid JSON. Nothing here throws. */
public final class JsonText {
  private JsonText() {}

  /** Appends a quoted string. */
  public static void string(Utf8Buffer out, String text) {
    int start = out.appendAscii('"').size();
    Escapes.json(out.append(text), start);
    out.appendAscii('"');
  }

  /** Keeps numbers, booleans, maps and lists as such; all else, and NaN, becomes a string. */
  public static void value(Utf8Buffer out, @Nullable Object value) {
    value(out, value, null);
  }

  private static void value(Utf8Buffer out, @Nullable Object value, @Nullable Nesting outer) {
    if (value instanceof String text) {
      string(out, text);
    } else if (value == null || value instanceof Boolean) {
      out.append(String.valueOf(value));
    } else if (value instanceof Number number) {
      number(out, number);
    } else if (!Values.isContainer(value) || value instanceof byte[]) {
      string(out, PythonText.str(value));
    } else {
      int start = out.size();
      try {
        container(out, value, Nesting.enter(outer, value));
      } catch (RuntimeException failure) {
        out.truncate(start);
        string(out, Values.unprintable(value, failure));
      }
    }
  }

  private static void number(Utf8Buffer out, Number number) {
    if (Values.isLong(number)) {
      out.append(number.longValue());
    } else if (Values.isFloat(number) && Double.isFinite(number.doubleValue())) {
      out.append(Floats.repr(Floats.of(number)));
    } else {
      String text = Values.safeToString(number);
      BigDecimal parsed = Values.parseNumber(text);
      if (parsed == null) {
        string(out, text);
      } else {
        out.append(parsed.toString());
      }
    }
  }

  private static void container(Utf8Buffer out, Object value, @Nullable Nesting nesting) {
    String separator = "";
    if (nesting == null) {
      string(out, Nesting.ellipsis(value));
    } else if (value instanceof Map<?, ?> map) {
      out.appendAscii('{');
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        string(out.append(separator), PythonText.str(entry.getKey()));
        value(out.appendAscii(':'), entry.getValue(), nesting);
        separator = ",";
      }
      out.appendAscii('}');
    } else {
      out.appendAscii('[');
      for (Object item : Values.items(value)) {
        value(out.append(separator), item, nesting);
        separator = ",";
      }
      out.appendAscii(']');
    }
  }
}
