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
      Option.map(
              "words",
              "Conversion words of your own. Each maps to a `PatternWord` class, or to"
                  + " another word that it stands for.")
          .withDefault(Map.of());
  static final Option<Controls> CONTROLS =
      Option.choice(
              "controls",
              Controls.class,
              "`escape` spells out the control characters in logged data, so that it cannot"
                  + " forge a record. `raw` writes them as they are.")
          .withDefault(Controls.ESCAPE);
  static final Option<Color> COLOR =
      Option.choice(
              "color",
              Color.class,
              "When words such as `%highlight` write colour codes: always, only on a"
                  + " terminal, or never.")
          .withDefault(Color.ALWAYS);
  static final Option<LineEnd> LINE_END =
      Option.choice(
              "lineEnd",
              LineEnd.class,
              "With `handler`, the pattern's last line feed is left out, since the handler"
                  + " adds its own. With `pattern`, it is written, so give the handler an empty"
                  + " `terminator`.")
          .withDefault(LineEnd.HANDLER);
  static final Option<Boolean> ALWAYS_WRITE_EXCEPTIONS =
      Option.bool("alwaysWriteExceptions", "Add the exception if the pattern has no word for it.")
          .withDefault(true);

  static final Option<Boolean> PACKAGING_DATA =
      Option.bool("packagingData", "Have `%xException` name each frame's jar and version.")
          .withDefault(false);

  public static final Option<Boolean> CALLER =
      Option.bool(
              "caller",
              "With `false`, the caller's file, line and method are not looked for, and"
                  + " show as unknown.")
          .withDefault(true);

  private PatternOptions() {}

  public static Map<String, String> texts(Map<?, ?> values) {
    Map<String, String> texts = new LinkedHashMap<>();
    values.forEach((name, value) -> texts.put("" + name, value == null ? "" : value.toString()));
    return texts;
  }
}
