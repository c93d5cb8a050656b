package dev.cordwood.bridge.logback;

import dev.cordwood.Filter;
import dev.cordwood.config.format.ConfigNode;
import dev.cordwood.config.format.RefusalException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * An appender's filters. Each may deny a record, leave it to the next, or accept it, which ends the
 * chain.
 */
final class FilterChain {
  private static final String NEUTRAL = "neutral";
  static final String ACCEPT = "accept";
  static final String DENY = "deny";

  /**
   * Each filter that holds the rest of the chain is two levels of the tree, whose depth is limited.
   */
  private static final int MOST_NESTED = 12;

  private final List<Entry> filters = new ArrayList<>();

  FilterChain(List<Part> parts) {
    for (Part part : parts) {
      Entry filter = filter(part);
      if (filter != null) {
        filters.add(filter);
      }
    }
  }

  private static @Nullable Entry filter(Part part) {
    String type = part.logbackClass("");
    if (type.equals("EvaluatorFilter")) {
      Part evaluator = part.child("evaluator");
      return evaluator == null
          ? incomplete(part, "evaluator")
          : outcomes(part, Evaluators.match(evaluator));
    } else if (!type.equals("ThresholdFilter") && !type.equals("LevelFilter")) {
      return OwnClasses.entry(part, Filter.class);
    }
    Value written = part.value("level");
    if (written == null) {
      return incomplete(part, "level");
    }
    ConfigNode level = part.level(written);
    Entry match = Entry.ofFilter("match", part.line).put("level", level);
    if (type.equals("ThresholdFilter")) {
      return match.put("onMatch", NEUTRAL).put("onMismatch", DENY);
    }
    // Logback has no level above ERROR, so what Cordwood calls CRITICAL counts as that.
    return outcomes(part, match.put("maxLevel", level.text().equals("ERROR") ? null : level));
  }

  static @Nullable Entry incomplete(Part filter, String missing) {
    filter.warn("has no effect without <" + missing + ">");
    filter.dismiss();
    return null;
  }

  /** Adds a filter's two outcomes to its test. Null if both are neutral. */
  static @Nullable Entry outcomes(Part filter, Entry match) {
    String onMatch = outcome(filter, "onMatch", NEUTRAL);
    String onMismatch = outcome(filter, "onMismatch", NEUTRAL);
    if (onMatch.equals(NEUTRAL) && onMismatch.equals(NEUTRAL)) {
      filter.warn("has no effect, since neither onMatch nor onMismatch is ACCEPT or DENY");
      return null;
    }
    return match.put("onMatch", onMatch).put("onMismatch", onMismatch);
  }

  static String outcome(Part filter, String setting, String byDefault) {
    Value value = filter.value(setting);
    if (value == null) {
      return byDefault;
    } else if (List.of("ACCEPT", "NEUTRAL", "DENY").contains(value.text().trim())) {
      return value.text().trim().toLowerCase(Locale.ROOT);
    }
    filter.input.warn(
        value.line(),
        setting + " is ignored, as in Logback; write ACCEPT, NEUTRAL or DENY in capitals");
    return byDefault;
  }

  static boolean canAccept(Entry filter) {
    return ACCEPT.equals(filter.get("onMatch")) || ACCEPT.equals(filter.get("onMismatch"));
  }

  /**
   * All of a handler's filters must pass a record, so those after one that accepts move into it.
   */
  static List<Entry> nested(List<Entry> chain) {
    List<Entry> rest = new ArrayList<>();
    int depth = 0;
    for (int i = chain.size() - 1; i >= 0; i--) {
      Entry filter = chain.get(i);
      if (canAccept(filter) && !rest.isEmpty()) {
        filter.put("then", rest);
        rest = new ArrayList<>();
        depth++;
      }
      rest.add(0, filter);
      if (depth > MOST_NESTED) {
        throw new RefusalException(
            filter.line,
            "more than the limit of " + MOST_NESTED + " filters in a chain can ACCEPT");
      }
    }
    return rest;
  }

  /** Gives a handler the chain, between filters that come before and after it. */
  void addTo(Entry handler, List<String> before, @Nullable Entry after) {
    // A handler's levels are tested before its filters, and a global filter must see every record.
    if (before.isEmpty() && !filters.isEmpty() && isOnlyLevels(filters.get(0))) {
      Entry levels = filters.remove(0);
      handler.put("level", levels.get("level")).put("maxLevel", levels.get("maxLevel"));
    }
    List<Object> all = new ArrayList<>(before);
    all.addAll(nested(filters));
    if (after != null) {
      all.add(after);
    }
    handler.put("filters", all);
  }

  private boolean isOnlyLevels(Entry filter) {
    return filter.get("level") instanceof ConfigNode
        && DENY.equals(filter.get("onMismatch"))
        && (NEUTRAL.equals(filter.get("onMatch"))
            || (ACCEPT.equals(filter.get("onMatch")) && filters.size() == 1));
  }
}
