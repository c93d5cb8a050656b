package dev.cordwood.bridge.log4j.config;

import dev.cordwood.config.format.RefusalException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Translates an appender's layout into a formatter. */
final class Layouts {
  private static final String DEFAULT_PATTERN = "%m%n";

  private final Translation translation;
  private final Map<String, Entry> byAppender = new LinkedHashMap<>();

  Layouts(Translation translation) {
    this.translation = translation;
  }

  /** For a console or a file, where the layout also decides how a record ends. */
  void addToStream(Entry handler, String name, Element appender) {
    Element layout = layoutOf(appender);
    Value charset = layout.value("charset");
    handler.put(
        "encoding", charset == null || charset.text().equalsIgnoreCase("UTF-8") ? null : charset);
    handler.put("errors", handler.has("encoding") ? "replace" : null); // Log4j writes a ? too.
    String end = "\n";
    Entry formatter;
    if (layout.kind.equals("patternlayout")) {
      formatter = pattern(layout, true);
      end = formatter.has("lineEnd") ? "" : end;
    } else {
      JsonLayouts json = new JsonLayouts(translation, layout);
      formatter = json.formatter();
      end = json.delimiter();
    }
    attach(formatter, handler.put("terminator", end.equals("\n") ? null : end), name, layout);
  }

  /** For a handler that frames records by itself. Returns whether the layout writes JSON. */
  boolean addToSender(Entry handler, String name, Element appender) {
    Element layout = layoutOf(appender);
    if (!layout.text("charset", "UTF-8").equalsIgnoreCase("UTF-8")) {
      layout.warn("charset", "has no effect: records are sent as UTF-8");
    }
    boolean isJson = !layout.kind.equals("patternlayout");
    layout.accept("eventEol", "eventDelimiter");
    Entry formatter =
        isJson ? new JsonLayouts(translation, layout).formatter() : pattern(layout, false);
    attach(formatter, handler, name, layout);
    return isJson;
  }

  /** The pattern for each record of a mail. Log4j's default there is a table in HTML. */
  Value mailPattern(Element appender) {
    List<Element> patterns = appender.take("patternlayout");
    if (patterns.isEmpty()) {
      translation.input.warn(appender.line, "mail is sent as plain lines, and not as HTML");
      appender.dismissChildren("htmllayout");
      return Value.plain("%d %-5p [%t] %c - %m%n", appender.line);
    }
    patterns.get(0).refuseUnknownChildren();
    return format(patterns.get(0), "pattern", DEFAULT_PATTERN);
  }

  private void attach(Entry formatter, Entry handler, String name, Element layout) {
    layout.refuseUnknownChildren();
    if (translation.lookups.routeKeys != null || translation.formatters.has(name)) {
      handler.put("formatter", formatter);
    } else {
      translation.formatters.put(name, formatter);
      byAppender.put(name, formatter);
      handler.put("formatter", name);
    }
  }

  /** Spares the search for the caller where Log4j does, as behind its asynchronous loggers. */
  void leaveOutCallers() {
    for (Map.Entry<String, Entry> formatter : byAppender.entrySet()) {
      if (!translation.appenders.getsCaller(formatter.getKey())) {
        formatter.getValue().put("caller", false);
      }
    }
  }

  private Element layoutOf(Element appender) {
    List<Element> layouts = appender.takeEnding("layout");
    if (layouts.size() > 1) {
      throw new RefusalException(layouts.get(1).line, appender.type + " can have only one layout");
    }
    return layouts.isEmpty()
        ? new Element("PatternLayout", appender.line, translation.lookups)
        : layouts.get(0);
  }

  private Entry pattern(Element layout, boolean ownLineEnd) {
    Entry formatter = Entry.of("log4j", layout.line);
    List<Value> patterns = new ArrayList<>();
    Element options = layout;
    List<Element> selectors = layout.take("markerpatternselector", "levelpatternselector");
    if (selectors.isEmpty()) {
      String attribute = layout.raw("conversionPattern") != null ? "conversionPattern" : "pattern";
      patterns.add(format(layout, attribute, DEFAULT_PATTERN));
    } else {
      options = selectors.get(0);
      layout.accept("pattern");
      patterns.add(format(options, "defaultPattern", DEFAULT_PATTERN));
      Entry formats = new Entry(options.line);
      for (Element match : options.take("patternmatch")) {
        Value format = format(match, "pattern", DEFAULT_PATTERN);
        formats.put(match.required("key").text(), format);
        patterns.add(format);
      }
      formatter.put("class", "log4jSelector").put("formats", formats);
      formatter.put("by", options.kind.startsWith("marker") ? "marker" : "level");
    }
    formatter.put("format", patterns.get(0)).put("controls", layout.value("controls"));
    for (Element replace : layout.take("replace")) {
      formatter.put("class", "log4jSelector").put("regex", replace.required("regex"));
      formatter.put("replacement", replace.text("replacement", ""));
    }
    formatter.put(
        "alwaysWriteExceptions", options.flag("alwaysWriteExceptions", true) ? null : false);
    for (String flag : List.of("disableAnsi", "noConsoleNoAnsi")) {
      formatter.put(flag, options.raw(flag) == null ? null : options.flag(flag, false));
    }
    for (Value pattern : patterns) {
      if (ownLineEnd && !pattern.text().endsWith("%n")) {
        formatter.put("lineEnd", "pattern");
      }
    }
    return formatter;
  }

  Value format(Element element, String attribute, String otherwise) {
    Lookups lookups = translation.lookups;
    Map<String, @Nullable String> routeKeys = lookups.routeKeys;
    lookups.routeKeys = null; // A pattern reads the context by itself, inside a route too.
    try {
      Value pattern = element.value(attribute);
      return pattern == null
          ? Value.plain(otherwise, element.line)
          : lookups.resolveLate(pattern, new EventWords());
    } finally {
      lookups.routeKeys = routeKeys;
    }
  }

  /** Turns a lookup of the event into the pattern word that writes the same, as data. */
  static final class EventWords implements Function<Lookups.Reference, @Nullable String> {
    @Override
    public @Nullable String apply(Lookups.Reference lookup) {
      String word =
          switch (lookup.prefix()) {
            case "ctx" -> "%X{" + lookup.key() + "}";
            case "map", "sd" -> "%K{" + lookup.key() + "}";
            case "marker" -> "%markerSimpleName{}";
            case "date" -> "%d{" + lookup.key() + "}";
            case "event" -> eventWord(lookup.key());
            default -> null;
          };
      if (word == null || lookup.prefix().equals("date") || lookup.prefix().equals("event")) {
        return word;
      }
      String otherwise =
          lookup.otherwise() != null ? lookup.otherwise() : "${" + lookup.name() + "}";
      return "%equals{" + word + "}{}{" + otherwise + "}";
    }

    private static @Nullable String eventWord(String key) {
      return switch (key) {
        case "Level" -> "%p{}";
        case "Logger" -> "%c{}";
        case "Marker" -> "%markerSimpleName{}";
        case "Message" -> "%m{}";
        case "ThreadId" -> "%T{}";
        case "ThreadName" -> "%t{}";
        case "Timestamp" -> "%d{UNIX_MILLIS}";
        default -> null;
      };
    }
  }
}
