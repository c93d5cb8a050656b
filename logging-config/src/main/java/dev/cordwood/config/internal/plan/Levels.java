package dev.cordwood.config.internal.plan;

import static dev.cordwood.config.internal.source.Problems.quote;

import dev.cordwood.Level;
import dev.cordwood.config.format.ConfigNode;
import dev.cordwood.config.format.RefusalException;
import dev.cordwood.config.internal.source.Spelling;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The JVM's levels and a config's own, which are not defined until it has been applied. */
public final class Levels {
  final Map<String, Integer> custom = new LinkedHashMap<>();

  @Nullable Integer findCustom(String name) {
    for (Map.Entry<String, Integer> level : custom.entrySet()) {
      if (level.getKey().equalsIgnoreCase(name)) {
        return level.getValue();
      }
    }
    return null;
  }

  int read(ConfigNode node) {
    if (node.value() instanceof Level level) {
      return level.value();
    } else if (node.value() instanceof Long number && number == number.intValue()) {
      return number.intValue();
    } else if (Boolean.FALSE.equals(node.value()) && node.line() == 0) {
      return Level.OFF.value(); // A program's own YAML library has read OFF as false.
    } else if (!node.hasText()) {
      throw node.expected("a level such as INFO");
    }
    return parse(node.text(), node.line());
  }

  public int parse(String text, int line) {
    Integer value = findCustom(text.strip());
    try {
      return value != null ? value : Level.parse(text).value();
    } catch (IllegalArgumentException e) {
      throw new RefusalException(
          line, "unknown level " + quote(text.strip()) + advice(text.strip()));
    }
  }

  private String advice(String text) {
    if (text.indexOf('#') > 0 || text.indexOf(';') > 0) {
      return "; put the comment on a line of its own";
    } else if (text.startsWith("\"") || text.startsWith("'")) {
      return "; remove the quotes";
    } else if (text.equalsIgnoreCase("none") || text.equalsIgnoreCase("false")) {
      return "; to let nothing through, write OFF";
    } else if (text.equalsIgnoreCase("all")) {
      return "; to let everything through, use 1";
    }
    List<String> names = new ArrayList<>();
    for (Level level : Level.named()) {
      names.add(level.name());
    }
    names.addAll(custom.keySet());
    String last = text.substring(text.lastIndexOf('.') + 1);
    String advice = Spelling.advice(last, names);
    return advice.endsWith("?") ? advice : advice + " or a number, or define it under levels";
  }

  public String name(int value) {
    String name = Level.of(value).name();
    for (Map.Entry<String, Integer> level : custom.entrySet()) {
      name = level.getValue() == value ? level.getKey() : name;
    }
    return name;
  }
}
