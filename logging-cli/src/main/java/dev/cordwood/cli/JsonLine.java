package dev.cordwood.cli;

import dev.cordwood.Level;
import dev.cordwood.LogRecord;
import dev.cordwood.config.internal.source.JsonTree;
import dev.cordwood.config.internal.source.Node;
import dev.cordwood.config.internal.source.Problems;
import dev.cordwood.config.internal.source.Refusal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads a record from a line of JSON. */
final class JsonLine {
  /** An object with none of these is someone's data, and as extras it might never be shown. */
  private static final List<String> SIGNS_OF_A_RECORD =
      List.of("msg", "message", "levelno", "levelname");

  /** Python's own limit, since reading digits takes quadratic time. */
  private static final int MOST_DIGITS = 4300;

  private JsonLine() {}

  /** Returns null if the line is not a record. The name and level serve where it has none. */
  static @Nullable LogRecord read(String line, String name, Level level) {
    if (!line.stripLeading().startsWith("{")) {
      return null;
    }
    try {
      Map<String, @Nullable Object> attributes = map(JsonTree.read(line, new Problems("")));
      if (Collections.disjoint(attributes.keySet(), SIGNS_OF_A_RECORD)) {
        return null;
      }
      attributes.putIfAbsent("name", name);
      if (attributes.get("levelname") == null) {
        attributes.putIfAbsent("levelno", level.value());
      }
      return LogRecord.fromMap(attributes);
    } catch (Refusal | IllegalArgumentException notARecord) {
      return null;
    }
  }

  private static Map<String, @Nullable Object> map(Node node) {
    Map<String, @Nullable Object> map = new LinkedHashMap<>();
    node.map().forEach((key, value) -> map.put(key, plain(value)));
    return map;
  }

  private static @Nullable Object plain(Node node) {
    if (node.isList()) {
      List<@Nullable Object> list = new ArrayList<>();
      node.list().forEach(item -> list.add(plain(item)));
      return list;
    }
    boolean longInteger =
        node.value() instanceof Double
            && node.text().length() <= MOST_DIGITS
            && node.text().chars().allMatch(c -> c == '-' || Character.isDigit(c));
    return node.isMap() ? map(node) : longInteger ? new BigInteger(node.text()) : node.value();
  }
}
