package dev.cordwood.config;

import dev.cordwood.config.format.ConfigFormat;
import dev.cordwood.config.format.ConfigInput;
import dev.cordwood.config.format.ConfigNode;
import dev.cordwood.config.format.ConfigSearch;
import dev.cordwood.config.format.RefusalException;
import java.net.URL;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A third party's config format, with one command on each line. It uses only the public API. */
public final class LinesFormat implements ConfigFormat {
  @Override
  public String name() {
    return "Lines";
  }

  @Override
  public List<String> extensions() {
    return List.of("lines");
  }

  @Override
  public boolean recognizes(String fileName, String text) {
    return text.startsWith("#lines");
  }

  @Override
  public URL discover(ConfigSearch search) {
    return search.resource("my-lines.txt");
  }

  @Override
  public boolean isTolerant() {
    return true;
  }

  @Override
  public ConfigNode read(ConfigInput input) {
    Map<String, ConfigNode> handlers = new LinkedHashMap<>();
    Map<String, ConfigNode> root = new LinkedHashMap<>();
    read(input, handlers, root);
    List<ConfigNode> names = new ArrayList<>();
    handlers.forEach((name, entry) -> names.add(ConfigNode.literal(name, entry.line())));
    root.put("handlers", ConfigNode.of(names, 0));
    return ConfigNode.of(
        Map.of(
            "version", ConfigNode.of(1, 0),
            "handlers", ConfigNode.of(handlers, 0),
            "root", ConfigNode.of(root, 0)),
        0);
  }

  private static void read(
      ConfigInput input, Map<String, ConfigNode> handlers, Map<String, ConfigNode> root) {
    int number = 0;
    for (String text : input.text().lines().toList()) {
      int line = input.line(++number);
      String[] words = text.split(" ", 3);
      switch (words[0]) {
        case "#lines" -> {}
        case "level" -> root.put("level", ConfigNode.of(words[1], line));
        case "levelIn" -> {
          if (input.acceptsProfiles(words[2], line)) {
            root.put("level", ConfigNode.of(words[1], line));
          }
        }
        case "handler" ->
            handlers.put(words[1], input.parse("yaml", "\n".repeat(number - 1) + words[2]));
        case "foreign" ->
            handlers.put(
                words[1], ConfigNode.of(new RefusalException(line, "it is foreign"), line));
        case "include" -> {
          ConfigInput other = input.include(text.substring("include ".length()), line);
          if (other != null) {
            read(other, handlers, root);
          }
        }
        case "crash" -> throw new IllegalStateException("a bug");
        default -> input.omit(line, "unknown command " + words[0]);
      }
    }
  }
}
