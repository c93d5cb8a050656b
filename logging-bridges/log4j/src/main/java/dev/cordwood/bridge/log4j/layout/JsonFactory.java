package dev.cordwood.bridge.log4j.layout;

import dev.cordwood.Formatter;
import dev.cordwood.spi.FormatterFactory;
import dev.cordwood.spi.Option;
import dev.cordwood.spi.Options;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Declares the formatter that stands for Log4j's JSON layouts. */
public final class JsonFactory implements FormatterFactory {
  private static final Option<String> PRESET =
      Option.choice(
              "preset",
              JsonPresets.NAMES,
              "One of the templates that come with Log4j's `JsonTemplateLayout`. `jackson`"
                  + " writes what its `JsonLayout` writes.")
          .withDefault("ecs");
  private static final Option<List<String>> WITH =
      Option.textList(
              "with",
              "With `preset: jackson`: the settings of `JsonLayout` to turn on, out of"
                  + " `properties`, `stacktraceAsString` and `includeTimeMillis`.")
          .withDefault(List.of());
  private static final Option<Map<String, Object>> TEMPLATE =
      Option.map("template", "An event template of your own, in place of the preset.");
  private static final Option<Map<String, Object>> FIELDS =
      Option.map("fields", "More members for the template.").withDefault(Map.of());
  private static final Option<String> ROOT_KEY =
      Option.text("rootKey", "Wrap each record in an object with this one key.");
  private static final Option<Boolean> CALLER =
      Option.bool(
              "caller",
              "Write the caller's file, line and method where the template has `source`"
                  + " members. Finding them is slow.")
          .withDefault(false);
  private static final Option<Boolean> EXCEPTIONS =
      Option.bool("exceptions", "Write stack traces.").withDefault(true);
  private static final Option<Integer> MAX_STRING =
      Option.integer(
          "maxStringLength",
          "A longer string is cut to this length, and marked. The default is 16384, but"
              + " `preset: jackson` has no limit by default.");

  /** For the service loader. */
  public JsonFactory() {}

  @Override
  public List<String> names() {
    return List.of("log4jJson");
  }

  @Override
  public List<Option<?>> options() {
    return List.of(PRESET, WITH, TEMPLATE, FIELDS, ROOT_KEY, CALLER, EXCEPTIONS, MAX_STRING);
  }

  @Override
  public void validate(Options options) {
    create(options);
  }

  @Override
  public Formatter create(Options options) {
    Map<String, Object> own = options.find(TEMPLATE);
    boolean jackson = own == null && options.get(PRESET).equals("jackson");
    Map<String, Object> template =
        new LinkedHashMap<>(
            own != null ? own : JsonPresets.template(options.get(PRESET), options.get(WITH)));
    template.putAll(options.get(FIELDS));
    String rootKey = options.find(ROOT_KEY);
    int longest =
        Objects.requireNonNullElse(options.find(MAX_STRING), jackson ? Integer.MAX_VALUE : 16_384);
    if (longest <= 0) {
      throw options.invalid(MAX_STRING, "must be positive");
    }
    Resolvers resolvers =
        new Resolvers(new JsonStrings(longest), options.get(CALLER), options.get(EXCEPTIONS));
    return new JsonTemplate(rootKey == null ? template : Map.of(rootKey, template), resolvers);
  }
}
