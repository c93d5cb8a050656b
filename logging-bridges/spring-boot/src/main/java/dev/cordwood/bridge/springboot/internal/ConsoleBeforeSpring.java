package dev.cordwood.bridge.springboot.internal;

import dev.cordwood.config.format.ConfigFormat;
import dev.cordwood.config.format.ConfigInput;
import dev.cordwood.config.format.ConfigNode;
import dev.cordwood.config.format.ConfigSearch;
import java.net.URL;
import org.jspecify.annotations.Nullable;

/**
 * The console of a program that has no config file and has started no application, such as a unit
 * test. Spring Boot has Logback write INFO and up to stdout then, and tests rely on it.
 */
public final class ConsoleBeforeSpring implements ConfigFormat {
  /** For the service loader. */
  public ConsoleBeforeSpring() {}

  @Override
  public String name() {
    return "Spring Boot's first console";
  }

  @Override
  public @Nullable URL discover(ConfigSearch search) {
    return search.isForSpringBoot() ? null : ConsoleBeforeSpring.class.getResource("console.json");
  }

  @Override
  public ConfigNode read(ConfigInput input) {
    return input.parse("json", input.text());
  }

  @Override
  public int order() {
    return DEFAULTS_ORDER;
  }
}
