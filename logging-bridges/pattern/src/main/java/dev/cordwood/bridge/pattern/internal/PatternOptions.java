package dev.cordwood.bridge.pattern.internal;

import dev.cordwood.TextFormatter.Controls;
import dev.cordwood.bridge.pattern.PatternFormatter.Color;
import dev.cordwood.bridge.pattern.PatternFormatter.LineEnd;
import dev.cordwood.spi.Option;
import java.util.LinkedHashMap;
import java.util.Map;

/** The options that this module's formatters share. */
public final class PatternOptions {
  static final Option<String> FORMAT =
      Option.text("format", "The pattern.").withAliases("pattern").required().allowingTemplateKey();
  public static final Option<String> CONTEXT_NAME =
      Option.text("contextName", "What `%contextName` writes.")
          .withDefault(Settings.DEFAULT_CONTEXT_NAME);
  public static final Option<Map<String, Object>> PROPERTIES =
      Option.map("properties", "What `%property` and your own words can look up.")
          .withDefault(Map.of());
  public static final Option<Map<String, Object>> WORDS =
      Option.map("words", "For a word of your own: its class, or the word that it stands for.")
          .withDefault(Map.of());
  static final Option<Controls> CONTROLS =
      Option.choice(
              "controls", Controls.class, "`raw` writes logged control characters as they are.")
          .withDefault(Controls.ESCAPE);
  static final Option<Color> COLOR =
      Option.choice("color", Color.class, "Where the colour words write their codes.")
          .withDefault(Color.ALWAYS);
  static final Option<LineEnd> LINE_END =
      Option.choice(
              "lineEnd",
              LineEnd.class,
              "`pattern` keeps the last line feed too; give the handler an empty `terminator`.")
          .withDefault(LineEnd.HANDLER);
  static final Option<Boolean> ALWAYS_WRITE_EXCEPTIONS =
      Option.bool("alwaysWriteExceptions", "Add the exception if the pattern has no word for it.")
          .withDefault(true);

  static final Option<Boolean> PACKAGING_DATA =
      Option.bool("packagingData", "Have `%xException` name each frame's jar and version.")
          .withDefault(false);

  public static final Option<Boolean> CALLER =
      Option.bool("caller", "With false, the stack is not walked, and the caller is unknown.")
          .withDefault(true);

  private PatternOptions() {}

  public static Map<String, String> texts(Map<?, ?> values) {
    Map<String, String> texts = new LinkedHashMap<>();
    values.forEach((name, value) -> texts.put("" + name, value == null ? "" : value.toString()));
    return texts;
  }
}
