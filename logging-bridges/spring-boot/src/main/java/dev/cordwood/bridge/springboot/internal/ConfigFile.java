package dev.cordwood.bridge.springboot.internal;

import dev.cordwood.config.LoggingConfig;
import dev.cordwood.spi.Reports;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.core.env.Environment;
import org.springframework.core.io.DefaultResourceLoader;
import org.springframework.util.ResourceUtils;

/** Finds the application's own config, and gives it Spring's properties and profiles. */
public final class ConfigFile {
  private ConfigFile() {}

  /** Returns null if there is none. */
  public static @Nullable LoggingConfig find(
      @Nullable String location, Environment environment, ClassLoader loader) {
    LoggingConfig config =
        location != null ? LoggingConfig.of(resolve(location, loader)) : discover(loader);
    if (config == null) {
      reportUnreadLog4jFile(loader);
      return null;
    }
    String[] active = environment.getActiveProfiles();
    return config
        .properties(environment::getProperty)
        .profiles(List.of(active.length > 0 ? active : environment.getDefaultProfiles()));
  }

  /** Libraries often hold a stray log4j2.xml, but only the application has one for Spring. */
  private static void reportUnreadLog4jFile(ClassLoader loader) {
    for (String extension : List.of("xml", "yaml", "yml", "json", "jsn", "properties")) {
      String name = "log4j2-spring." + extension;
      if (loader.getResource(name) != null) {
        Reports.print(name + " is not read; add dev.cordwood:logging-bridge-log4j to use it");
      }
    }
  }

  private static @Nullable LoggingConfig discover(ClassLoader loader) {
    Thread thread = Thread.currentThread();
    ClassLoader own = thread.getContextClassLoader();
    thread.setContextClassLoader(loader);
    try {
      return LoggingConfig.discoverForSpringBoot();
    } finally {
      thread.setContextClassLoader(own);
    }
  }

  private static URL resolve(String location, ClassLoader loader) {
    if (location.endsWith(".groovy")) {
      throw new IllegalStateException(
          "logging.config names " + location + "; Cordwood runs no scripts");
    }
    try {
      return location.startsWith(ResourceUtils.CLASSPATH_URL_PREFIX)
          ? new DefaultResourceLoader(loader).getResource(location).getURL()
          : ResourceUtils.getURL(location);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
