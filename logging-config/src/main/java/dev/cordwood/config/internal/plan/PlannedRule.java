package dev.cordwood.config.internal.plan;

import static dev.cordwood.config.internal.source.Problems.quote;

import dev.cordwood.Level;
import dev.cordwood.LevelRule;
import dev.cordwood.config.format.ConfigNode;
import dev.cordwood.config.format.RefusalException;
import dev.cordwood.config.internal.source.Spelling;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An entry of {@code levelWhen}. Its {@code lifetime} counts from when it is first applied. */
public record PlannedRule(
    String field,
    List<String> values,
    int level,
    List<String> loggers,
    @Nullable Instant until,
    @Nullable Duration lifetime) {
  private static final List<String> KEYS =
      List.of("field", "values", "level", "loggers", "until", "for");
  private static final int MOST = 100;
  private static final Duration LONGEST = Duration.ofDays(36_500);

  static List<PlannedRule> readAll(ConfigNode written, Resolver resolver, Plan plan) {
    ConfigNode node = resolver.resolve(written);
    List<ConfigNode> entries = node.isMap() ? List.of(node) : node.list();
    if (entries.size() > MOST) {
      throw new RefusalException(node.line(), "there are more rules than the limit of " + MOST);
    }
    List<PlannedRule> rules = new ArrayList<>();
    for (ConfigNode entry : entries) {
      try {
        PlannedRule rule = read(resolver.resolve(entry), resolver, plan);
        if (rule != null) {
          rules.add(rule);
        }
      } catch (RefusalException refusal) {
        plan.problems.error("levelWhen", refusal);
      }
    }
    return rules;
  }

  /** Returns null for a rule with an empty list, which must match nobody, and not everybody. */
  private static @Nullable PlannedRule read(ConfigNode entry, Resolver resolver, Plan plan) {
    Map<String, ConfigNode> keys = new HashMap<>();
    entry
        .map()
        .forEach(
            (key, value) -> {
              if (!KEYS.contains(key)) {
                throw new RefusalException(
                    value.line(), "unknown key " + quote(key) + Spelling.advice(key, KEYS));
              } else if (!value.isNull()) {
                keys.put(key, resolver.resolve(value));
              } else if (key.equals("values")) {
                keys.put(key, ConfigNode.of(List.of(), value.line()));
              }
            });
    ConfigNode field = keys.get("field");
    ConfigNode level = keys.get("level");
    ConfigNode until = keys.get("until");
    ConfigNode lifetime = keys.get("for");
    if (field == null || level == null) {
      throw new RefusalException(entry.line(), "a rule needs a field and a level");
    } else if (until != null && lifetime != null) {
      throw new RefusalException(lifetime.line(), "give either until or for");
    }
    PlannedRule rule =
        new PlannedRule(
            field.text(),
            texts(keys.get("values"), resolver),
            plan.levels.read(level),
            texts(keys.get("loggers"), resolver),
            until == null ? null : instant(until),
            lifetime == null ? null : new Scalars(lifetime, false).duration());
    boolean forNobody =
        (keys.containsKey("values") && rule.values.isEmpty())
            || (keys.containsKey("loggers") && rule.loggers.isEmpty());
    return forNobody ? null : rule;
  }

  private static List<String> texts(@Nullable ConfigNode node, Resolver resolver) {
    return node == null ? List.of() : resolver.texts(node);
  }

  private static Instant instant(ConfigNode node) {
    try {
      return OffsetDateTime.parse(node.text().strip().replace(' ', 'T')).toInstant();
    } catch (DateTimeException e) {
      throw new RefusalException(
          node.line(),
          "until must be a time with an offset, such as 2030-01-31T18:00Z, not "
              + quote(node.text()));
    }
  }

  /** The rule as it is if it is applied now. */
  public LevelRule start() {
    LevelRule rule = LevelRule.of(field, values, Level.of(level)).under(loggers);
    if (lifetime != null) {
      return rule.until(Instant.now().plus(lifetime.compareTo(LONGEST) < 0 ? lifetime : LONGEST));
    }
    return until == null ? rule : rule.until(until);
  }
}
