package dev.cordwood.bridge.springboot.internal;

import dev.cordwood.config.LoggingConfig;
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
      return null;
    }
    String[] active = environment.getActiveProfiles();
    return config
        .properties(environment::getProperty)
        .profiles(List.of(active.length > 0 ? active : environment.getDefaultProfiles()));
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
