package dev.cordwood.bridge.log4j.config;

import dev.cordwood.bridge.log4j.Log4jFields;
import dev.cordwood.config.format.RefusalException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Translates one {@code Routing} appender. Each route becomes a handler that takes its own keys,
 * and an appender that is written with the key becomes a {@code routing} handler.
 */
final class Routes {
  /** The limits of nested routing handlers multiply, so the inner ones get a low one. */
  private static final int OPEN_PER_INNER_KEY = 8;

  private final Translation translation;
  private final Lookups lookups;
  private final String name;
  private @Nullable String idleTimeout;

  Routes(Translation translation, String name) {
    this.translation = translation;
    this.lookups = translation.lookups;
    this.name = name;
  }

  /** The field or attribute of a record that a lookup stands for, if any. */
  static @Nullable String field(Lookups.Reference reference) {
    return switch (reference.prefix()) {
      case "ctx", "map", "sd" -> reference.key();
      case "event" ->
          reference.key().equals("ThreadName")
              ? "threadName"
              : reference.key().equals("Logger") ? "name" : null;
      default -> null;
    };
  }

  Entry translate(Element appender) {
    for (Element policy : appender.take("idlepurgepolicy")) {
      policy.accept("checkInterval");
      String unit =
          policy.choice("timeUnit", "minutes", "seconds", "hours", "days", "milliseconds");
      idleTimeout =
          policy.number("timeToLive", 5)
              + (unit.equals("milliseconds") ? "ms" : unit.substring(0, 1));
    }
    List<Element> lists = appender.take("routes");
    if (lists.size() != 1) {
      throw new RefusalException(appender.line, "Routing needs one Routes");
    }
    Element list = lists.get(0);
    List<Element> routes = list.take("route");
    list.refuseUnknownChildren();
    Map<String, @Nullable String> outerKeys = lookups.routeKeys;
    try {
      lookups.routeKeys = null;
      return Entry.of("forward", appender.line).put("handlers", targets(list, routes));
    } finally {
      lookups.routeKeys = outerKeys;
    }
  }

  private List<String> targets(Element list, List<Element> routes) {
    Selector selector = new Selector(list.required("pattern"));
    List<String> targets = new ArrayList<>();
    List<Entry> keyed = new ArrayList<>();
    Element otherwise = null;
    for (Element route : routes) {
      Value key = route.value("key");
      if (key == null) {
        otherwise = route;
        continue;
      }
      Entry condition = selector.condition(key);
      if (selector.field == null && selector.pattern.equals(key.text())) {
        routes.stream().filter(other -> !other.equals(route)).forEach(Element::dismiss);
        addRoute(route, key.text(), null, targets);
        return targets;
      } else if (condition == null) {
        route.dismiss();
      } else {
        keyed.add(condition);
        addRoute(route, key.text(), condition, targets);
      }
    }
    if (otherwise != null) {
      Entry anyKeyed = Filters.match(otherwise.line).put("any", keyed);
      Entry rest = keyed.isEmpty() ? null : Filters.match(otherwise.line).put("not", anyKeyed);
      addRoute(otherwise, "other", rest, targets);
    }
    return targets;
  }

  private void addRoute(
      Element route, String key, @Nullable Entry condition, List<String> targets) {
    String label = name + "-" + (key.contains("${") ? "unset" : key);
    String target =
        route.raw("ref") != null ? translation.appenders.target(route, true) : own(route, label);
    if (target != null && condition != null) {
      Entry guard = Entry.of("forward", route.line).put("filters", List.of(condition));
      targets.add(translation.addHandler(label + "-route", guard.put("handlers", List.of(target))));
    } else if (target != null) {
      targets.add(target);
    }
  }

  /** The route's own appender, inside one routing handler for each key that it is written with. */
  private String own(Element route, String label) {
    if (route.children.size() != 1) {
      throw new RefusalException(route.line, "a Route needs a ref or one appender");
    }
    Element appender = route.children.get(0).taken();
    Map<String, @Nullable String> keys = new LinkedHashMap<>();
    lookups.routeKeys = keys;
    try {
      Entry handler = translation.appenders.translate(label, appender);
      if (keys.isEmpty() && handler.has("filename")) {
        handler.put("delay", true); // Log4j opens a route's file at its first record.
      }
      int inner = keys.size() - 1;
      for (Map.Entry<String, @Nullable String> key : keys.entrySet()) {
        handler =
            Entry.of("routing", route.line)
                .put("by", key.getKey())
                .put("default", key.getValue())
                .put("maxOpen", inner-- > 0 ? OPEN_PER_INNER_KEY : null)
                .put("idleTimeout", idleTimeout)
                .put("handler", handler);
      }
      return translation.addHandler(label, handler);
    } catch (RefusalException refusal) {
      return translation.addHandler(label, Appenders.off(refusal, appender));
    } finally {
      lookups.routeKeys = null;
    }
  }

  /** The pattern of the routes: fixed text, with at most one lookup of the event in it. */
  private final class Selector {
    final String pattern;
    @Nullable String field;
    private String before = "";
    private String after = "";
    private String whenAbsent = "";

    Selector(Value written) {
      pattern = lookups.resolveLate(written, this::mark).text();
      int at = pattern.indexOf(Value.KEY_START);
      if (at != pattern.lastIndexOf(Value.KEY_START)) {
        throw new RefusalException(
            written.line(), "the pattern of Routes may look up only one thing of the event");
      } else if (at >= 0) {
        before = pattern.substring(0, at);
        after = pattern.substring(at + 1);
      }
    }

    private @Nullable String mark(Lookups.Reference reference) {
      String found = reference.prefix().equals("marker") ? Log4jFields.MARKERS : field(reference);
      if (found == null) {
        if (reference.prefix().equals("event")) {
          throw new RefusalException(
              0, "of the event, Routes can go only by ThreadName and Logger");
        }
        return null;
      }
      field = found;
      whenAbsent =
          reference.otherwise() != null ? reference.otherwise() : "${" + reference.name() + "}";
      return String.valueOf(Value.KEY_START);
    }

    /** The records that have this key, or null if none can. */
    @Nullable Entry condition(Value key) {
      String text = key.text();
      if (field == null
          || text.length() < before.length() + after.length()
          || !text.startsWith(before)
          || !text.endsWith(after)) {
        return null;
      }
      String value = text.substring(before.length(), text.length() - after.length());
      Entry equal = Filters.match(key.line());
      if (field.equals(Log4jFields.MARKERS)) {
        equal.put("marker", List.of(value));
      } else {
        equal.put("field", field).put("values", List.of(value));
      }
      if (!value.equals(whenAbsent)) {
        return equal;
      }
      Entry absent =
          Filters.match(key.line()).put("not", Filters.match(key.line()).put("field", field));
      return value.startsWith("${")
          ? absent
          : Filters.match(key.line()).put("any", List.of(equal, absent));
    }
  }
}
