package dev.cordwood.bridge.logback;

import dev.cordwood.config.format.ConfigInput;
import dev.cordwood.config.format.ConfigNode;
import dev.cordwood.config.format.RefusalException;
import dev.cordwood.config.format.XmlElement;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An element with its settings, read as Logback reads them: a setting that cannot be understood is
 * named and left at its default. It remembers what has been asked for, so that the rest can be
 * named too.
 */
final class Part {
  private static final String LOGBACK = "ch.qos.logback.";
  private static final List<String> LEVELS =
      List.of("ALL", "TRACE", "DEBUG", "INFO", "WARN", "ERROR", "OFF");

  final String name;
  final int line;

  /** The file that it is in. */
  final ConfigInput input;

  final XmlElement element;
  private final Directives directives;
  private final Set<String> readAttributes = new HashSet<>();
  private @Nullable List<Part> children;
  private boolean isRead;

  Part(XmlElement element, ConfigInput input, Directives directives) {
    String parameter = element.is("param") ? element.attribute("name") : null;
    this.name = parameter != null ? parameter : element.name();
    this.line = element.line();
    this.input = input;
    this.element = element;
    this.directives = directives;
  }

  boolean is(String otherName) {
    return name.equalsIgnoreCase(otherName);
  }

  @Nullable String rawAttribute(String attribute) {
    readAttributes.add(attribute.toLowerCase(Locale.ROOT));
    String written = element.attribute(attribute);
    return written == null || written.isEmpty() ? null : written;
  }

  @Nullable Value attribute(String attribute) {
    String written = rawAttribute(attribute);
    return written == null ? null : directives.variables.expand(written, line);
  }

  Value requiredAttribute(String attribute) {
    Value value = attribute(attribute);
    if (value == null) {
      throw new RefusalException(line, "<" + name + "> needs the attribute " + attribute);
    }
    return value;
  }

  /** The full name of its class, or the empty string if it names none. */
  String className() {
    Value written = attribute("class");
    return written == null ? "" : directives.imported(written.text().strip());
  }

  /** The simple name of a class of Logback's, and the full name of any other. */
  String logbackClass(String byDefault) {
    String full = className();
    if (full.startsWith(LOGBACK) && !full.startsWith(LOGBACK + "access.")) {
      return full.substring(full.lastIndexOf('.') + 1);
    }
    // A simple name that was not imported names no class, whatever it looks like.
    return full.isEmpty() ? byDefault : full.contains(".") ? full : "?" + full;
  }

  /** Says that its class cannot be honoured, and what to do about that. */
  RefusalException unsupported(String advice) {
    String full = className();
    if (full.isEmpty()) {
      return new RefusalException(line, "<" + name + "> needs the attribute class");
    } else if (!full.contains(".")) {
      return new RefusalException(
          line, "there is no class " + full + "; give its full name, or <import> it");
    }
    return new RefusalException(line, full + " is not supported; " + advice);
  }

  private List<Part> allChildren() {
    if (children == null) {
      children = directives.apply(element, input, false);
    }
    return children;
  }

  /** The settings that nothing has asked for yet. They count as read from now on. */
  List<Part> remaining() {
    return children(null);
  }

  /** The children of a name, or with null, all that are unread. */
  List<Part> children(@Nullable String childName) {
    List<Part> found = new ArrayList<>();
    for (Part child : allChildren()) {
      if (childName == null ? !child.isRead : child.is(childName)) {
        child.isRead = true;
        found.add(child);
      }
    }
    return found;
  }

  /** Of a setting that is given more than once, the last counts. */
  @Nullable Part child(String childName) {
    List<Part> found = children(childName);
    for (int i = 0; i < found.size() - 1; i++) {
      found.get(i).warn("is given again below, so this one has no effect");
    }
    return found.isEmpty() ? null : found.get(found.size() - 1);
  }

  /** Counts settings as read that ask for what Cordwood does anyway. */
  void accept(String... childNames) {
    for (String childName : childNames) {
      children(childName);
    }
  }

  /** Its own text. */
  Value value() {
    String parameter = element.is("param") ? rawAttribute("value") : null;
    return directives.variables.expand(parameter != null ? parameter.trim() : element.text(), line);
  }

  /** A setting's text, or null if it is missing or empty. */
  @Nullable Value value(String setting) {
    Part child = child(setting);
    Value value = child == null ? null : child.value();
    return value == null || value.text().isEmpty() ? null : value;
  }

  Value required(String setting) {
    Value value = value(setting);
    if (value == null) {
      throw new RefusalException(line, "<" + name + "> needs <" + setting + ">");
    }
    return value;
  }

  List<Value> values(String setting) {
    List<Value> values = new ArrayList<>();
    for (Part child : children(setting)) {
      values.add(child.value());
    }
    return values;
  }

  boolean flag(String setting, boolean byDefault) {
    return flag(setting, value(setting), byDefault);
  }

