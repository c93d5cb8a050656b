package dev.cordwood.internal;

import dev.cordwood.Formatter;
import dev.cordwood.JsonFormatter;
import dev.cordwood.TextFormatter;
import dev.cordwood.TextFormatter.Style;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Reads the value of {@code CORDWOOD_FORMAT}, and of Spring Boot's properties that mean the same.
 */
public final class EnvironmentFormat {
  public static final String VARIABLE = "CORDWOOD_FORMAT";

  /** The line of a console that no config has described. */
  public static final String CONSOLE =
      "%(asctime)s %(levelname)-8s %(name)s - %(message)s%(extras)s";

  private EnvironmentFormat() {}

  /** The formatter for the variable's value. A bad value is reported, and gets the usual line. */
  public static Formatter parseOrReport(String value) {
    try {
      if (!value.strip().equalsIgnoreCase("text")) {
        return parse(value, null);
      }
    } catch (IllegalArgumentException e) {
      StringBuilder presets = new StringBuilder();
      for (JsonFormatter.Preset preset : JsonFormatter.Preset.values()) {
        presets.append(preset.name().toLowerCase(Locale.ROOT)).append(", ");
      }
      ReportWriter.print(
          VARIABLE
              + " must be one of json, "
              + presets
              + "text, or a format such as '%(levelname)s %(message)s', not '"
              + value
              + "'");
    }
    return TextFormatter.builder(CONSOLE).color(true).build();
  }

  /**
   * Takes the name of a JSON preset, or a format in any of Python's three styles.
   *
   * @param color whether text is coloured on a terminal; null leaves that to the format
   * @throws IllegalArgumentException if the value is neither
   */
  public static Formatter parse(String value, @Nullable Boolean color) {
    String word = value.strip().toUpperCase(Locale.ROOT);
    for (JsonFormatter.Preset preset : JsonFormatter.Preset.values()) {
      if (preset.name().equals(word.equals("JSON") ? "PYTHON" : word)) {
        return JsonFormatter.of(preset);
      }
    }
    TextFormatter.Builder text = TextFormatter.builder(value).style(styleOf(value));
    return (color == null ? text : text.color(color)).build();
  }

  private static Style styleOf(String format) {
    // "%m" marks a Logback pattern. The percent style refuses it, where the brace style would take
    // the braces of "%logger{name}" for a field.
    if (format.contains("%(") || format.contains("%m")) {
      return Style.PERCENT;
    }
    return format.contains("$") ? Style.DOLLAR : Style.BRACE;
  }
}
