package dev.cordwood.bridge.logback;

import dev.cordwood.config.format.ConfigFormat;
import dev.cordwood.config.format.ConfigInput;
import dev.cordwood.config.format.ConfigNode;
import dev.cordwood.config.format.ConfigSearch;
import dev.cordwood.config.format.XmlElement;
import dev.cordwood.spi.Reports;
import java.io.File;
import java.net.MalformedURLException;
import java.net.URL;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Logback's XML, and its rules for finding a file. It is public only for the service loader. */
public final class LogbackFormat implements ConfigFormat {
  private static final String LOCATION_PROPERTY = "logback.configurationFile";

  /** For the service loader. */
  public LogbackFormat() {}

  @Override
  public String name() {
    return "Logback's XML";
  }

  @Override
  public int order() {
    return 100;
  }

  @Override
  public boolean isTolerant() {
    return true;
  }

  @Override
  public ConfigNode read(ConfigInput input) {
    return new Translation(input).tree();
  }

  /** Log4j's files have the same root, but they gather their appenders and loggers in sections. */
  @Override
  public boolean recognizes(String fileName, String text) {
    String root = XmlElement.rootName(text);
    String name = fileName.toLowerCase(Locale.ROOT);
    if (name.contains("logback") && (root != null || name.endsWith(".xml"))) {
      return true;
    } else if (name.startsWith("log4j") || !Directives.isRootName(root)) {
      return false;
    }
    String lower = text.toLowerCase(Locale.ROOT);
    return !lower.contains("<appenders")
        && !lower.contains("<loggers")
        && !lower.contains("<properties>");
  }

  @Override
  public @Nullable URL discover(ConfigSearch search) {
    // Spring Boot has logging.config for this, and ignores Logback's own property.
    String named = search.isForSpringBoot() ? null : System.getProperty(LOCATION_PROPERTY);
    if (named != null && !named.isBlank()) {
      URL url = locate(named.strip(), search);
      if (url != null) {
        return url;
      }
      Reports.print(LOCATION_PROPERTY + " names " + named + ", which does not exist");
    }
    for (String ending :
        search.isForSpringBoot() ? List.of(".xml", "-spring.xml") : List.of(".xml")) {
      for (String base : List.of("logback-test", "logback")) {
        URL url = search.resource(base + ending);
        if (url != null) {
          return url;
        }
      }
    }
    if (search.resource("logback.groovy") != null) {
      Reports.print("logback.groovy is not read, since no config is run; write it as logback.xml");
    }
    return null;
  }

  /** The name is a URL, or else a resource, or else a path. */
  @SuppressWarnings("deprecation") // Unlike URI, URL takes the spaces that people leave unescaped.
  private static @Nullable URL locate(String named, ConfigSearch search) {
    try {
      if (named.startsWith("file:") || named.startsWith("jar:file:")) {
        String host = new URL(named.substring(named.indexOf("file:"))).getHost();
        if (host.isEmpty() || host.equals("localhost")) {
          return new URL(named);
        }
      }
      if (named.indexOf("://") > 1) {
        throw new IllegalArgumentException(
            LOCATION_PROPERTY + " must name a local file or a class path resource");
      }
      URL resource = search.resource(named.replaceFirst("^classpath:/?", ""));
      File file = new File(named);
      return resource != null || !file.isFile() ? resource : file.toURI().toURL();
    } catch (MalformedURLException e) {
      throw new IllegalArgumentException(LOCATION_PROPERTY + ": " + e.getMessage(), e);
    }
  }
}
