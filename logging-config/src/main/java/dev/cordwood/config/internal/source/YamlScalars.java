package dev.cordwood.config.internal.source;

import org.jspecify.annotations.Nullable;

/** YAML 1.1's plain scalars. SnakeYAML's own resolver compiles seven patterns at start-up. */
final class YamlScalars {
  private static final int LONGEST_NUMBER = 80;

  private YamlScalars() {}

  static @Nullable Object resolve(String text) {
    return switch (text) {
      case "", "~", "null", "Null", "NULL" -> null;
      case "true", "True", "TRUE", "yes", "Yes", "YES", "on", "On", "ON" -> true;
      case "false", "False", "FALSE", "no", "No", "NO", "off", "Off", "OFF" -> false;
      default -> {
        Number number = text.length() > LONGEST_NUMBER ? null : number(text);
        yield number == null ? text : number;
      }
    };
  }

  /** Base 60 is left as text: in a logging config, 12:30 is a time of day. */
  private static @Nullable Number number(String text) {
    boolean signed = text.charAt(0) == '-' || text.charAt(0) == '+';
    String sign = signed ? text.substring(0, 1) : "";
    String digits = text.substring(sign.length());
    if (digits.isEmpty() || "0123456789.".indexOf(digits.charAt(0)) < 0) {
      return null;
    }
    digits = digits.replace("_", "");
    try {
      if (digits.startsWith("0x") && consistsOf(digits.substring(2), "0123456789abcdefABCDEF")) {
        return Long.valueOf(sign + digits.substring(2), 16);
      } else if (digits.startsWith("0b") && consistsOf(digits.substring(2), "01")) {
        return Long.valueOf(sign + digits.substring(2), 2);
      } else if (consistsOf(digits, "0123456789")) {
        return Long.valueOf(sign + digits, digits.startsWith("0") ? 8 : 10);
      } else if (digits.indexOf('.') >= 0 && consistsOf(digits, "0123456789.eE+-")) {
        return Double.valueOf(sign + digits);
      }
      return null;
    } catch (NumberFormatException e) {
      return null; // Such as 127.0.0.1
    }
  }

  private static boolean consistsOf(String text, String allowed) {
    for (int i = 0; i < text.length(); i++) {
      if (allowed.indexOf(text.charAt(i)) < 0) {
        return false;
      }
    }
    return true;
  }
}
