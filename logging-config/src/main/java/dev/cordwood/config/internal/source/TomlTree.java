package dev.cordwood.config.internal.source;

import dev.cordwood.config.format.ConfigInput;
import dev.cordwood.config.format.ConfigNode;
import dev.cordwood.config.format.RefusalException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseOptions;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** Reads TOML. */
public final class TomlTree {
  private TomlTree() {}

  public static ConfigNode read(String text, ConfigInput input) {
    if (text.length() > Limits.TOML_CHARS) {
      throw new RefusalException(0, "the config is larger than the limit of 128 KB for TOML");
    }
    TomlParseResult result =
        Toml.parse(text, TomlParseOptions.sourceless().withMaxNestingDepth(Limits.DEPTH));
    List<TomlParseError> errors = result.errors();
    for (int i = 0; i < errors.size(); i++) {
      int line = errors.get(i).position().line();
      String cause =
          Spelling.suggestsSecret(Text.line(text, line))
              ? "check the quotes around the value, and that the key is given once"
              : errors.get(i).getMessage();
      if (Text.line(text, line).matches(".*\"[^\"]*\\\\.*")) {
        cause += "; a backslash needs single quotes around the text, or write \\\\";
      }
      RefusalException refusal = new RefusalException(line, "invalid TOML: " + cause);
      if (i == errors.size() - 1) {
        throw refusal;
      }
      input.error(line, refusal.reason());
    }
    return node(result, 1, 0);
  }

  private static ConfigNode node(@Nullable Object value, int line, int depth) {
    Limits.checkDepth(depth, line);
    if (value instanceof TomlTable table) {
      Map<String, ConfigNode> map = new LinkedHashMap<>();
      for (String key : table.keySet()) {
        List<String> path = List.of(key);
        map.put(key, node(table.get(path), line(table.inputPositionOf(path), line), depth + 1));
      }
      return ConfigNode.of(map, line);
    } else if (value instanceof TomlArray array) {
      List<ConfigNode> list = new ArrayList<>();
      for (int i = 0; i < array.size(); i++) {
        list.add(node(array.get(i), line(array.inputPositionOf(i), line), depth + 1));
      }
      return ConfigNode.of(list, line);
    }
    boolean plain = value instanceof Number || value instanceof Boolean;
    return ConfigNode.of(plain ? value : String.valueOf(value), line);
  }

  private static int line(@Nullable TomlPosition position, int fallback) {
    return position == null ? fallback : position.line();
  }
}
