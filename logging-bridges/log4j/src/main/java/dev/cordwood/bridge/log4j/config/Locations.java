package dev.cordwood.bridge.log4j.config;

import dev.cordwood.config.format.ConfigSearch;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.MalformedURLException;
import java.net.URI;
import java.net.URL;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/** Log4j's rules for where its config is. */
final class Locations {
  private static final List<String> EXTENSIONS =
      List.of(".properties", ".yml", ".yaml", ".json", ".jsn", ".xml");

  private Locations() {}

  static @Nullable URL find(ConfigSearch search) {
    List<String> named = named();
    if (!named.isEmpty()) {
      return url(named.get(0));
    }
    List<String> names =
        search.isForSpringBoot()
            ? List.of("log4j2-test", "log4j2", "log4j2-test-spring", "log4j2-spring")
            : List.of("log4j2-test", "log4j2");
    for (String name : names) {
      for (String extension : EXTENSIONS) {
        URL url = search.resource(name + extension);
        if (url != null) {
          return url;
        }
      }
    }
    return null;
  }

  /** If this file is the first of several that the setting lists, the others. */
  static List<String> following(@Nullable URL file) {
    List<String> named = named();
    List<String> others = new ArrayList<>();
    if (named.size() > 1 && String.valueOf(file).equals(url(named.get(0)).toString())) {
      for (String location : named.subList(1, named.size())) {
        others.add(url(location).toString());
      }
    }
    return others;
  }

  /** Whether the JVM's settings make every logger an asynchronous one. */
  static boolean allLoggersAreAsync() {
    String selector =
        setting("LOG4J_CONTEXT_SELECTOR", "log4j2.contextSelector", "Log4jContextSelector");
    return selector != null && selector.endsWith("AsyncLoggerContextSelector");
  }

  private static List<String> named() {
    String setting =
        setting("LOG4J_CONFIGURATION_FILE", "log4j2.configurationFile", "log4j.configurationFile");
    List<String> locations = new ArrayList<>();
    for (String location : setting == null ? new String[0] : setting.split(",", -1)) {
      if (!location.isBlank()) {
        locations.add(location.strip());
      }
    }
    return locations;
  }

  private static @Nullable String setting(String variable, String name, String olderName) {
    String value = System.getProperty(name, System.getProperty(olderName, System.getenv(variable)));
    URL component = value == null ? resource("log4j2.component.properties") : null;
    if (component == null) {
      return value;
    }
    try (InputStream in = component.openStream()) {
      Properties properties = new Properties();
      properties.load(in);
      return properties.getProperty(name, properties.getProperty(olderName));
    } catch (IOException e) {
      throw new IllegalArgumentException("cannot read log4j2.component.properties: " + e, e);
    }
  }

  private static URL url(String location) {
    String subject = "log4j2.configurationFile names ";
    if (location.contains("://")
        && !location.startsWith("file:")
        && !location.startsWith("jar:file:")) {
      throw new IllegalArgumentException(subject + "a config that is not local; it is not fetched");
    }
    try {
      if (location.startsWith("jar:file:")) {
        return URI.create(location).toURL();
      }
      boolean isResource = location.startsWith("classpath:") || location.startsWith("classloader:");
      String path =
          isResource || location.startsWith("file:")
              ? location.substring(location.indexOf(':') + 1)
              : location;
      File file = new File(path);
      if (location.startsWith("file:") && !file.isFile()) {
        file = new File(URLDecoder.decode(path.replace("+", "%2B"), StandardCharsets.UTF_8));
      }
      URL url =
          !isResource && file.exists()
              ? file.toURI().toURL()
              : resource(path.startsWith("/") ? path.substring(1) : path);
      if (url == null) {
        throw new IllegalArgumentException(subject + location + ", which does not exist");
      }
      return url;
    } catch (MalformedURLException e) {
      throw new IllegalArgumentException(subject + location + ", which is no valid URL", e);
    }
  }

  private static @Nullable URL resource(String name) {
    ClassLoader loader = Thread.currentThread().getContextClassLoader();
    URL url = loader == null ? null : loader.getResource(name);
    return url != null ? url : Locations.class.getResource("/" + name);
  }
}
