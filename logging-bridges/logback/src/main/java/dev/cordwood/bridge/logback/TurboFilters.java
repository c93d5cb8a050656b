package dev.cordwood.bridge.logback;

import dev.cordwood.Filter;
import dev.cordwood.config.format.ConfigNode;
import dev.cordwood.config.format.RefusalException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The filters that Logback asks about every call. What they deny is denied by filters that come
 * first on every logger's handlers. What they accept in spite of its level becomes a rule of {@code
 * levelWhen}.
 */
final class TurboFilters {
  /** The tree's named filters. */
  final Entry filters = new Entry(0);

  final List<Entry> levelRules = new ArrayList<>();
  private final List<String> names = new ArrayList<>();

  TurboFilters(List<Part> parts) {
    List<Entry> chain = new ArrayList<>();
    try {
      for (Part part : parts) {
        Entry filter = filter(part);
        part.warnOfUnread();
        if (filter != null) {
          chain.add(filter);
        }
      }
      for (Entry filter : FilterChain.nested(chain)) {
        add(filter);
      }
    } catch (RefusalException refusal) {
      if (refusal.isFatal()) {
        throw refusal;
      }
      String reason = refusal.reason() + ". A turbo filter may hide secrets from every appender";
      add(ConfigNode.of(new RefusalException(refusal.line(), reason), refusal.line()));
      levelRules.clear();
    }
  }

  private void add(Object filter) {
    String name = "turbo" + (names.size() + 1);
    names.add(name);
    filters.put(name, filter);
  }

  List<String> names() {
    return names;
  }

  private @Nullable Entry filter(Part part) {
    part.accept("name");
    return switch (part.logbackClass("")) {
      case "MarkerFilter" -> marker(part);
      case "MDCFilter" -> mdc(part);
      case "DynamicThresholdFilter" -> thresholds(part);
      case "DuplicateMessageFilter" ->
          Entry.ofFilter(DuplicateFilterFactory.NAME, part.line)
              .put("allowedRepetitions", part.integer("allowedRepetitions"))
              .put("cacheSize", part.integer("cacheSize"));
      case "ReconfigureOnChangeFilter" -> {
        part.warn("has no effect; write scan=\"true\" on <configuration>");
        part.dismiss();
        yield null;
      }
      default -> OwnClasses.entry(part, Filter.class);
    };
  }

  private static @Nullable Entry marker(Part part) {
    Value marker = part.value("marker");
    if (marker == null) {
      return FilterChain.incomplete(part, "marker");
    }
    Entry filter =
        FilterChain.outcomes(
            part, Entry.ofFilter("match", part.line).put("marker", List.of(marker)));
    if (filter != null && FilterChain.canAccept(filter)) {
      cannotAccept(part);
    }
    return filter;
  }

  private @Nullable Entry mdc(Part part) {
    Value key = part.value("MDCKey");
    Value value = part.value("value");
    if (key == null || value == null) {
      return FilterChain.incomplete(part, key == null ? "MDCKey" : "value");
    }
    Entry filter =
        FilterChain.outcomes(part, field(Entry.ofFilter("match", part.line), key, List.of(value)));
    if (filter != null && FilterChain.ACCEPT.equals(filter.get("onMatch"))) {
      levelRules.add(field(new Entry(part.line), key, List.of(value)).put("level", "TRACE"));
    }
    if (filter != null && FilterChain.ACCEPT.equals(filter.get("onMismatch"))) {
      cannotAccept(part);
    }
    return filter;
  }

  private @Nullable Entry thresholds(Part part) {
    Value key = part.value("key");
    if (key == null) {
      return FilterChain.incomplete(part, "key");
    }
    List<Entry> tests = new ArrayList<>();
    List<Value> listed = new ArrayList<>();
    for (Part pair : part.children("MDCValueLevelPair")) {
      Value value = pair.required("value");
      listed.add(value);
      tests.add(
          field(new Entry(pair.line), key, List.of(value))
              .put("level", pair.level(pair.required("level"))));
    }
    String onHigher = FilterChain.outcome(part, "onHigherOrEqual", "neutral");
    String onLower = FilterChain.outcome(part, "onLower", FilterChain.DENY);
    if (onHigher.equals(FilterChain.ACCEPT)) {
      levelRules.addAll(tests);
      part.warn(
          "lowers the level for its listed values, but for other calls each logger's own level holds");
    }
    if (onLower.equals(FilterChain.ACCEPT)) {
      cannotAccept(part);
    }
    Value threshold = part.value("defaultThreshold");
    tests.add(
        new Entry(part.line)
            .put("not", listed.isEmpty() ? null : field(new Entry(part.line), key, listed))
            .put("level", threshold == null ? "ERROR" : part.level(threshold)));
    return Entry.ofFilter("match", part.line)
        .put("any", tests)
        .put("onMatch", onHigher)
        .put("onMismatch", onLower);
  }

  private static Entry field(Entry test, Value key, List<Value> values) {
    return test.put("field", key).put("values", values);
  }

  private static void cannotAccept(Part filter) {
    filter.input.omit(
        filter.line,
        "this ACCEPT cannot let through a call that is below its logger's level; only a match of an"
            + " MDC value can");
  }
}
