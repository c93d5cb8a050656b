package dev.cordwood.bridge.pattern.internal.logstash;

import dev.cordwood.bridge.pattern.LogstashFormatter;
import dev.cordwood.bridge.pattern.internal.PatternOptions;
import dev.cordwood.spi.FormatterFactory;
import dev.cordwood.spi.Option;
import dev.cordwood.spi.Options;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Declares {@link LogstashFormatter}. The options have the names that its namesake gives them. */
public final class LogstashFactory implements FormatterFactory {
  /** For the service loader. */
  public LogstashFactory() {}

  @Override
  public List<String> names() {
    return List.of("logstash");
  }

  @Override
  public List<Option<?>> options() {
    return Declared.ALL;
  }

  /** Made only for a config that names this formatter. */
  private static final class Declared {
    static final List<Option<?>> ALL =
        List.of(
            data(
                "providers",
                "The providers of logstash-logback-encoder's composite encoder. They replace"
                    + " the usual JSON members."),
            data("extraProviders", "Providers that follow the usual members."),
            data("customFields", "Members with fixed values: a map, or JSON text."),
            Option.map(
                "fieldNames",
                "New keys for the usual members, such as `logger: log`. The key `[ignore]`"
                    + " leaves a member out."),
            Option.text("timeZone", "The zone of the time. By default the system's."),
            Option.text(
                "timestampPattern",
                "The format of the time: a Java date pattern, or a name such as"
                    + " `[ISO_INSTANT]`."),
            Option.text("version", "The value of `@version`. By default 1."),
            Option.bool("writeVersionAsInteger", "Write `@version` as a number."),
            Option.text(
                "messageSplitRegex",
                "Write the message as a list, split wherever this regular expression matches."),
            Option.integer(
                "shortenedLoggerNameLength",
                "Shorten the logger's name to about this length, as `%logger{36}` does."),
            Option.map("throwableConverter", "Options of `ShortenedThrowableConverter`."),
            Option.bool(
                "includeContext", "Write the entries of `properties` as members. On by default."),
            Option.bool("includeMdc", "Write the context's fields. On by default."),
            list("includeMdcKeyNames", "Write only these fields of the context."),
            list("excludeMdcKeyNames", "Leave out these fields of the context."),
            data("mdcKeyFieldNames", "New keys for fields of the context.")
                .withAliases("mdcKeyFieldName"),
            list(
                "mdcEntryWriters",
                "The types to try for the context's values: `long`, `double` or `boolean`."),
            Option.bool(
                "includeKeyValuePairs",
                "Write the fields that are not from the context. On by default."),
            list(
                "includeKeyValueKeyNames",
                "Of the fields that are not from the context, write only these."),
            list(
                "excludeKeyValueKeyNames",
                "Of the fields that are not from the context, leave these out."),
            data("keyValueKeyFieldNames", "New keys for fields that are not from the context.")
                .withAliases("keyValueKeyFieldName"),
            Option.bool("includeTags", "Write markers as `tags`. On by default."),
            Option.bool("includeNonStructuredArguments", "Write the message's arguments."),
            Option.text(
                "nonStructuredArgumentsFieldPrefix",
                "What the keys of the message's arguments start with. By default `arg`."),
            Option.bool("includeCallerData", "Write the caller, which costs a stack walk."),
            Option.bool(
                "includeStructuredArguments",
                "It can only be `true`, because structured arguments become fields of the"
                    + " record."),
            PatternOptions.CALLER,
            PatternOptions.CONTEXT_NAME,
            PatternOptions.PROPERTIES,
            PatternOptions.WORDS);

    private static Option<Object> data(String name, String description) {
      return Option.object(name, Object.class, description);
    }

    private static Option<List<String>> list(String name, String description) {
      return Option.textList(name, description).withAliases(name.substring(0, name.length() - 1));
    }
  }

  @Override
  public void validate(Options options) {
    create(options).warnings().forEach(warning -> options.warn("a pattern " + warning));
  }

  @Override
  public LogstashFormatter create(Options options) {
    Map<String, @Nullable Object> given = new LinkedHashMap<>();
    for (Option<?> option : options()) {
      if (options.isSet(option)) {
        given.put(option.name(), options.find(option));
      }
    }
    return LogstashFormatter.of(given);
  }
}
