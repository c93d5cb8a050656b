package dev.cordwood.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cordwood.Handler;
import dev.cordwood.LoggerTree;
import dev.cordwood.config.internal.apply.Discovery;
import dev.cordwood.config.internal.apply.Installation;
import dev.cordwood.config.internal.plan.Plan;
import dev.cordwood.config.internal.plan.Source;
import java.net.URL;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A logging config: dictConfig's schema as a map, YAML, JSON or TOML, fileConfig's INI, or a file
 * of any other {@linkplain dev.cordwood.config.format.ConfigFormat format} that is installed, such
 * as Logback's.
 *
 * <pre>{@code
 * LoggingConfig.fileConfig(Path.of("logging.yaml"));
 * LoggingConfig.of(Path.of("app.toml")).key("tool.logging").variable("DIR", "logs").apply();
 * }</pre>
 *
 * <p>Instances are immutable. The config is read each time that it is checked or applied.
 */
public final class LoggingConfig {
  private final Source source;

  private LoggingConfig(Source source) {
    this.source = source;
  }

  /**
   * Applies a map to the default tree, as Python's {@code dictConfig}.
   *
   * @return the handlers of the config now in force, by name
   * @throws ConfigException if it is refused
   */
  public static Map<String, Handler> dictConfig(Map<String, ? extends @Nullable Object> config) {
    return of(config).apply();
  }

  /**
   * Applies a file of any format to the default tree, as Python's {@code fileConfig} does for INI.
   *
   * @return the handlers of the config now in force, by name
   * @throws ConfigException if it is refused
   */
  public static Map<String, Handler> fileConfig(Path file) {
    return of(file).apply();
  }

  /** A config in a map. Where it could name a handler, formatter or filter, it may hold one. */
  public static LoggingConfig of(Map<String, ? extends @Nullable Object> config) {
    return new LoggingConfig(Source.of(Objects.requireNonNull(config, "config")));
  }

  /** A config in a file. The extension tells the format, or else the content does. */
  public static LoggingConfig of(Path file) {
    return new LoggingConfig(Source.of(file));
  }

  /** A config in a resource, such as {@link Class#getResource} finds. */
  public static LoggingConfig of(URL resource) {
    return new LoggingConfig(Source.of(Objects.requireNonNull(resource, "no such resource")));
  }

  /** A config as text. The name, such as {@code inline.yaml}, serves as a file's would. */
  public static LoggingConfig ofText(String name, String text) {
    return new LoggingConfig(Source.of(name, text.getBytes(UTF_8)));
  }

  /**
   * The config that Cordwood would find at the first logger, or null if there is none.
   *
   * @throws IllegalArgumentException if a setting names a config that does not exist
   */
  public static @Nullable LoggingConfig discover() {
    return ofFound(Discovery.find(false));
  }

  /**
   * As {@link #discover}, but by Spring Boot's rules, under which names such as {@code
   * logback-spring.xml} count too.
   *
   * @throws IllegalArgumentException if a setting names a config that does not exist
   */
  public static @Nullable LoggingConfig discoverForSpringBoot() {
    return ofFound(Discovery.find(true));
  }

  private static @Nullable LoggingConfig ofFound(@Nullable Source found) {
    return found == null ? null : new LoggingConfig(found);
  }

  /** Where the config's file is, or null if it came as text or a map. */
  public @Nullable URL location() {
    return source.url();
  }

  /** A copy that reads the subtree at a dotted key, such as {@code tool.logging}. */
  public LoggingConfig key(String key) {
    Source copy = source.copy();
    copy.key = Objects.requireNonNull(key, "key");
    return new LoggingConfig(copy);
  }

  /**
   * A copy with a value for <code>${name}</code>, and in INI for {@code %(name)s} and {@code
   * os.environ}. It comes before system properties and the environment.
   */
  public LoggingConfig variable(String name, String value) {
    Source copy = source.copy();
    copy.variables.put(
        Objects.requireNonNull(name, "name"), Objects.requireNonNull(value, "value"));
    return new LoggingConfig(copy);
  }

