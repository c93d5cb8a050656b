package dev.cordwood.bridge.logback;

import dev.cordwood.config.format.ConfigNode;
import dev.cordwood.config.format.RefusalException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The encoders of logstash-logback-encoder. The formatter {@code logstash} has their options under
 * the same names and refuses those that it lacks, so this only changes their form.
 */
final class LogstashEncoders {
  private static final String PACKAGE = "net.logstash.logback.";

  /** The settings that may repeat, each with the name of its list. */
  private static final Map<String, String> LISTS =
      Map.of(
          "includeMdcKeyName", "includeMdcKeyNames",
          "excludeMdcKeyName", "excludeMdcKeyNames",
          "mdcKeyFieldName", "mdcKeyFieldNames",
          "includeKeyValueKeyName", "includeKeyValueKeyNames",
          "excludeKeyValueKeyName", "excludeKeyValueKeyNames",
          "keyValueKeyFieldName", "keyValueKeyFieldNames",
          "includeKeyName", "includeKeyNames",
          "excludeKeyName", "excludeKeyNames",
          "keyFieldName", "keyFieldNames",
          "exclude", "excludes");

  private final StringBuilder patterns = new StringBuilder();

  /** What must follow each record, or null for a line feed. */
  static @Nullable String terminator(Part encoder) {
    Part separator = encoder.child("lineSeparator");
    if (separator == null) {
      return null;
    }
    String text = separator.value().text();
    return switch (text.toUpperCase(Locale.ROOT)) {
      case "UNIX" -> null;
      case "SYSTEM" -> System.lineSeparator();
      case "WINDOWS" -> "\r\n";
      default -> text;
    };
  }

  Entry formatter(Part encoder, boolean composite) {
    encoder.accept("minBufferSize", "findAndRegisterJacksonModules");
    Value encoding = encoder.value("encoding");
    if (encoding != null && !encoding.text().replace("-", "").equalsIgnoreCase("UTF8")) {
      encoder.warn("writes UTF-8, whatever its encoding says");
    }
    if (!encoder.flag("includeStructuredArguments", true)) {
      throw new RefusalException(
          encoder.line,
          "structured arguments are key-values here; leave them out with excludeKeyValueKeyName");
    }
    Entry formatter = Entry.ofClass("logstash", encoder.line);
    List<Object> more = new ArrayList<>();
    for (Part provider : encoder.children("provider")) {
      more.add(provider(provider));
    }
    if (!composite) {
      for (Part ignored : encoder.children("providers")) {
        ignored.warn("has no effect in a LogstashEncoder; add each as a <provider>");
        ignored.dismiss();
      }
    }
    settings(encoder, formatter).put("extraProviders", more);
    if (composite && formatter.get("providers") == null) {
      throw new RefusalException(encoder.line, "<" + encoder.name + "> needs <providers>");
    }
    return formatter;
  }

  /** All the patterns that have been read, as one text. */
  String patterns() {
    return patterns.toString();
  }

  private Entry settings(Part owner, Entry entry) {
    Map<String, List<Value>> lists = new LinkedHashMap<>();
    for (Part setting : owner.remaining()) {
      String name = Character.toLowerCase(setting.name.charAt(0)) + setting.name.substring(1);
      if (name.equals("providers")) {
        entry.put(name, providers(setting));
      } else if (name.equals("throwableConverter") || name.equals("fieldNames")) {
        entry.put(name, nested(setting));
      } else if (name.equals("mdcEntryWriter")) {
        lists
            .computeIfAbsent("mdcEntryWriters", list -> new ArrayList<>())
            .add(entryWriter(setting));
      } else if (!setting.className().isEmpty() || !setting.element.children().isEmpty()) {
        throw new RefusalException(
            setting.line,
            "<"
                + setting.name
                + "> is not supported; remove it, or to mask values, run cordwood convert and add"
                + " the redact filter");
      } else if (LISTS.containsKey(name)) {
        lists.computeIfAbsent(LISTS.get(name), list -> new ArrayList<>()).add(setting.value());
      } else {
        Value value = setting.value();
        patterns.append(name.equals("pattern") ? value.text() + " " : "");
        entry.put(name, value.text().isEmpty() ? null : value);
      }
    }
    lists.forEach(entry::put);
    return entry;
  }

  private static Value entryWriter(Part writer) {
    for (String type : List.of("Long", "Double", "Boolean")) {
      if (writer
          .className()
          .equals(PACKAGE + "composite.loggingevent.mdc." + type + "MdcEntryWriter")) {
        return Value.constant(type.toLowerCase(Locale.ROOT), writer.line);
      }
    }
    throw writer.unsupported(
        "use LongMdcEntryWriter, DoubleMdcEntryWriter or BooleanMdcEntryWriter");
  }

  private ConfigNode nested(Part setting) {
    String type = setting.className();
    if (!type.isEmpty()
        && !type.equals(PACKAGE + "stacktrace.ShortenedThrowableConverter")
        && !type.equals(PACKAGE + "fieldnames.LogstashFieldNames")) {
      throw setting.unsupported("use ShortenedThrowableConverter, or fieldNames with no class");
    }
    return settings(setting, new Entry(setting.line)).node();
  }

  private List<Object> providers(Part providers) {
    List<Object> list = new ArrayList<>();
    for (Part provider : providers.remaining()) {
      list.add(provider(provider));
    }
    return list;
  }

  private Object provider(Part provider) {
    String name = provider.name;
    String type = provider.className();
    if (provider.is("provider") || !type.isEmpty()) {
      if (!type.startsWith(PACKAGE) || !type.endsWith("JsonProvider")) {
        throw provider.unsupported(
            "write its members with a <pattern> provider, or put them in the MDC");
      }
      name = type.substring(type.lastIndexOf('.') + 1, type.length() - "JsonProvider".length());
      name = name.replace("LoggingEvent", "").replace("Formatted", "").replace("Global", "");
      name =
          name.equals("Nested") ? "nestedField" : name.equals("LogstashVersion") ? "version" : name;
    }
    name = name.isEmpty() ? type : Character.toLowerCase(name.charAt(0)) + name.substring(1);
    Entry settings = settings(provider, new Entry(provider.line));
    return settings.isEmpty()
        ? Value.constant(name, provider.line)
        : new Entry(provider.line).put(name, settings);
  }
}