  boolean flagAttribute(String attribute, boolean byDefault) {
    return flag(attribute, attribute(attribute), byDefault);
  }

  private boolean flag(String subject, @Nullable Value value, boolean byDefault) {
    if (value == null) {
      return byDefault;
    }
    String text = value.text().trim();
    if (text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false")) {
      return text.equalsIgnoreCase("true");
    }
    input.warn(value.line(), subject + " must be true or false, so it is taken as " + byDefault);
    return byDefault;
  }

  /** A whole number, as a node that keeps its variables. */
  @Nullable ConfigNode integer(String setting) {
    Value value = value(setting);
    try {
      return value == null ? null : value.as(Integer.parseInt(value.text().trim()));
    } catch (NumberFormatException e) {
      return ignored(setting, value, "a whole number");
    }
  }

  int integer(String setting, int byDefault) {
    ConfigNode node = integer(setting);
    return node == null ? byDefault : Integer.parseInt(node.text());
  }

  /** A size above zero. Logback knows fewer spellings than Cordwood, and ignores the others. */
  @Nullable ConfigNode size(String setting) {
    Value value = value(setting);
    if (value == null) {
      return null;
    }
    String text = value.text().trim();
    int digits = 0;
    boolean zero = true;
    for (; digits < text.length() && Character.isDigit(text.charAt(digits)); digits++) {
      zero &= text.charAt(digits) == '0';
    }
    String unit = text.substring(digits).trim().toUpperCase(Locale.ROOT);
    boolean plural = unit.endsWith("S");
    unit = plural ? unit.substring(0, unit.length() - 1) : unit;
    if (digits == 0 || !List.of("", "KB", "MB", "GB").contains(unit)) {
      return ignored(setting, value, "a whole number with KB, MB or GB");
    }
    String size = text.substring(0, digits) + unit;
    return zero ? null : plural ? ConfigNode.literal(size, value.line()) : value.as(size);
  }

  @Nullable ConfigNode duration(String setting) {
    return duration(setting, value(setting));
  }

  /** A bare number is milliseconds, where Cordwood would take it as seconds. */
  @Nullable ConfigNode duration(String subject, @Nullable Value value) {
    if (value == null) {
      return null;
    }
    String text = value.text().trim().toLowerCase(Locale.ROOT);
    int end = 0;
    while (end < text.length()
        && (Character.isDigit(text.charAt(end)) || text.charAt(end) == '.')) {
      end++;
    }
    String unit =
        switch (text.substring(end).trim()) {
          case "", "milli", "millis", "millisecond", "milliseconds" -> "ms";
          case "second", "seconds", "seconde", "secondes" -> "s";
          case "minute", "minutes" -> "m";
          case "hour", "hours" -> "h";
          case "day", "days" -> "d";
          default -> null;
        };
    if (end == 0 || unit == null) {
      return ignored(subject, value, "a time such as 30 seconds");
    }
    return ConfigNode.literal(text.substring(0, end) + unit, value.line());
  }

  private @Nullable ConfigNode ignored(String subject, @Nullable Value value, String wanted) {
    input.warn(value == null ? line : value.line(), subject + " is ignored; it must be " + wanted);
    return null;
  }

  /** A level by its name in Cordwood. As in Logback, a name that is unknown means DEBUG. */
  ConfigNode level(Value value) {
    String level = value.text().trim().toUpperCase(Locale.ROOT);
    if (!LEVELS.contains(level)) {
      input.warn(
          value.line(),
          "the level is taken as DEBUG, as in Logback, since it is not one of "
              + String.join(", ", LEVELS));
      return ConfigNode.literal("DEBUG", value.line());
    }
    return level.equals("ALL") ? ConfigNode.literal(1, value.line()) : value.as(level);
  }

  /** Warns in a sentence that starts with the element. */
  void warn(String problem) {
    input.warn(line, "<" + name + "> " + problem);
  }

  /** Names every attribute and setting within it that nothing has asked for. */
  void warnOfUnread() {
    for (Map.Entry<String, String> attribute : element.attributes().entrySet()) {
      String key = attribute.getKey().toLowerCase(Locale.ROOT);
      boolean harmless =
          key.equals("class")
              || element.is("param")
              || (key.equals("charset") && attribute.getValue().equalsIgnoreCase("UTF-8"));
      if (!harmless && !readAttributes.contains(key)) {
        warn("has no attribute " + attribute.getKey() + ", so that has no effect");
      }
    }
    for (Part child : allChildren()) {
      if (child.isRead) {
        child.warnOfUnread();
      } else {
        child.warn("has no effect in <" + name + ">");
      }
    }
  }

  /** Counts all of it as read, when it has been named as a whole. */
  void dismiss() {
    children = List.of();
    for (String attribute : element.attributes().keySet()) {
      rawAttribute(attribute);
    }
  }
}
