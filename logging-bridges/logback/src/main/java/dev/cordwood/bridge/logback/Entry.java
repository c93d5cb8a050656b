package dev.cordwood.bridge.logback;

import dev.cordwood.config.format.ConfigNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A map of the config tree, while it is being filled. */
final class Entry {
  final int line;
  private final Map<String, Object> values = new LinkedHashMap<>();

  Entry(int line) {
    this.line = line;
  }

  static Entry ofClass(String name, int line) {
    return new Entry(line).put("class", name);
  }

  /** A filter, which names its factory with {@code ()} as in Python. */
  static Entry ofFilter(String name, int line) {
    return new Entry(line).put("()", name);
  }

  /**
   * Sets a key, unless the value is null or an empty list or entry. Besides those, a value may be a
   * {@link Value}, a node, a {@code RefusalException}, text, a number or a boolean.
   */
  Entry put(String key, @Nullable Object value) {
    boolean empty =
        (value instanceof Entry entry && entry.isEmpty())
            || (value instanceof List<?> list && list.isEmpty());
    if (value != null && !empty) {
      values.put(key, value);
    }
    return this;
  }

  @Nullable Object get(String key) {
    return values.get(key);
  }

  boolean isEmpty() {
    return values.isEmpty();
  }

  void remove(String key) {
    values.remove(key);
  }

  /** Text that is equal for entries which mean the same. */
  String signature() {
    StringBuilder signature = new StringBuilder();
    sign(this, signature);
    return signature.toString();
  }

  private static void sign(@Nullable Object value, StringBuilder out) {
    if (value instanceof Entry entry) {
      sign(new ArrayList<>(entry.values.keySet()), out);
      sign(new ArrayList<>(entry.values.values()), out);
    } else if (value instanceof List<?> list) {
      out.append('[').append(list.size());
      for (Object item : list) {
        sign(item, out);
      }
    } else if (value instanceof ConfigNode node) {
      sign(node.value(), out);
      sign(node.textWithVariables(), out);
    } else {
      String text = value instanceof Value given ? given.written() : String.valueOf(value);
      out.append(':').append(text.length()).append(':').append(text);
    }
  }

  ConfigNode node() {
    return node(null);
  }

  /**
   * @param keyName the variable that a routing handler sets, if this entry is its template
   */
  ConfigNode node(@Nullable String keyName) {
    Map<String, ConfigNode> nodes = new LinkedHashMap<>();
    for (Map.Entry<String, Object> value : values.entrySet()) {
      nodes.put(value.getKey(), node(value.getValue(), keyName));
    }
    return ConfigNode.of(nodes, line);
  }

  private ConfigNode node(Object value, @Nullable String keyName) {
    if (value instanceof Entry entry) {
      return entry.node(keyName);
    } else if (value instanceof List<?> list) {
      List<ConfigNode> nodes = new ArrayList<>();
      for (Object item : list) {
        nodes.add(node(item, keyName));
      }
      return ConfigNode.of(nodes, line);
    } else if (value instanceof Value given && keyName != null && given.holdsKey()) {
      String key = "${" + keyName + "}";
      String text = given.text().replace("${", "$${").replace(Value.KEY, key);
      ConfigNode node = ConfigNode.of(text, given.line());
      return given.template() == null
          ? node
          : node.withVariables(given.written().replace(Value.KEY, key));
    } else if (value instanceof Value given) {
      return given.node();
    }
    return value instanceof ConfigNode node ? node : ConfigNode.literal(value, line);
  }
}
