package dev.cordwood.bridge.logback;

import dev.cordwood.config.format.ConfigFormat;
import dev.cordwood.config.format.ConfigInput;
import dev.cordwood.config.format.ConfigNode;
import dev.cordwood.config.format.ConfigSearch;
import java.net.URL;
import org.jspecify.annotations.Nullable;

/**
 * What Logback does when it finds no file: DEBUG and up go to standard output. This is a format of
 * its own so that every other format is asked first. It is public only for the service loader.
 */
public final class DefaultConsole implements ConfigFormat {
  /** For the service loader. */
  public DefaultConsole() {}

  @Override
  public String name() {
    return "Logback's default";
  }

  @Override
  public int order() {
    return DEFAULTS_ORDER;
  }

  /** The command's jar leaves the resource out, since holding every reader is no choice of one. */
  @Override
  public @Nullable URL discover(ConfigSearch search) {
    boolean bootHasItsOwn =
        search.isForSpringBoot()
            || search.resource("org/springframework/boot/SpringApplication.class") != null;
    return bootHasItsOwn ? null : DefaultConsole.class.getResource("default-console.xml");
  }

  @Override
  public ConfigNode read(ConfigInput input) {
    return new Translation(input).tree();
  }
}
