package dev.cordwood.config.internal.source;

import dev.cordwood.config.format.ConfigInput;
import dev.cordwood.config.format.ConfigNode;
import dev.cordwood.config.format.RefusalException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.CollectionStartEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.NodeEvent;
import org.yaml.snakeyaml.events.ScalarEvent;
import org.yaml.snakeyaml.parser.Parser;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.ReaderException;
import org.yaml.snakeyaml.reader.StreamReader;

/**
 * Reads YAML 1.1, as PyYAML's safe loader does. It works on the parser's events, so SnakeYAML
 * builds no objects, and the classes that would do so are never loaded.
 */
public final class YamlTree {
  private static final String STANDARD_TAG = "tag:yaml.org,2002:";

  /** An anchored node, and what it adds to the config wherever it is used. */
  private record Anchor(ConfigNode node, int values, long characters, int height) {}

  private final String text;
  private final Parser parser;
  private final ConfigInput input;
  private final Limits limits = new Limits();
  private final Map<String, Anchor> anchors = new HashMap<>();
  private int values;
  private long characters;
  private int deepest;
  private int lastLine = 1;

  private YamlTree(String text, ConfigInput input) {
    this.text = text;
    this.parser = new ParserImpl(new StreamReader(text), new LoaderOptions());
    this.input = input;
  }

  public static ConfigNode read(String text, ConfigInput input) {
    YamlTree tree = new YamlTree(text, input);
    try {
      return tree.document();
    } catch (MarkedYAMLException e) {
      throw YamlErrors.explain(text, e);
    } catch (ReaderException e) {
      throw new RefusalException(
          Text.lineOf(text, text.indexOf(e.getCodePoint())),
          "invalid YAML: the character U+"
              + Integer.toHexString(e.getCodePoint())
              + " is not allowed");
    } catch (YAMLException | NumberFormatException e) {
      throw new RefusalException(tree.lastLine, "invalid YAML on or after this line");
    }
  }

  private ConfigNode document() {
    parser.getEvent();
    ConfigNode root = ConfigNode.of(null, 1);
    while (!parser.checkEvent(Event.ID.StreamEnd)) {
      int line = line(parser.getEvent().getStartMark());
      ConfigNode document = node(0);
      parser.getEvent();
      if (root.isNull()) {
        root = document;
      } else if (!document.isNull()) {
        throw new RefusalException(
            line, "a second YAML document starts here; a config is one document");
      }
    }
    return root;
  }

  private ConfigNode node(int depth) {
    Event event = parser.getEvent();
    int line = line(event.getStartMark());
    lastLine = line;
    if (event instanceof AliasEvent alias) {
      return alias(alias.getAnchor(), depth, line);
    }
    int valuesBefore = values;
    long charactersBefore = characters;
    int deepestBefore = deepest;
    deepest = 0;
    ConfigNode node;
    if (event instanceof ScalarEvent scalar) {
      spend(1, scalar.getValue().length(), depth, line);
      node = scalar(scalar, line);
    } else {
      spend(1, 0, depth, line);
      node =
          ConfigNode.of(event.is(Event.ID.MappingStart) ? map(depth + 1) : list(depth + 1), line);
      String tag = ((CollectionStartEvent) event).getTag();
      if (tag != null && !List.of("!", "!!map", "!!seq", "!!python/tuple").contains(shorten(tag))) {
        node = unknownTag(tag, line);
      }
    }
    String anchor = ((NodeEvent) event).getAnchor();
    if (anchor != null) {
      anchors.put(
          anchor,
          new Anchor(node, values - valuesBefore, characters - charactersBefore, deepest - depth));
    }
    deepest = Math.max(deepest, deepestBefore);
    return node;
  }

  private ConfigNode alias(String name, int depth, int line) {
    Anchor anchor = anchors.get(name);
    if (anchor == null) {
      throw new RefusalException(
          line,
          "the alias"
              + unlessSecret(" *" + name, line)
              + " has no finished anchor before it; put text that starts with * in quotes");
    }
    spend(anchor.values, anchor.characters, depth + anchor.height, line);
    return anchor.node.at(line);
  }

  private void spend(int moreValues, long moreCharacters, int depth, int line) {
    Limits.checkDepth(depth, line);
    limits.spend(moreValues, moreCharacters, line);
    values += moreValues;
    characters += moreCharacters;
    deepest = Math.max(deepest, depth);
  }

  private List<ConfigNode> list(int depth) {
    List<ConfigNode> list = new ArrayList<>();
    while (!parser.checkEvent(Event.ID.SequenceEnd)) {
      list.add(node(depth));
    }
    parser.getEvent();
    return list;
  }

  private Map<String, ConfigNode> map(int depth) {
    Map<String, ConfigNode> own = new LinkedHashMap<>();
    Map<String, ConfigNode> merged = new LinkedHashMap<>();
    while (!parser.checkEvent(Event.ID.MappingEnd)) {
      boolean plain = parser.peekEvent() instanceof ScalarEvent scalar && scalar.isPlain();
      ConfigNode key = node(depth);
      if (!key.hasText() && !key.isNull()) {
        throw new RefusalException(
            key.line(), "a key must be text; put a value that starts with { or [ in quotes");
      }
      String name = key.isNull() ? "" : key.text();
      ConfigNode value = node(depth).at(key.line());
      if (plain && name.equals("<<")) {
        for (ConfigNode source : value.isList() ? value.list() : List.of(value)) {
          for (Map.Entry<String, ConfigNode> entry : source.map().entrySet()) {
            merged.putIfAbsent(entry.getKey(), entry.getValue());
          }
        }
      } else {
        Entries.put(own, name, value, input);
      }
    }
    parser.getEvent();
    if (merged.isEmpty()) {
      return own;
    }
    merged.putAll(own);
    return merged;
  }

  private ConfigNode scalar(ScalarEvent event, int line) {
    String value = event.getValue();
    String tag = event.getTag() == null ? (event.isPlain() ? "" : "!") : shorten(event.getTag());
    return switch (tag) {
      case "!", "!!str" -> ConfigNode.of(value, line);
      case "", "!!int", "!!float", "!!bool", "!!null" ->
          ConfigNode.spelled(YamlScalars.resolve(value), value, line);
      default -> unknownTag(tag, line);
    };
  }

  private static String shorten(String tag) {
    return tag.startsWith(STANDARD_TAG) ? "!!" + tag.substring(STANDARD_TAG.length()) : tag;
  }

  private ConfigNode unknownTag(String tag, int line) {
    String reason =
        "the YAML tag"
            + unlessSecret(" " + shorten(tag), line)
            + " needs an application's own loader, and PyYAML's safe_load refuses it too; write a"
            + " plain value, with ${NAME} for the parts that vary";
    return ConfigNode.of(new RefusalException(line, reason), line);
  }

  private String unlessSecret(String word, int line) {
    // Finding a line takes a scan, so a file made of odd tags gets the cautious answer.
    boolean scan = ++scans <= MOST_SCANS;
    return scan && !Spelling.suggestsSecret(Text.line(text, line)) ? word : "";
  }

  private static final int MOST_SCANS = 100;
  private int scans;

  static int line(@Nullable Mark mark) {
    return mark == null ? 0 : mark.getLine() + 1;
  }
}
