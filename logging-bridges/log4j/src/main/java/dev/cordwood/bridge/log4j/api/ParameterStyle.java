package dev.cordwood.bridge.log4j.api;

import dev.cordwood.LogBuffer;
import dev.cordwood.TemplateStyle;
import java.util.Collection;
import java.util.Date;
import java.util.Map;
import org.apache.logging.log4j.message.ParameterizedMessage;
import org.apache.logging.log4j.util.StringBuilderFormattable;
import org.jspecify.annotations.Nullable;

/**
 * Log4j's templates. They differ from SLF4J's only in backslashes and in how containers and dates
 * print, so the Log4j API writes those cases, and Cordwood's cached templates write all others.
 */
final class ParameterStyle implements TemplateStyle {
  static final TemplateStyle INSTANCE = new ParameterStyle();

  private ParameterStyle() {}

  @Override
  public void write(String template, @Nullable Object[] args, LogBuffer out) {
    boolean plain = template.indexOf('\\') < 0;
    for (int i = 0; plain && i < args.length; i++) {
      plain = printsAsItself(args[i]);
    }
    if (plain) {
      TemplateStyle.braces().write(template, args, out);
    } else {
      out.append(format(template, args));
    }
  }

  /** The pattern module reads this for each record, to tell a map message from others. */
  @Override
  public String toString() {
    return "log4j";
  }

  /** Log4j reads past the end of a template that ends in an escaped brace, so a space follows. */
  private static String format(String template, @Nullable Object[] args) {
    String padded = ParameterizedMessage.format(template + " ", args);
    return padded.substring(0, padded.length() - 1);
  }

  private static boolean printsAsItself(@Nullable Object value) {
    // Testing for an interface is slow when it fails, so the common classes go first.
    if (value instanceof String || value instanceof Number || value == null) {
      return true;
    }
    return !(value instanceof Collection
        || value instanceof Map
        || value instanceof Date
        || value instanceof StringBuilderFormattable
        || value.getClass().isArray());
  }

  /** A style is not asked to write a template that has no arguments, yet its escapes count. */
  static String template(@Nullable String given, @Nullable Object[] args) {
    String template = String.valueOf(given);
    return args.length > 0 || template.indexOf('\\') < 0 ? template : format(template, args);
  }

  /** The last argument is the call's exception, unless a placeholder is waiting for it. */
  static @Nullable Throwable exception(String template, @Nullable Object[] args) {
    return args.length > 0
            && args[args.length - 1] instanceof Throwable last
            && ParameterizedMessage.countArgumentPlaceholders(template) < args.length
        ? last
        : null;
  }
}
