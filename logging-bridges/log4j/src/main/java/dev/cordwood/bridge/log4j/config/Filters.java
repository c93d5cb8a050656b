package dev.cordwood.bridge.log4j.config;

import dev.cordwood.bridge.log4j.Log4jFields;
import dev.cordwood.bridge.log4j.Log4jLevels;
import dev.cordwood.config.format.RefusalException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Translates filters, with their three outcomes, into a chain of {@code match} filters. */
final class Filters {
  private static final String ACCEPT = "accept";
  private static final String NEUTRAL = "neutral";
  private static final String DENY = "deny";

  /** The longest period that the rate limit takes, which is a year. */
  private static final long LONGEST_BURST_MILLIS = 365 * 86_400_000L;

  private record Step(Entry condition, String onMatch, String onMismatch) {
    boolean canAccept() {
      return onMatch.equals(ACCEPT) || onMismatch.equals(ACCEPT);
    }
  }

  private final Translation translation;

  Filters(Translation translation) {
    this.translation = translation;
  }

  /** Gives a handler its appender's filters. A lone threshold becomes the handler's level. */
  void addTo(Entry handler, Element appender) {
    List<Element> filters = of(appender);
    Value threshold = threshold(filters);
    if (threshold != null) {
      handler.put("level", threshold);
    } else {
      handler.putUnlessEmpty("filters", chain(steps(filters)));
    }
  }

  /** The level, if these filters do no more than pass it and those above. */
  private @Nullable Value threshold(List<Element> filters) {
    Element only = filters.size() == 1 ? filters.get(0) : null;
    if (only == null
        || !only.kind.equals("thresholdfilter")
        || onMatch(only).equals(DENY)
        || !onMismatch(only).equals(DENY)) {
      return null;
    }
    Value level = translation.levels.value(only, "level");
    return level != null ? level : Value.plain("ERROR", only.line);
  }

  /** The filters of a logger or a reference, or null. If they are refused, their handler is off. */
  @Nullable Object ofLogger(Element parent) {
    try {
      List<Entry> chain = chainOf(parent);
      for (Element property : parent.take("property")) {
        translation.input.omit(property.line, "a logger's Property is not added to its records");
        property.dismiss();
      }
      parent.refuseUnknownChildren();
      return chain.isEmpty() ? null : chain;
    } catch (RefusalException refusal) {
      return List.of(Appenders.off(refusal, parent));
    }
  }

  /** The filters of the whole configuration, or null. Only these can enable a disabled level. */
  @Nullable Object global(Element configuration) {
    List<Element> filters = of(configuration);
    try {
      List<Step> steps = steps(filters);
      for (Element filter : filters) {
        if (onMatch(filter).equals(ACCEPT) || onMismatch(filter).equals(ACCEPT)) {
          new LoweredLevels(translation, filter).add(onMismatch(filter).equals(ACCEPT));
        }
      }
      return steps.isEmpty() ? null : chain(steps);
    } catch (RefusalException refusal) {
      filters.forEach(Element::dismiss);
      return List.of(Appenders.off(refusal, filters.get(0)));
    }
  }

  List<Entry> chainOf(Element parent) {
    return chain(steps(of(parent)));
  }

  private static List<Element> of(Element parent) {
    List<Element> filters = new ArrayList<>();
    for (Element child : parent.children) {
      if (child.kind.equals("filters")) {
        for (Element member : child.taken().takeEnding("")) {
          filters.addAll(member.kind.equals("filters") ? of(member) : List.of(member));
        }
      } else if (child.kind.endsWith("filter")) {
        filters.add(child.taken());
      }
    }
    return filters;
  }

  /** An acceptance skips the rest of the chain, which therefore goes inside that step. */
  private static List<Entry> chain(List<Step> steps) {
    List<Entry> rest = new ArrayList<>();
    for (int i = steps.size() - 1; i >= 0; i--) {
      Step step = steps.get(i);
      Entry filter = step.condition.put("onMatch", step.onMatch).put("onMismatch", step.onMismatch);
      if (step.canAccept()) {
        filter.putUnlessEmpty("then", rest);
        rest = new ArrayList<>();
      }
      rest.add(0, filter);
    }
    return rest;
  }

  private List<Step> steps(List<Element> filters) {
    List<Step> steps = new ArrayList<>();
    for (Element filter : filters) {
      int line = filter.line;
      if (filter.kind.equals("dynamicthresholdfilter")) {
        // This one is neutral if the context lacks its key.
        Entry below = match(line).put("field", filter.required("key")).put("not", dynamic(filter));
        steps.add(new Step(dynamic(filter), onMatch(filter), NEUTRAL));
        steps.add(new Step(below, onMismatch(filter), NEUTRAL));
      } else if (filter.kind.equals("denyallfilter")) {
        steps.add(new Step(match(line).put("level", Log4jLevels.ALL), DENY, DENY));
      } else {
        steps.add(new Step(condition(filter), onMatch(filter), onMismatch(filter)));
      }
    }
    return steps;
  }

