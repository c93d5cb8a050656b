package dev.cordwood.config.internal.builtin;

import dev.cordwood.Formatter;
import dev.cordwood.JsonFormatter;
import dev.cordwood.JsonFormatter.Preset;
import dev.cordwood.spi.FormatterFactory;
import dev.cordwood.spi.Option;
import dev.cordwood.spi.Options;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;

/** Declares {@link JsonFormatter}. */
public final class JsonFormatterFactory implements FormatterFactory {
  private static final Option<Preset> PRESET =
      Option.choice("preset", Preset.class, "Which JSON members are written, and their names.")
          .withDefault(Preset.PYTHON);
  private static final Option<List<String>> FIELDS =
      Option.textList(
          "fields",
          "The members to write, in order. Each is a key of the preset, an attribute of"
              + " the record, or an extra field.");
  private static final Option<Boolean> EXTRAS =
      Option.bool("extras", "Write the extra fields that `fields` does not name.")
          .withDefault(true);
  private static final Option<Map<String, Object>> RENAME =
      Option.map("rename", "New keys for members or extra fields.")
          .withDefault(Map.of())
          .withAliases("rename_fields");
  private static final Option<Map<String, Object>> STATIC =
      Option.map("static", "Members with fixed values.")
          .withDefault(Map.of())
          .withAliases("static_fields");

  private static final Option<Boolean> MICROSECONDS =
      Option.bool(
              "microseconds",
              "Write times to the microsecond. The presets `gcp` and `datadog` always do.")
          .withDefault(false);
  private static final Option<Boolean> CALLER =
      Option.bool(
          "caller",
          "For `gcp` and `datadog`: write the caller's file, line and method. By"
              + " default `gcp` does, and `datadog` does not.");
  private static final Option<String> PROJECT =
      Option.text(
          "project",
          "For `gcp`: the project that traces belong to. The default is the environment"
              + " variable `GOOGLE_CLOUD_PROJECT`.");
  private static final Option<Long> MAX_LENGTH =
      Option.size(
          "maxLength",
          "The most bytes in a line. A longer line has its longest values cut, and"
              + " stays valid JSON.");

  /** For the service loader. */
  public JsonFormatterFactory() {}

  @Override
  public List<String> names() {
    return List.of("json", "dev.cordwood.JsonFormatter");
  }

  @Override
  public List<Option<?>> options() {
    return List.of(
        PRESET,
        FIELDS,
        EXTRAS,
        RENAME,
        STATIC,
        MICROSECONDS,
        CALLER,
        PROJECT,
        MAX_LENGTH,
        TimeOptions.DATEFMT,
        TimeOptions.UTC,
        TimeOptions.ZONE,
        TimeOptions.DEFAULT_TIME,
        TimeOptions.DEFAULT_MSECS);
  }

  @Override
  public void validate(Options options) {
    TimeOptions.warnOfMistakes(options);
    create(options);
    Preset preset = options.get(PRESET);
    if (options.isSet(CALLER) && preset != Preset.GCP && preset != Preset.DATADOG) {
      options.warn(CALLER, "is only for gcp and datadog; name such as lineno in fields");
    }
    if (options.isSet(PROJECT) && preset != Preset.GCP) {
      options.warn(PROJECT, "is only for the preset gcp");
    }
  }

  @Override
  public Formatter create(Options options) {
    JsonFormatter.Builder builder =
        JsonFormatter.builder()
            .preset(options.get(PRESET))
            .extras(options.get(EXTRAS))
            .datefmt(TimeOptions.datefmt(options))
            .defaultTimeFormat(options.get(TimeOptions.DEFAULT_TIME));
    if (options.isSet(TimeOptions.DEFAULT_MSECS)) {
      TimeOptions.setMsecFormat(options, builder::defaultMsecFormat);
    }
    ZoneId zone = TimeOptions.zone(options);
    if (zone != null) {
      builder.zone(zone);
    }
    builder.microseconds(options.get(MICROSECONDS));
    if (options.isSet(CALLER)) {
      builder.caller(options.get(CALLER));
    }
    if (options.isSet(PROJECT)) {
      builder.project(options.get(PROJECT));
    }
    if (options.isSet(MAX_LENGTH)) {
      builder.maxLength((int) Math.min(Integer.MAX_VALUE, options.get(MAX_LENGTH)));
    }
    if (options.isSet(FIELDS)) {
      builder.fields(options.get(FIELDS));
    }
    for (Map.Entry<String, Object> entry : options.get(RENAME).entrySet()) {
      builder.rename(entry.getKey(), String.valueOf(entry.getValue()));
    }
    for (Map.Entry<String, Object> entry : options.get(STATIC).entrySet()) {
      builder.staticField(entry.getKey(), entry.getValue());
    }
    return builder.build();
  }
}
