package dev.cordwood.bridge.log4j.config;

import dev.cordwood.config.format.ConfigInput;
import dev.cordwood.config.format.RefusalException;
import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/** Reads {@code log4j2.properties}, whose dotted keys spell the same tree as the other syntaxes. */
final class PropertiesSyntax {
  /** Cordwood's limit on the nesting of any config. */
  private static final int MAX_DEPTH = 32;

  /** The keys that start with one prefix. */
  private static final class Branch {
    final Map<String, Branch> branches = new LinkedHashMap<>();
    final int line;
    @Nullable String value;
    int valueLine;

    Branch(int line) {
      this.line = line;
    }

    /** Removes a branch, whose name may be in any letter case. */
    @Nullable Branch remove(String name) {
      for (String key : branches.keySet()) {
        if (key.equalsIgnoreCase(name)) {
          return branches.remove(key);
        }
      }
      return null;
    }

    Map<String, Branch> removeGroup(String name) {
      Branch group = remove(name);
      return group == null ? new LinkedHashMap<>() : group.branches;
    }
  }

  private final ConfigInput input;
  private final Lookups lookups;
  private final Element root;
  private final Element properties;
  private final Branch top;

  private PropertiesSyntax(ConfigInput input, Lookups lookups) {
    this.input = input;
    this.lookups = lookups;
    top = new Branch(input.line(1));
    root = new Element("Configuration", top.line, lookups);
    properties = child(root, "Properties", top.line);
  }

  static Element read(ConfigInput input, Lookups lookups) {
    PropertiesSyntax syntax = new PropertiesSyntax(input, lookups);
    syntax.readLines();
    return syntax.build();
  }

  /** The JDK reads each logical line by itself, so that every key has its line number. */
  private void readLines() {
    boolean isUnicode = input.text().indexOf('\uFFFD') < 0;
    String text = isUnicode ? input.text() : input.text(StandardCharsets.ISO_8859_1);
    String[] lines = text.split("\n", -1);
    for (int i = 0; i < lines.length; i++) {
      String start = lines[i].strip();
      if (start.isEmpty() || start.startsWith("#") || start.startsWith("!")) {
        continue;
      }
      int line = input.line(i + 1);
      StringBuilder logical = new StringBuilder(lines[i]);
      while (continues(lines[i]) && i + 1 < lines.length) {
        logical.append('\n').append(lines[++i]);
      }
      for (Map.Entry<Object, Object> pair : parse(logical.toString(), line).entrySet()) {
        add(pair.getKey().toString(), pair.getValue().toString(), line);
      }
    }
  }

  static Properties parse(String text, int line) {
    Properties parsed = new Properties();
    try {
      parsed.load(new StringReader(text));
    } catch (IOException | IllegalArgumentException e) {
      throw new RefusalException(
          line, "a backslash and u must be followed by four hexadecimal digits");
    }
    return parsed;
  }

  private static boolean continues(String line) {
    int backslashes = 0;
    while (line.startsWith("\\", line.length() - 1 - backslashes)) {
      backslashes++;
    }
    return backslashes % 2 == 1;
  }

  private void add(String key, String value, int line) {
    if (key.startsWith("log4j.root") || key.startsWith("log4j.appender.")) {
      throw Log4jFormat.isLog4j1(line);
    }
    if (key.startsWith("property.")) {
      Element property = child(properties, "Property", line);
      property.set("name", key.substring("property.".length()), line);
      property.set("value", value, line);
      return;
    }
    String[] parts = key.split("\\.", -1);
    if (parts.length > MAX_DEPTH) {
      throw new RefusalException(line, "the key has more than " + MAX_DEPTH + " parts");
    }
    Branch branch = top;
    for (String part : parts) {
      branch.branches.putIfAbsent(part, new Branch(line));
      branch = Objects.requireNonNull(branch.branches.get(part));
    }
    // Spaces at the end of a line are invisible, and mean something only in a pattern.
    branch.value = Element.lower(key).endsWith("pattern") ? value : value.strip();
    branch.valueLine = line;
  }

  private Element build() {
    for (Map.Entry<String, Branch> level : top.removeGroup("customLevel").entrySet()) {
      Element custom = child(root, "CustomLevel", level.getValue().line);
      custom.set("name", level.getKey(), custom.line);
      custom.set("intLevel", String.valueOf(level.getValue().value), custom.line);
    }
    addPlugins(root, listed("script", "scripts"));
    addPlugins(root, listed("filter", "filters"));
    addPlugins(child(root, "Appenders", top.line), listed("appender", "appenders"));
    Element loggers = child(root, "Loggers", top.line);
    for (Branch logger : listed("logger", "loggers").values()) {
      addLogger(loggers, "Logger", logger);
    }
    Branch rootLogger = top.remove("rootLogger");
    if (rootLogger != null) {
      addLogger(loggers, "Root", rootLogger);
    }
    fill(root, top);
    return root;
  }

  /** Older files list the ids that count, as in {@code appenders = console, file}. */
  private Map<String, Branch> listed(String prefix, String listKey) {
    Map<String, Branch> all = top.removeGroup(prefix);
    Branch list = top.remove(listKey);
    if (list == null || list.value == null) {
      return all;
    }
    Map<String, Branch> chosen = new LinkedHashMap<>();
    for (String id : list.value.split(",", -1)) {
      Branch branch = all.remove(id.strip());
      if (branch != null) {
        chosen.put(id.strip(), branch);
      }
    }
    for (Map.Entry<String, Branch> other : all.entrySet()) {
      String name = prefix + "." + other.getKey();
      input.warn(other.getValue().line, name + " has no effect: '" + listKey + "' leaves it out");
    }
    return chosen;
  }

  private void addLogger(Element loggers, String usualType, Branch branch) {
    Branch type = branch.remove("type");
    String named = type == null ? null : type.value;
    Element logger = child(loggers, named != null ? named : usualType, branch.line);
    if (branch.value != null) {
      logger.set("levelAndRefs", branch.value, branch.valueLine);
    }
    branch.remove("appenderRefs");
    for (Branch reference : branch.removeGroup("appenderRef").values()) {
      fill(child(logger, "AppenderRef", reference.line), reference);
    }
    fill(logger, branch);
  }

  private void addPlugins(Element parent, Map<String, Branch> plugins) {
    for (Map.Entry<String, Branch> plugin : plugins.entrySet()) {
      addPlugin(parent, plugin.getKey(), plugin.getValue());
    }
  }

  private void addPlugin(Element parent, String id, Branch branch) {
    Branch type = branch.remove("type");
    if (type != null && type.value != null) {
      fill(child(parent, type.value, type.valueLine), branch);
    } else if (id.equalsIgnoreCase("filter")) {
      addPlugins(parent, branch.branches);
    } else if (parent.kind.equals("appenders") || parent.kind.equals("configuration")) {
      input.omit(branch.line, "the keys of '" + id + "' have no effect without a 'type'");
    } else {
      fill(child(parent, id, branch.line), branch);
    }
  }

  private void fill(Element element, Branch branch) {
    for (Map.Entry<String, Branch> entry : branch.branches.entrySet()) {
      Branch part = entry.getValue();
      if (part.value != null) {
        element.set(entry.getKey(), part.value, part.valueLine);
      }
      if (!part.branches.isEmpty()) {
        addPlugin(element, entry.getKey(), part);
      }
    }
  }

  private Element child(Element parent, String type, int line) {
    Element child = new Element(type, line, lookups);
    parent.children.add(child);
    return child;
  }
}