  private static String onMatch(Element filter) {
    return filter.choice("onMatch", NEUTRAL, ACCEPT, DENY);
  }

  private static String onMismatch(Element filter) {
    return filter.choice("onMismatch", DENY, NEUTRAL, ACCEPT);
  }

  static Entry match(int line) {
    return Entry.of("match", line);
  }

  private Entry condition(Element filter) {
    Entry match = match(filter.line);
    return switch (filter.kind) {
      case "thresholdfilter" -> match.put("level", level(filter, "level", "ERROR"));
      case "levelmatchfilter" ->
          match
              .put("level", level(filter, "level", "ERROR"))
              .put("maxLevel", level(filter, "level", "ERROR"));
      case "levelrangefilter" -> {
        // Log4j's minimum is the most severe level, since that has the lowest number.
        int lowest = translation.levels.number(filter, "maxLevel", "ALL");
        int highest = translation.levels.number(filter, "minLevel", "OFF");
        if (lowest > highest) {
          filter.warn("minLevel", "is less severe than maxLevel, so as in Log4j nothing matches");
          yield match.put("not", match(filter.line).put("level", Log4jLevels.ALL));
        }
        yield match
            .put("level", LevelNames.spell(lowest))
            .put("maxLevel", LevelNames.spell(highest));
      }
      case "markerfilter" -> match.put("marker", List.of(filter.required("marker")));
      case "nomarkerfilter" ->
          match.put("not", match(filter.line).put("field", Log4jFields.MARKERS));
      case "stringmatchfilter" -> match.put("message", List.of(filter.required("text")));
      case "regexfilter" ->
          match.put(
              filter.flag("useRawMsg", false) ? "templatePattern" : "messagePattern",
              "\\A(?:" + filter.required("regex").text() + ")\\z");
      case "threadcontextmapfilter", "contextmapfilter" -> {
        List<Entry> conditions = new ArrayList<>();
        for (Map.Entry<String, List<String>> pair : pairs(filter).entrySet()) {
          conditions.add(
              match(filter.line).put("field", pair.getKey()).put("values", pair.getValue()));
        }
        yield match.put(
            filter.choice("operator", "and", "or").equals("or") ? "any" : "all", conditions);
      }
      case "burstfilter" -> match.put("all", List.of(burst(filter)));
      default -> throw Unsupported.plugin(filter);
    };
  }

  private String level(Element filter, String attribute, String otherwise) {
    return LevelNames.spell(translation.levels.number(filter, attribute, otherwise));
  }

  static Map<String, List<String>> pairs(Element filter) {
    Map<String, List<String>> pairs = new LinkedHashMap<>();
    for (Element pair : filter.take("keyvaluepair")) {
      List<String> values =
          pairs.computeIfAbsent(pair.required("key").text(), key -> new ArrayList<>());
      values.add(pair.required("value").text());
    }
    if (pairs.isEmpty()) {
      throw new RefusalException(filter.line, filter.type + " needs a KeyValuePair");
    }
    return pairs;
  }

  private Entry dynamic(Element filter) {
    Value key = filter.required("key");
    List<Entry> cases = new ArrayList<>();
    List<Value> listed = new ArrayList<>();
    for (Element pair : filter.take("keyvaluepair")) {
      Value value = pair.required("key");
      listed.add(value);
      Entry known = match(pair.line).put("field", key).put("values", List.of(value));
      cases.add(known.put("level", level(pair, "value", "DEBUG")));
    }
    Entry other = match(filter.line).put("field", key);
    if (!listed.isEmpty()) {
      other.put("not", match(filter.line).put("field", key).put("values", listed));
    }
    cases.add(other.put("level", level(filter, "defaultThreshold", "ERROR")));
    return match(filter.line).put("any", cases);
  }

  /** Log4j lets {@code maxBurst} records through in each {@code maxBurst / rate} seconds. */
  private Entry burst(Element filter) {
    double rate;
    try {
      rate = Double.parseDouble(filter.text("rate", "10"));
    } catch (NumberFormatException e) {
      throw new RefusalException(filter.lineOf("rate"), "'rate' of BurstFilter is not a number");
    }
    rate = rate > 0 ? rate : 10;
    int given = filter.number("maxBurst", 0);
    long limit = given > 0 ? given : Math.max(1, (long) (rate * 100));
    long exempt = translation.levels.number(filter, "level", "WARN") + 1L;
    return Entry.of("rateLimit", filter.line)
        .put("limit", limit)
        .put(
            "per",
            Math.max(1, Math.min(Math.round(limit / rate * 1000), LONGEST_BURST_MILLIS)) + "ms")
        .put("exemptLevel", exempt > Integer.MAX_VALUE ? null : exempt);
  }
}
