package dev.cordwood.bridge.log4j.config;

import dev.cordwood.config.format.RefusalException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One of a file's plugins, whatever the syntax. Names match in any letter case. It remembers what
 * has been read of it, so that everything else can be named as having no effect.
 */
final class Element {
  private static final class Attribute {
    final String name;
    final String text;
    final int line;
    boolean read;

    Attribute(String name, String text, int line) {
      this.name = name;
      this.text = text;
      this.line = line;
    }
  }

  final int line;
  final List<Element> children = new ArrayList<>();

  /** The plugin's name, as it is written. */
  final String type;

  /** The plugin's name in lower case and without hyphens, so that appender-ref is AppenderRef. */
  final String kind;

  private final Map<String, Attribute> attributes = new LinkedHashMap<>();
  private final Lookups lookups;
  private boolean read;

  Element(String type, int line, Lookups lookups) {
    this.type = type;
    this.kind = lower(type).replace("-", "");
    this.line = line;
    this.lookups = lookups;
  }

  static String lower(String text) {
    return text.toLowerCase(Locale.ROOT);
  }

  void set(String name, String text, int textLine) {
    attributes.put(lower(name), new Attribute(name, text, textLine));
  }

  void setAll(Element other) {
    attributes.putAll(other.attributes);
  }

  /** The attribute as it is written, with its lookups. */
  @Nullable String raw(String name) {
    Attribute attribute = attributes.get(lower(name));
    if (attribute == null) {
      return null;
    }
    attribute.read = true;
    return attribute.text;
  }

  @Nullable Value value(String name) {
    String raw = raw(name);
    return raw == null ? null : lookups.resolve(raw, lineOf(name));
  }

  int lineOf(String name) {
    Attribute attribute = attributes.get(lower(name));
    return attribute == null ? line : attribute.line;
  }

  Value required(String name) {
    Value value = value(name);
    if (value == null || value.text().isEmpty()) {
      throw new RefusalException(line, type + " needs the attribute '" + name + "'");
    }
    return value;
  }

  String text(String name, String otherwise) {
    Value value = value(name);
    return value == null ? otherwise : value.text();
  }

  /** As in Log4j, any text but "true" is false. */
  boolean flag(String name, boolean otherwise) {
    String text = text(name, String.valueOf(otherwise)).strip();
    if (!text.equalsIgnoreCase("true") && !text.equalsIgnoreCase("false")) {
      warn(name, "is neither true nor false, and counts as false");
    }
    return text.equalsIgnoreCase("true");
  }

  int number(String name, int otherwise) {
    try {
      return Integer.parseInt(text(name, String.valueOf(otherwise)).strip());
    } catch (NumberFormatException e) {
      warn(name, "is not a whole number; using " + otherwise);
      return otherwise;
    }
  }

  /** The attribute in lower case, if it is one of the words; else the first of them. */
  String choice(String name, String... words) {
    String text = lower(text(name, words[0]).strip());
    if (List.of(words).contains(text)) {
      return text;
    }
    warn(name, "is none of " + String.join(", ", words) + "; using " + words[0]);
    return words[0];
  }

  void warn(String attribute, String problem) {
    lookups.input.warn(lineOf(attribute), "'" + attribute + "' of " + type + " " + problem);
  }

  /** Accepts attributes that change nothing a user could see here, such as a buffer's size. */
  void accept(String... names) {
    for (String name : names) {
      raw(name);
    }
  }

  /** The children of these kinds, which now count as read. */
  List<Element> take(String... kinds) {
    List<Element> found = new ArrayList<>();
    for (Element child : children) {
      if (List.of(kinds).contains(child.kind)) {
        found.add(child.taken());
      }
    }
    return found;
  }

  /** The children whose kind ends so, which now count as read. */
  List<Element> takeEnding(String suffix) {
    List<Element> found = new ArrayList<>();
    for (Element child : children) {
      if (child.kind.endsWith(suffix)) {
        found.add(child.taken());
      }
    }
    return found;
  }

  Element taken() {
    read = true;
    return this;
  }

  /** Counts all of this as read, because it has been named as a whole. */
  void dismiss() {
    read = true;
    attributes.clear();
    children.clear();
  }

  void dismissChildren(String... kinds) {
    for (Element child : take(kinds)) {
      child.dismiss();
    }
  }

  /** Refuses a child that nothing has read: it may be a filter, or a layout that hides data. */
  void refuseUnknownChildren() {
    for (Element child : children) {
      if (!child.read) {
        throw Unsupported.plugin(child);
      }
    }
  }

  /** Names whatever nothing has read, here and below. */
  void reportUnread() {
    for (Attribute attribute : attributes.values()) {
      if (!attribute.read) {
        warn(attribute.name, "has no effect");
      }
    }
    for (Element child : children) {
      if (child.read) {
        child.reportUnread();
      } else {
        lookups.input.omit(child.line, Unsupported.plugin(child).reason());
      }
    }
  }
}
