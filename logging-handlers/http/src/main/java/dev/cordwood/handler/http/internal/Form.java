package dev.cordwood.handler.http.internal;

import dev.cordwood.internal.text.PythonText;
import dev.cordwood.internal.text.Utf8Buffer;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes a form as Python's {@code urlencode} does, which differs from Java's encoder. */
public final class Form {
  private static final String HEX = "0123456789ABCDEF";

  private Form() {}

  public static void write(Utf8Buffer out, Map<String, ? extends @Nullable Object> fields) {
    String separator = "";
    for (Map.Entry<String, ? extends @Nullable Object> field : fields.entrySet()) {
      quote(out.append(separator), field.getKey());
      quote(out.appendAscii('='), field.getValue());
      separator = "&";
    }
  }

  private static void quote(Utf8Buffer out, @Nullable Object value) {
    int start = out.size();
    // The receiver was written for Python's words.
    if (value == null) {
      out.append("None");
    } else if (value instanceof Boolean truth) {
      out.append(truth ? "True" : "False");
    } else {
      PythonText.str(out, value);
    }
    for (byte b : out.cut(start)) {
      if (b > 0 && (Character.isLetterOrDigit(b) || "_.-~".indexOf(b) >= 0)) {
        out.appendAscii((char) b);
      } else if (b == ' ') {
        out.appendAscii('+');
      } else {
        out.appendAscii('%').appendAscii(HEX.charAt((b >> 4) & 0xF));
        out.appendAscii(HEX.charAt(b & 0xF));
      }
    }
  }
}
