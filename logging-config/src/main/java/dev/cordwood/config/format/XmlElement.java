package dev.cordwood.config.format;

import dev.cordwood.config.internal.source.XmlProlog;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An element of an XML config, for a {@link ConfigFormat} to interpret. A named module that parses
 * one must require {@code java.xml}.
 *
 * <p>A DOCTYPE is accepted and skipped, so no entity is ever resolved and no other file is opened.
 * The limits on a config's size and nesting hold. Names have no namespace prefix.
 */
public final class XmlElement {
  private final String name;
  private final int line;
  private final Map<String, String> attributes;
  private final String text;
  private final List<XmlElement> children;

  XmlElement(
      String name,
      int line,
      Map<String, String> attributes,
      String text,
      List<XmlElement> children) {
    this.name = name;
    this.line = line;
    this.attributes = Collections.unmodifiableMap(attributes);
    this.text = text;
    this.children = List.copyOf(children);
  }

  /**
   * Parses a file, in the encoding that it declares, and returns its root.
   *
   * @throws RefusalException if it is malformed, refers to an entity, or is over a limit
   */
  public static XmlElement parse(ConfigInput input) {
    return XmlParser.parse(input);
  }

  /**
   * The name of the root of a text, or null if the text does not start like XML. It loads no
   * parser, so it suits {@link ConfigFormat#recognizes}.
   */
  public static @Nullable String rootName(String text) {
    return new XmlProlog(text).rootName();
  }

  /** The name, as it is written. */
  public String name() {
    return name;
  }

  /** Whether it has this name, in any letter case. */
  public boolean is(String otherName) {
    return name.equalsIgnoreCase(otherName);
  }

  /** The {@linkplain ConfigInput#line line} on which it starts. */
  public int line() {
    return line;
  }

  /** The attributes in order, without those that declare namespaces and schemas. */
  public Map<String, String> attributes() {
    return attributes;
  }

  /** The value of the attribute that has this name in any letter case, or null. */
  public @Nullable String attribute(String attributeName) {
    for (Map.Entry<String, String> attribute : attributes.entrySet()) {
      if (attribute.getKey().equalsIgnoreCase(attributeName)) {
        return attribute.getValue();
      }
    }
    return null;
  }

  /** The text directly inside it, CDATA included, without white space at either end. */
  public String text() {
    return text;
  }

  /** The elements directly inside it, in order. */
  public List<XmlElement> children() {
    return children;
  }
}
