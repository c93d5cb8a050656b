package dev.cordwood.config.internal.builtin;

import dev.cordwood.Formatter;
import dev.cordwood.Level;
import dev.cordwood.TextFormatter;
import dev.cordwood.TextFormatter.Controls;
import dev.cordwood.TextFormatter.Style;
import dev.cordwood.spi.FormatterFactory;
import dev.cordwood.spi.Option;
import dev.cordwood.spi.Options;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Declares {@link TextFormatter}. */
public final class TextFormatterFactory implements FormatterFactory {
  private static final List<String> STYLES = List.of("%", "{", "$");

  private static final Option<String> STYLE =
      Option.choice(
              "style",
              STYLES,
              "How fields are written in `format`: as `%(name)s`, `{name}` or `${name}`.")
          .withDefault("%");
  private static final Option<String> FORMAT =
      Option.format(
              "format",
              STYLE,
              "The format of a line, such as `%(levelname)s %(message)s`. By default, the"
                  + " message alone.")
          .withAliases("fmt");
  private static final Option<Boolean> VALIDATE =
      Option.bool("validate", "Refuse a format with no field, or a malformed one.")
          .withDefault(true);
  private static final Option<Map<String, Object>> DEFAULTS =
      Option.map("defaults", "Values for fields that a record lacks.");
  private static final Option<Controls> CONTROLS =
      Option.choice(
              "controls",
              Controls.class,
              "`escape` spells out the control characters in logged data, so that it cannot"
                  + " forge a record. `raw` writes them as they are.")
          .withDefault(Controls.ESCAPE);
  private static final Option<Boolean> COLOR =
      Option.bool(
          "color",
          "Colour records by level on a terminal. It is on by default if the format has"
              + " the field `log_color`.");
  private static final Option<Map<String, Object>> COLORS =
      Option.levelMap("colors", "A colour for each level, such as `ERROR: bold_red`.")
          .withAliases("log_colors");

  /** For the service loader. */
  public TextFormatterFactory() {}

  @Override
  public List<String> names() {
    return List.of("logging.Formatter", "text", "dev.cordwood.TextFormatter");
  }

  @Override
  public List<Option<?>> options() {
    return List.of(
        FORMAT,
        TimeOptions.DATEFMT,
        STYLE,
        VALIDATE,
        DEFAULTS,
        TimeOptions.UTC,
        TimeOptions.ZONE,
        TimeOptions.DEFAULT_TIME,
        TimeOptions.DEFAULT_MSECS,
        CONTROLS,
        COLOR,
        COLORS);
  }

  @Override
  public List<Option<?>> positional() {
    return List.of(FORMAT, TimeOptions.DATEFMT, STYLE, VALIDATE);
  }

  @Override
  public void validate(Options options) {
    TimeOptions.warnOfMistakes(options);
    create(options);
    if (options.isSet(FORMAT)) {
      Set<String> defaults = options.isSet(DEFAULTS) ? options.get(DEFAULTS).keySet() : Set.of();
      for (String warning :
          FormatWarnings.of(options.get(FORMAT), style(options.get(STYLE)), defaults)) {
        options.warn(FORMAT, warning);
      }
    }
  }

  @Override
  public Formatter create(Options options) {
    TextFormatter.Builder builder =
        TextFormatter.builder(options.isSet(FORMAT) ? options.get(FORMAT) : "")
            .style(style(options.get(STYLE)))
            .datefmt(TimeOptions.datefmt(options))
            .validate(options.get(VALIDATE))
            .controls(options.get(CONTROLS))
            .defaultTimeFormat(options.get(TimeOptions.DEFAULT_TIME));
    if (options.isSet(TimeOptions.DEFAULT_MSECS)) {
      TimeOptions.setMsecFormat(options, builder::defaultMsecFormat);
    }
    ZoneId zone = TimeOptions.zone(options);
    if (zone != null) {
      builder.zone(zone);
    }
    if (options.isSet(DEFAULTS)) {
      builder.defaults(options.get(DEFAULTS));
    }
    if (options.isSet(COLOR)) {
      builder.color(options.get(COLOR));
    }
    Option<?> suspect = FORMAT;
    try {
      if (!options.isSet(COLORS)) {
        return builder.build();
      }
      builder.build();
      suspect = COLORS;
      for (Map.Entry<String, Object> entry : options.get(COLORS).entrySet()) {
        builder.color(Level.parse(entry.getKey()), String.valueOf(entry.getValue()));
      }
      return builder.build();
    } catch (IllegalArgumentException e) {
      throw options.invalid(suspect, "is refused: " + reason(options, e));
    }
  }

  private static @Nullable String reason(Options options, IllegalArgumentException refusal) {
    return options.isSet(FORMAT) && options.get(FORMAT).matches("(?s).*%(msg|message|m%n|logger).*")
        ? "it looks like a Logback or Log4j pattern; write Python's, such as"
            + " '%(asctime)s %(levelname)s %(name)s - %(message)s'"
        : refusal.getMessage();
  }

  private static Style style(String symbol) {
    return symbol.equals("{") ? Style.BRACE : symbol.equals("$") ? Style.DOLLAR : Style.PERCENT;
  }
}
