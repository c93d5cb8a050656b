package dev.cordwood.config.internal.ini;

import dev.cordwood.config.format.ConfigNode;
import dev.cordwood.config.format.RefusalException;
import dev.cordwood.config.internal.source.Limits;
import dev.cordwood.config.internal.source.Variables;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Reads an expression that has variables twice: once for its value, and once with the variables
 * left in, which is what {@code cordwood convert} prints.
 */
final class ConvertibleExpression {
  private ConvertibleExpression() {}

  /** As {@link Expression#read}. */
  static ConfigNode read(PlacedText text, boolean showsWords, Variables variables, Limits limits) {
    ConfigNode value = Expression.read(text, showsWords, variables, limits);
    String source = text.toString();
    if (!source.contains("${") && !source.contains("os.environ") && !source.contains("os.getenv")) {
      return value;
    }
    try {
      return withVariables(value, Expression.read(text, false, null, new Limits()));
    } catch (RefusalException needsTheirValues) {
      return value;
    }
  }

  /** Notes on each value how it reads with its variables left in. */
  private static ConfigNode withVariables(ConfigNode value, ConfigNode open) {
    if (value.isList() && open.isList() && value.list().size() == open.list().size()) {
      List<ConfigNode> list = new ArrayList<>();
      for (int i = 0; i < value.list().size(); i++) {
        list.add(withVariables(value.list().get(i), open.list().get(i)));
      }
      return ConfigNode.of(list, value.line());
    } else if (value.isMap() && open.isMap()) {
      Map<String, ConfigNode> map = new LinkedHashMap<>();
      value
          .map()
          .forEach(
              (key, item) -> map.put(key, withVariables(item, open.map().getOrDefault(key, item))));
      return ConfigNode.of(map, value.line());
    }
    return open.isString() && open.text().contains("${") ? value.withVariables(open.text()) : value;
  }
}
