package dev.cordwood.config.internal.plan;

import static dev.cordwood.config.internal.source.Problems.quote;

import dev.cordwood.config.format.ConfigNode;
import dev.cordwood.config.format.RefusalException;
import dev.cordwood.config.internal.source.Limits;
import dev.cordwood.config.internal.source.Spelling;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Converts one resolved value. Text is taken for any type, since a variable yields only text. */
final class Scalars {
  private final ConfigNode node;
  private final boolean secret;

  Scalars(ConfigNode node, boolean secret) {
    this.node = node;
    this.secret = secret;
  }

  String text() {
    Limits.checkText(node.text().length(), node.line());
    return node.text();
  }

  boolean bool() {
    String word = node.hasText() ? node.text().strip().toLowerCase(Locale.ROOT) : "";
    return switch (word) {
      case "true", "yes", "on", "1" -> true;
      case "false", "no", "off", "0" -> false;
      default -> throw expected("true or false");
    };
  }

  int integer() {
    Number number = number();
    if (number == null || number.doubleValue() != number.intValue()) {
      throw expected("a whole number of up to nine digits");
    }
    return number.intValue();
  }

  double decimal() {
    Number number = number();
    if (number == null || !Double.isFinite(number.doubleValue())) {
      throw expected("a number");
    }
    return number.doubleValue();
  }

  private @Nullable Number number() {
    if (!node.isString()) {
      return node.value() instanceof Number number ? number : null;
    }
    String digits = text().strip().replace("_", "");
    try {
      // Java would read 30d and 1f as numbers.
      boolean plain = !digits.isEmpty() && Character.isDigit(digits.charAt(digits.length() - 1));
      return plain ? Double.valueOf(digits) : null;
    } catch (NumberFormatException e) {
      return null;
    }
  }

  long size() {
    Long size = Units.size(withUnit());
    if (size == null) {
      throw expected("a number of bytes, or a size such as 10MB");
    }
    return size;
  }

  Duration duration() {
    Duration duration = node.value() instanceof Duration given ? given : Units.duration(withUnit());
    if (duration == null) {
      throw expected("a number of seconds, or a duration such as 500ms, 30s, 5m, 12h or 7d");
    }
    return duration;
  }

  private String withUnit() {
    if (node.value() instanceof Double number && Double.isFinite(number)) {
      return BigDecimal.valueOf(number).toPlainString();
    }
    return node.value() instanceof Number number
        ? number.toString()
        : node.isString() ? text() : "";
  }

  Path path() {
    try {
      return TypedPaths.parse(text());
    } catch (IllegalArgumentException e) {
      throw new RefusalException(node.line(), "the path " + e.getMessage());
    }
  }

  Charset charset() {
    if (node.value() instanceof Charset charset) {
      return charset;
    }
    String name = text().strip().toLowerCase(Locale.ROOT).replace('_', '-').replace(' ', '-');
    return switch (name.replace("-", "")) {
      case "utf8", "u8", "utf", "utf8sig", "cp65001" -> StandardCharsets.UTF_8;
      case "utf16le" -> StandardCharsets.UTF_16LE;
      case "utf16be" -> StandardCharsets.UTF_16BE;
      case "latin", "latin1" -> StandardCharsets.ISO_8859_1;
      case "locale", "mbcs", "ansi" -> charsetNamed(System.getProperty("native.encoding", ""));
      case "cp932" -> charsetNamed("windows-31j"); // Java's cp932 is IBM's.
      default -> charsetNamed(name);
    };
  }

  private Charset charsetNamed(String name) {
    for (String spelling : List.of(name, name.replace("-", ""), name.replace('-', '_'))) {
      try {
        Charset charset = Charset.forName(spelling);
        if (charset.canEncode()) {
          return charset;
        }
      } catch (IllegalArgumentException expected) {
        // Try the next spelling.
      }
    }
    throw expected("an encoding such as utf-8, latin-1 or cp1252");
  }

  <T> T choice(List<T> choices) {
    List<String> words = new ArrayList<>();
    for (T choice : choices) {
      if (node.hasText() && choice.toString().equalsIgnoreCase(node.text().strip())) {
        return choice;
      }
      words.add(
          choice instanceof Enum ? choice.toString().toLowerCase(Locale.ROOT) : choice.toString());
    }
    String nearest = node.hasText() ? Spelling.nearest(node.text(), words) : null;
    RefusalException refusal = expected("one of " + String.join(", ", words));
    throw nearest == null
        ? refusal
        : new RefusalException(node.line(), refusal.reason() + Spelling.didYouMean(nearest));
  }

  private RefusalException expected(String wanted) {
    return node.hasText() && !secret
        ? new RefusalException(
            node.line(), "expected " + wanted + ", but found " + quote(node.text()))
        : node.expected(wanted);
  }
}
