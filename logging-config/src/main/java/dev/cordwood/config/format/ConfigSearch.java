package dev.cordwood.config.format;

import java.net.URL;
import org.jspecify.annotations.Nullable;

/**
 * One search for a config, as {@link ConfigFormat#discover} sees it. Only Cordwood implements this.
 */
public interface ConfigSearch {
  /** Finds a resource on the class path by its name. Returns null if there is none. */
  @Nullable URL resource(String name);

  /** Whether Spring Boot is searching, so that names such as {@code logback-spring.xml} count. */
  boolean isForSpringBoot();
}