  /**
   * A copy that knows the properties of the application's framework, such as Spring's. They are
   * variables too: after those of {@link #variable}, and before system properties.
   *
   * @param properties returns a property's value, or null. It is asked again at each reload.
   */
  public LoggingConfig properties(Function<String, @Nullable String> properties) {
    Source copy = source.copy();
    copy.properties = Objects.requireNonNull(properties, "properties");
    return new LoggingConfig(copy);
  }

  /** A copy with these profiles active, for a file whose parts depend on them. */
  public LoggingConfig profiles(Collection<String> active) {
    Source copy = source.copy();
    copy.profiles = List.copyOf(active);
    return new LoggingConfig(copy);
  }

  /**
   * A copy for a framework that has levels of its own to set. The changes are made in the same step
   * as the config's, and after them, each time that it is applied or reloaded. They must be quick.
   */
  public LoggingConfig overriding(Consumer<LoggerTree> changes) {
    Source copy = source.copy();
    copy.overrides = Objects.requireNonNull(changes, "changes");
    return new LoggingConfig(copy);
  }

  /**
   * A copy that is applied by the rules for start-up. Under those, a handler that cannot be opened
   * does not refuse the config: it is reported and tried again, and the rest of the config works.
   */
  public LoggingConfig asStartUp() {
    Source copy = source.copy();
    copy.startUp = true;
    return new LoggingConfig(copy);
  }

  /** A copy in which values may also have this prefix. */
  public LoggingConfig prefix(ConfigPrefix prefix) {
    Source copy = source.copy();
    copy.prefixes.add(Objects.requireNonNull(prefix, "prefix"));
    return new LoggingConfig(copy);
  }

  /** A copy for a file in a legacy encoding. UTF-8, UTF-16 and UTF-32 are found without this. */
  public LoggingConfig encoding(Charset encoding) {
    Source copy = source.copy();
    copy.encoding = Objects.requireNonNull(encoding, "encoding");
    return new LoggingConfig(copy);
  }

  /**
   * A copy that, once applied, looks at its file this often and applies it again when it has
   * changed. That ends when the tree gets another whole config, or is shut down.
   */
  public LoggingConfig reloadEvery(Duration interval) {
    if (interval.isNegative() || interval.isZero() || !source.isFile()) {
      throw new IllegalArgumentException("reloading needs a file and a positive interval");
    }
    Source copy = source.copy();
    copy.reload = interval;
    return new LoggingConfig(copy);
  }

  /**
   * Checks the config. It creates no handler, so it opens no log file or socket.
   *
   * @return the warnings, a line each
   * @throws ConfigException if there are errors
   */
  public List<String> check() {
    Plan plan = source.plan();
    requireValid(plan);
    return plan.problems.lines(false, true);
  }

  /** Applies the config to the default tree; see {@link #applyTo}. */
  public Map<String, Handler> apply() {
    return install(null);
  }

  /**
   * Applies the config in one step, so that each record goes wholly by the old config or the new.
   * It undoes what the tree's last config set, and closes the handlers which that one made.
   * Warnings go to stderr.
   *
   * @return the handlers of the config now in force, by name
   * @throws ConfigException if it is refused, and so has changed nothing
   */
  public Map<String, Handler> applyTo(LoggerTree tree) {
    return install(Objects.requireNonNull(tree, "tree"));
  }

  private Map<String, Handler> install(@Nullable LoggerTree tree) {
    Plan plan = source.plan();
    Map<String, Handler> handlers = Installation.apply(source, plan, tree);
    requireValid(plan);
    Installation.report(plan);
    return handlers;
  }

  private static void requireValid(Plan plan) {
    if (!plan.isValid()) {
      throw new ConfigException(plan.problems.lines(true, false), plan.problems.lines(true, true));
    }
  }
}
