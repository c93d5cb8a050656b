package dev.cordwood.config.internal.source;

import java.util.Map;

/** What the readers of YAML and JSON do alike with the entries of a map. */
final class Entries {
  private Entries() {}

  /** As in Python, the last of two equal keys wins; unlike there, the user is told. */
  static void put(Map<String, Node> map, String key, Node value, Problems problems) {
    Node earlier = map.put(key, value);
    if (earlier != null) {
      problems.warning(
          value.line(),
          Problems.quote(key)
              + " is given twice, so the one on line "
              + earlier.line()
              + " is ignored");
    }
  }
}
