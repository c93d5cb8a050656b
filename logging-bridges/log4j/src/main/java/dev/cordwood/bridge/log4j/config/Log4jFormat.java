package dev.cordwood.bridge.log4j.config;

import dev.cordwood.config.format.ConfigFormat;
import dev.cordwood.config.format.ConfigInput;
import dev.cordwood.config.format.ConfigNode;
import dev.cordwood.config.format.ConfigSearch;
import dev.cordwood.config.format.RefusalException;
import dev.cordwood.config.format.XmlElement;
import java.net.URL;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Log4j 2's config, in XML, properties, YAML or JSON. */
public final class Log4jFormat implements ConfigFormat {
  /** For the service loader. */
  public Log4jFormat() {}

  @Override
  public String name() {
    return "Log4j 2";
  }

  @Override
  public int order() {
    return 200;
  }

  @Override
  public boolean isTolerant() {
    return true;
  }

  @Override
  public @Nullable URL discover(ConfigSearch search) {
    return Locations.find(search);
  }

  @Override
  public boolean recognizes(String fileName, String text) {
    String name = Element.lower(fileName);
    String content = Element.lower(text);
    String root = XmlElement.rootName(text);
    if (root != null) {
      return name.contains("log4j")
          || content.contains("<appenders")
          || content.contains("<loggers");
    }
    if (name.endsWith(".properties")) {
      return name.contains("log4j") || content.contains("rootlogger");
    }
    // A file of Cordwood's own has a version, also if it was converted and has kept its name.
    boolean hasVersion = ("\n" + content).contains("\nversion") || content.contains("\"version\"");
    boolean hasAppenders = content.contains("appenders:") || content.contains("\"appenders\"");
    return !hasVersion && (name.contains("log4j") || hasAppenders);
  }

  @Override
  public ConfigNode read(ConfigInput input) {
    Lookups lookups = new Lookups(input);
    List<Element> files = new ArrayList<>();
    files.add(parse(input, lookups));
    for (String location : Locations.following(input.location())) {
      ConfigInput other = input.include(location, 0);
      if (other != null) {
        files.add(parse(other, lookups));
      }
    }
    return new Translation(lookups).of(files);
  }

  private static Element parse(ConfigInput input, Lookups lookups) {
    String name = Element.lower(input.name());
    String text = input.text();
    if (name.endsWith(".xml") || XmlElement.rootName(text) != null) {
      return XmlSyntax.read(input, lookups);
    } else if (name.endsWith(".properties")) {
      return PropertiesSyntax.read(input, lookups);
    }
    boolean isJson = name.endsWith(".json") || name.endsWith(".jsn");
    return TreeSyntax.read(
        isJson ? input.parse("json", withoutComments(text)) : input.parse("yaml", text), lookups);
  }

  /** Log4j allows Java's comments in JSON. They become spaces, so that lines keep their numbers. */
  private static String withoutComments(String json) {
    StringBuilder text = new StringBuilder(json);
    boolean quoted = false;
    for (int i = 0; i < json.length(); i++) {
      char c = json.charAt(i);
      if (quoted && c == '\\') {
        i++;
      } else if (c == '"') {
        quoted = !quoted;
      } else if (!quoted && (json.startsWith("//", i) || json.startsWith("/*", i))) {
        String closer = json.startsWith("//", i) ? "\n" : "*/";
        int close = json.indexOf(closer, i + 2);
        int end = close < 0 ? json.length() : close + closer.length();
        for (int j = i; j < end; j++) {
          text.setCharAt(j, json.charAt(j) == '\n' ? '\n' : ' ');
        }
        i = end - 1;
      }
    }
    return text.toString();
  }

  static RefusalException isLog4j1(int line) {
    return new RefusalException(
        line,
        "this is Log4j 1's syntax, which Cordwood does not read; write it as log4j2.xml or"
            + " logging.yaml");
  }
}
