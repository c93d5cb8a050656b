package dev.cordwood.config.internal.plan;

import dev.cordwood.config.internal.source.Node;
import dev.cordwood.config.internal.source.Refusal;
import dev.cordwood.spi.Option;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The few options whose reading depends on more than their own type. */
final class Quirks {
  private Quirks() {}

  static void adjust(
      Component component, Map<Option<?>, Node> given, Resolver resolver, Plan plan) {
    for (Map.Entry<Option<?>, Node> entry : given.entrySet()) {
      Node node = entry.getValue();
      try {
        entry.setValue(
            switch (entry.getKey().name()) {
              case "format" -> format(node, find(given, "style"), resolver);
              case "mode" -> mode(component, node, find(given, "maxBytes"), plan);
              case "colors", "priorityMap" -> byLevel(resolver.resolve(node), plan.levels);
              case "encoding" -> encoding(component, resolver.resolve(node), plan);
              default -> node;
            });
      } catch (Refusal refusal) {
        entry.setValue(Node.of(refusal, node.line()));
      }
    }
  }

  private static @Nullable Node find(Map<Option<?>, Node> given, String name) {
    for (Map.Entry<Option<?>, Node> entry : given.entrySet()) {
      if (entry.getKey().name().equals(name) && !entry.getValue().isNull()) {
        return entry.getValue();
      }
    }
    return null;
  }

  /** A format's own fields must not be taken for variables. */
  static Node format(Node written, @Nullable Node style, Resolver resolver) {
    Node node = resolver.withoutSubstitution(written);
    if (!node.isString() || node.isSettled()) {
      return node;
    }
    String sign = style == null ? "%" : resolver.resolve(style).text();
    return Node.settled(
        resolver.variables.substituteInFormat(node.text(), sign, node.line()), node.line());
  }

  /** With a size limit Python overrides the mode unseen, so a misplaced argument goes unnoticed. */
  private static Node mode(Component component, Node mode, @Nullable Node maxBytes, Plan plan) {
    if (mode.value() instanceof Number
        && maxBytes != null
        && maxBytes.value() instanceof Long limit
        && limit > 0) {
      plan.problems.warning(
          mode.line(),
          component
              + ": mode is a number, so it is ignored and maxBytes is "
              + limit
              + "; the order is (filename, mode, maxBytes, backupCount), so is 'a' missing?");
      return Node.of(null, mode.line());
    }
    return mode;
  }

  /** A factory cannot know the config's own levels by name yet. */
  private static Node byLevel(Node table, Levels levels) {
    if (!table.isMap()) {
      return table;
    }
    Map<String, Node> numbered = new LinkedHashMap<>();
    for (Map.Entry<String, Node> entry : table.map().entrySet()) {
      Integer custom = levels.findCustom(entry.getKey());
      numbered.put(custom != null ? custom.toString() : entry.getKey(), entry.getValue());
    }
    return Node.of(numbered, table.line());
  }

  private static Node encoding(Component component, Node name, Plan plan) {
    if (name.isString() && name.text().regionMatches(true, name.text().length() - 3, "sig", 0, 3)) {
      plan.problems.warning(name.line(), component + ": UTF-8 is written with no byte-order mark");
    }
    return name;
  }
}
