package dev.cordwood.config.internal.plan;

import static dev.cordwood.config.internal.source.Problems.quote;

import dev.cordwood.LoggerTree;
import dev.cordwood.config.ConfigPrefix;
import dev.cordwood.config.format.ConfigFormat;
import dev.cordwood.config.format.ConfigInput;
import dev.cordwood.config.format.ConfigNode;
import dev.cordwood.config.format.RefusalException;
import dev.cordwood.config.internal.source.Keys;
import dev.cordwood.config.internal.source.Limits;
import dev.cordwood.config.internal.source.MapTree;
import dev.cordwood.config.internal.source.Problems;
import dev.cordwood.config.internal.source.Spelling;
import dev.cordwood.config.internal.source.Text;
import java.io.IOException;
import java.net.URL;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Where a config comes from, and how it is to be read. */
public final class Source {
  public static final Duration RELOAD_INTERVAL = Duration.ofSeconds(2);

  /** Starts each message about the config. */
  public final String name;

  private final Location location;

  /** The config itself, if a program gave it as a map. */
  private final @Nullable Map<String, ?> map;

  public final Map<String, String> variables = new LinkedHashMap<>();
  public final List<ConfigPrefix> prefixes = new ArrayList<>();
  public @Nullable String key;
  public @Nullable Charset encoding;

  /** Null leaves the format to be told from the file's name and content. */
  public @Nullable ConfigFormat format;

  /** The properties of the application's framework. */
  public @Nullable Function<String, @Nullable String> properties;

  public List<String> profiles = List.of();

  /** Whether the program starts with this config; see {@link Plan#startUp}. */
  public boolean startUp;

  public @Nullable Consumer<LoggerTree> overrides;

  /** How often to look for changes, whatever the config says. */
  public @Nullable Duration reload;

  private Source(Location location, @Nullable Map<String, ?> map) {
    this.name = location.name;
    this.location = location;
    this.map = map;
  }

  public static Source of(Location location) {
    return new Source(location, null);
  }

  public static Source of(Path file) {
    return of(Location.of(file));
  }

  public static Source of(URL url) {
    return of(Location.of(url));
  }

  public static Source of(String name, byte[] content) {
    return of(Location.of(name, content));
  }

  public static Source of(Map<String, ?> config) {
    return new Source(Location.of("dictConfig", new byte[0]), config);
  }

  public Source copy() {
    Source copy = new Source(location, map);
    copy.variables.putAll(variables);
    copy.prefixes.addAll(prefixes);
    copy.key = key;
    copy.encoding = encoding;
    copy.format = format;
    copy.properties = properties;
    copy.profiles = profiles;
    copy.reload = reload;
    copy.startUp = startUp;
    copy.overrides = overrides;
    return copy;
  }

  public @Nullable URL url() {
    return location.url();
  }

  public boolean isFile() {
    return location.isFile();
  }

  /** Opens the config for a format to read, outside any plan. */
  public ConfigInput open(Problems problems) throws IOException {
    return new ConfigFile(
        this, new Plan(problems, new Snapshot()), location, location.read(), null);
  }

  /** Reads and checks the config. */
  public Plan plan() {
    Plan plan = plan(new Snapshot());
    plan.startUp = startUp;
    return plan;
  }

  /** Checks the config, taking from the snapshot the files that it has, and adding the others. */
  public Plan plan(Snapshot files) {
    Plan plan = new Plan(new Problems(name), files);
    plan.overrides = overrides;
    try {
      ConfigFile file = new ConfigFile(this, plan, location, files.read(location, 0), null);
      ConfigNode root = map != null ? select(MapTree.read(map)) : parse(file, plan);
      if (!root.isMap()) {
        throw root.isNull()
            ? new RefusalException(root.line(), "the config is empty; it needs at least version: 1")
            : root.expected("a map with keys such as version and handlers");
      }
      new Planner(plan, root, file, prefixes).read(root.line());
    } catch (IOException e) {
      plan.problems.lastError(
          new RefusalException(0, "cannot be read: " + location.whyUnreadable(e)));
    } catch (RefusalException refusal) {
      plan.problems.lastError(refusal);
    }
    plan.problems.setTolerant(false);
    return plan;
  }

  private ConfigNode parse(ConfigFile file, Plan plan) {
    ConfigFormat reader = format != null ? format : Formats.of(location.fileName(), file.text());
    ConfigNode root;
    try {
      root = reader.read(file);
      new Limits().checkTree(root, 0);
    } catch (RefusalException refusal) {
      throw refusal;
    } catch (RuntimeException | LinkageError | StackOverflowError e) {
      throw new RefusalException(0, "the reader of " + reader.name() + " failed: " + e);
    }
    if (key != null && root.isMap() && root.map().containsKey(Keys.FILE_CONFIG)) {
      throw new RefusalException(0, "an INI file has no subtrees; leave the key out");
    }
    root = select(root);
    if (reader.isTolerant()) {
      plan.problems.setTolerant(true);
    }
    if (Text.hasUnreadable(file.text())) {
      Text.reportUnreadable(root, plan.problems);
    }
    return root;
  }

  private ConfigNode select(ConfigNode root) {
    ConfigNode node = root;
    for (String rest = key == null ? "" : key; !rest.isEmpty(); ) {
      Map<String, ConfigNode> keys = node.map();
      String step =
          keys.containsKey(rest) || !rest.contains(".")
              ? rest
              : rest.substring(0, rest.indexOf('.'));
      ConfigNode child = keys.get(step);
      if (child == null) {
        throw new RefusalException(
            node.line(), "there is no key " + quote(step) + Spelling.advice(step, keys.keySet()));
      }
      node = child;
      rest = rest.substring(Math.min(rest.length(), step.length() + 1));
    }
    return node;
  }
}
