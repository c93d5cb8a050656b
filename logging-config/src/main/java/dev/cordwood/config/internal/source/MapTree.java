package dev.cordwood.config.internal.source;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Copies a program's maps and lists into nodes. */
public final class MapTree {
  private final Limits limits = new Limits();
  private final int line;
  private final boolean settled;

  private MapTree(int line, boolean settled) {
    this.line = line;
    this.settled = settled;
  }

  /** Reads a config. */
  public static Node read(Map<?, ?> config) {
    return new MapTree(0, false).node(config, 0);
  }

  /** Reads data that came from elsewhere, in which nothing is to be substituted or followed. */
  public static Node readSettled(@Nullable Object value, int line) {
    return new MapTree(line, true).node(value, 0);
  }

  private Node node(@Nullable Object value, int depth) {
    Limits.checkDepth(depth, line);
    limits.spend(1, 0, line);
    if (value instanceof Map<?, ?> source) {
      Map<String, Node> map = new LinkedHashMap<>();
      for (Map.Entry<?, ?> entry : source.entrySet()) {
        map.put(String.valueOf(entry.getKey()), node(entry.getValue(), depth + 1));
      }
      return Node.of(map, line);
    } else if (value instanceof Object[] array) {
      return node(Arrays.asList(array), depth);
    } else if (value instanceof List || value instanceof Set) {
      List<Node> list = new ArrayList<>();
      for (Object item : (Collection<?>) value) {
        list.add(node(item, depth + 1));
      }
      return Node.of(list, line);
    } else if (value instanceof Integer || value instanceof Short || value instanceof Byte) {
      return Node.of(((Number) value).longValue(), line);
    } else if (value instanceof Path || value instanceof File || value instanceof Enum) {
      return Node.settled(value.toString(), line);
    }
    return settled ? Node.settled(value, line) : Node.of(value, line);
  }
}
