package dev.cordwood.bridge.log4j.layout;

import dev.cordwood.Formatter;
import dev.cordwood.TextFormatter.Controls;
import dev.cordwood.bridge.pattern.PatternFormatter;
import dev.cordwood.bridge.pattern.PatternFormatter.LineEnd;
import dev.cordwood.spi.FormatterFactory;
import dev.cordwood.spi.Option;
import dev.cordwood.spi.Options;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** Declares the formatter for a {@code PatternLayout} that has a selector or a {@code Replace}. */
public final class SelectorFactory implements FormatterFactory {
  private static final Option<String> FORMAT =
      Option.text("format", "The Log4j pattern for records that `formats` does not name.")
          .required();
  private static final Option<String> BY =
      Option.choice(
              "by",
              List.of("marker", "level"),
              "Whether the keys of `formats` are markers or levels.")
          .withDefault("marker");
  private static final Option<Map<String, Object>> FORMATS =
      Option.map("formats", "A pattern for each marker or level. The first that fits is used.")
          .withDefault(Map.of());
  private static final Option<String> REGEX =
      Option.text("regex", "A regular expression to replace in all that is written.");
  private static final Option<String> REPLACEMENT =
      Option.text(
              "replacement",
              "The text that replaces each match of `regex`. `$1` stands for the first" + " group.")
          .withDefault("");
  private static final Option<Boolean> EXCEPTIONS =
      Option.bool(
              "alwaysWriteExceptions", "Add the exception to a pattern that has no word for it.")
          .withDefault(true);
  private static final Option<Boolean> NO_ANSI =
      Option.bool("disableAnsi", "Write no colours.").withDefault(false);
  private static final Option<Boolean> CONSOLE_ONLY =
      Option.bool("noConsoleNoAnsi", "Write colours only if the JVM has a console.")
          .withDefault(false);
  private static final Option<Boolean> CALLER =
      Option.bool(
              "caller",
              "With `false`, the caller's file, line and method are not looked for, even if"
                  + " a pattern shows them.")
          .withDefault(true);
  private static final Option<Controls> CONTROLS =
      Option.choice(
              "controls",
              Controls.class,
              "`escape` spells out the control characters in logged data, so that it cannot"
                  + " forge a record. `raw` writes them as they are.")
          .withDefault(Controls.ESCAPE);
  private static final Option<LineEnd> LINE_END =
      Option.choice(
              "lineEnd",
              LineEnd.class,
              "Whether the handler or the pattern writes the line feed that ends a record.")
          .withDefault(LineEnd.HANDLER);

  /** For the service loader. */
  public SelectorFactory() {}

  @Override
  public List<String> names() {
    return List.of("log4jSelector");
  }

  @Override
  public List<Option<?>> options() {
    return List.of(
        FORMAT,
        BY,
        FORMATS,
        REGEX,
        REPLACEMENT,
        EXCEPTIONS,
        NO_ANSI,
        CONSOLE_ONLY,
        CALLER,
        CONTROLS,
        LINE_END);
  }

  @Override
  public void validate(Options options) {
    create(options);
  }

  @Override
  public Formatter create(Options options) {
    Map<String, Formatter> cases = new LinkedHashMap<>();
    options
        .get(FORMATS)
        .forEach((key, format) -> cases.put(key, compile(String.valueOf(format), options)));
    String regex = options.find(REGEX);
    Pattern replaced;
    try {
      replaced = regex == null ? null : Pattern.compile(regex);
    } catch (PatternSyntaxException e) {
      throw options.invalid(REGEX, "is not valid: " + e.getDescription());
    }
    return new SelectingFormatter(
        options.get(BY).equals("level"),
        cases,
        compile(options.get(FORMAT), options),
        replaced,
        options.get(REPLACEMENT));
  }

  @SuppressWarnings("SystemConsoleNull") // Log4j asks the same.
  private static Formatter compile(String format, Options options) {
    boolean plain = options.get(NO_ANSI) || (options.get(CONSOLE_ONLY) && System.console() == null);
    return PatternFormatter.log4j(format)
        .alwaysWriteExceptions(options.get(EXCEPTIONS))
        .color(plain ? PatternFormatter.Color.NEVER : PatternFormatter.Color.ALWAYS)
        .caller(options.get(CALLER))
        .controls(options.get(CONTROLS))
        .lineEnd(options.get(LINE_END))
        .build();
  }
}
