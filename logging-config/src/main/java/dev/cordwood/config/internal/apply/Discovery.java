package dev.cordwood.config.internal.apply;

import dev.cordwood.LoggerTree;
import dev.cordwood.config.format.ConfigFormat;
import dev.cordwood.config.format.ConfigSearch;
import dev.cordwood.config.format.RefusalException;
import dev.cordwood.config.internal.plan.BuiltInFormat;
import dev.cordwood.config.internal.plan.Formats;
import dev.cordwood.config.internal.plan.Location;
import dev.cordwood.config.internal.plan.Plan;
import dev.cordwood.config.internal.plan.Source;
import dev.cordwood.config.internal.source.Problems;
import dev.cordwood.internal.Configurator;
import dev.cordwood.internal.DiscoverySwitch;
import dev.cordwood.internal.EnvironmentFormat;
import dev.cordwood.spi.Reports;
import java.io.IOException;
import java.net.URL;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds the config at the first logger. */
public final class Discovery implements Configurator {
  /** The command has every reader, which is no choice of another library's defaults. */
  public static volatile boolean keepsOwnDefaults;

  /** For the service loader. */
  public Discovery() {}

  @Override
  public boolean discover(LoggerTree tree) {
    Installation.defaultTree = tree;
    Source source = null;
    Plan plan = null;
    try {
      source = find();
      if (source == null) {
        return false;
      }
      source.startUp = true;
      plan = source.plan();
      Installation.apply(source, plan, tree);
      Installation.report(plan);
      if (plan.isValid()) {
        if (source.format != null && source.format.order() >= ConfigFormat.DEFAULTS_ORDER) {
          DiscoverySwitch.markAsFallback(tree.root());
        }
        return true;
      }
    } catch (IllegalArgumentException e) {
      Reports.print(String.valueOf(e.getMessage()));
    } catch (RuntimeException | Error e) {
      Reports.report("cannot load the logging config", e);
    }
    Reports.print("the config was not applied; logging INFO and up to stderr instead");
    Source console = Source.of(console());
    Installation.apply(console, console.plan(), tree);
    if (source != null && plan != null) {
      Installation.watchRefused(tree, source, plan);
    }
    return true;
  }

  /**
   * Returns the config that the JVM's settings or its class path name, if any.
   *
   * @throws IllegalArgumentException if a setting is not the name of one
   */
  public static @Nullable Source find() {
    return find(false);
  }

  /** The same, and under Spring Boot with the names that only it reads. */
  public static @Nullable Source find(boolean underSpring) {
    String location = setting("cordwood.config", "CORDWOOD_CONFIG");
    String key = setting("cordwood.config.key", "CORDWOOD_CONFIG_KEY");
    Source source = location != null ? at(location) : onClassPath(underSpring, key != null);
    if (source == null) {
      return byOtherRules(underSpring);
    }
    source.key = key;
    return source;
  }

  private static @Nullable String setting(String property, String variable) {
    String value = System.getProperty(property);
    value = value == null || value.isBlank() ? System.getenv(variable) : value;
    return value == null || value.isBlank() ? null : value;
  }

  private static Source at(String text) {
    Location location;
    try {
      location = Location.parse(text);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("the config's location: " + e.getMessage(), e);
    }
    if (location == null) {
      throw new IllegalArgumentException(text + ": there is no such resource");
    }
    return Source.of(location);
  }

  private static @Nullable Source onClassPath(boolean underSpring, boolean subtree) {
    for (String base : baseNames(underSpring)) {
      for (String extension : List.of("yaml", "yml", "json", "toml", "ini", "conf")) {
        Source source =
            source(Location.resource(base + extension), BuiltInFormat.withExtension(extension));
        if (source != null && (subtree || !isSpringProperties(source))) {
          return source;
        }
      }
    }
    return null;
  }

  /** An application may keep its {@code logging.*} properties in a logging.yml, and import that. */
  private static boolean isSpringProperties(Source source) {
    String text;
    try {
      text = source.format == BuiltInFormat.YAML ? "\n" + source.open(new Problems("")).text() : "";
    } catch (IOException | RefusalException reportedWhenItIsRead) {
      return false;
    }
    return (text.contains("\nlogging:") || text.contains("\nlogging.") || text.contains("\nspring"))
        && !text.contains("\nversion")
        && !text.contains("handlers:");
  }

  private static List<String> baseNames(boolean underSpring) {
    return underSpring
        ? List.of("logging-test.", "logging.", "logging-spring.")
        : List.of("logging-test.", "logging.");
  }

  /** The other formats are loaded only now, so they cost nothing beside a logging.yaml. */
  private static @Nullable Source byOtherRules(boolean underSpring) {
    List<ConfigFormat> formats;
    try {
      formats = Formats.provided();
    } catch (RefusalException refusal) {
      throw new IllegalArgumentException(refusal.reason(), refusal);
    }
    for (String base : baseNames(underSpring)) {
      for (ConfigFormat format : formats) {
        for (String extension : format.extensions()) {
          Source source = source(Location.resource(base + extension), format);
          if (source != null) {
            return source;
          }
        }
      }
    }
    boolean consoleIsChosen =
        !System.getenv().getOrDefault(EnvironmentFormat.VARIABLE, "").isBlank();
    for (ConfigFormat format : formats) {
      if ((consoleIsChosen || keepsOwnDefaults) && format.order() >= ConfigFormat.DEFAULTS_ORDER) {
        break;
      }
      Source source = source(format.discover(new Search(underSpring)), format);
      if (source != null) {
        return source;
      }
    }
    return null;
  }

  private static @Nullable Source source(@Nullable URL url, @Nullable ConfigFormat format) {
    if (url == null) {
      return null;
    }
    Source source = Source.of(url);
    source.format = format;
    return source;
  }

  private static final class Search implements ConfigSearch {
    private final boolean underSpring;

    Search(boolean underSpring) {
      this.underSpring = underSpring;
    }

    @Override
    public @Nullable URL resource(String name) {
      return Location.resource(name);
    }

    @Override
    public boolean isForSpringBoot() {
      return underSpring;
    }
  }

  /** A config like any other, so that the next one replaces and closes it. */
  private static Map<String, ?> console() {
    Map<String, ?> format = Map.of("format", EnvironmentFormat.CONSOLE);
    return Map.of(
        "version", 1,
        "handlers",
            Map.of("console", Map.of("class", "logging.StreamHandler", "formatter", format)),
        "root", Map.of("level", "INFO", "handlers", List.of("console")));
  }
}
