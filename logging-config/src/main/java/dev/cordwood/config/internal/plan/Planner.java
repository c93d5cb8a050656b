package dev.cordwood.config.internal.plan;

import static dev.cordwood.config.internal.source.Problems.quote;

import dev.cordwood.config.ConfigPrefix;
import dev.cordwood.config.format.ConfigInput;
import dev.cordwood.config.format.ConfigNode;
import dev.cordwood.config.format.RefusalException;
import dev.cordwood.config.internal.plan.Plan.LoggerEntry;
import dev.cordwood.config.internal.source.Keys;
import dev.cordwood.config.internal.source.Problems;
import dev.cordwood.config.internal.source.Spelling;
import dev.cordwood.config.internal.source.Variables;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads dictConfig's schema into a {@link Plan}. */
final class Planner {
  static final List<String> TOP_KEYS =
      List.of(
          "version",
          "formatters",
          "filters",
          "handlers",
          "loggers",
          "root",
          "incremental",
          "disable_existing_loggers",
          "levels",
          "reload",
          "nestedClasses",
          "variables",
          "levelWhen",
          "profiles",
          Keys.OVERLAY);

  private static final int MOST_LEVELS = 100;
  private static final int LONGEST_LOGGER_NAME = 512;

  private final Plan plan;
  private final boolean ini;
  private final Problems problems;
  private final Map<String, ConfigNode> config;
  private final Map<String, ConfigNode> ours;
  private final Resolver resolver;
  private final Components components;

  Planner(Plan plan, ConfigNode root, ConfigInput input, List<ConfigPrefix> prefixes) {
    this.plan = plan;
    this.ini = root.map().containsKey(Keys.FILE_CONFIG);
    this.problems = plan.problems;
    Overlay overlay = new Overlay();
    ConfigNode over = root.map().get(Keys.OVERLAY);
    ours = over == null || over.isNull() ? Map.of() : over.map();
    config =
        withProfiles(ours.isEmpty() ? root.map() : overlay.apply(root.map(), ours), overlay, input);
    plan.tree = config;
    Variables variables = new Variables(input.variables(), input);
    ConfigNode own = config.get("variables");
    if (own != null && own.isMap()) {
      variables.define(own.map());
    }
    resolver = new Resolver(ConfigNode.of(config, root.line()), variables, prefixes);
    plan.resolver = resolver;
    components = new Components(plan, resolver, overlay, config, ini);
  }

  /** Merges the parts for the active profiles over the rest, in the order of the file. */
  private static Map<String, ConfigNode> withProfiles(
      Map<String, ConfigNode> config, Overlay overlay, ConfigInput input) {
    ConfigNode profiles = config.get("profiles");
    Map<String, ConfigNode> merged = config;
    if (profiles != null && profiles.isMap()) {
      for (Map.Entry<String, ConfigNode> profile : profiles.map().entrySet()) {
        ConfigNode part = profile.getValue();
        if (part.isMap() && input.acceptsProfiles(profile.getKey(), part.line())) {
          merged = overlay.apply(merged, part.map());
        }
      }
    }
    return merged;
  }

  void read(int line) {
    checkVersion(line);
    for (Map.Entry<String, ConfigNode> entry : config.entrySet()) {
      try {
        readSetting(entry.getKey(), entry.getValue());
      } catch (RefusalException refusal) {
        problems.error(entry.getKey(), refusal);
      }
    }
    readLevelRules();
    if (plan.incremental) {
      readHandlerLevels();
    } else {
      for (Kind kind : Kind.values()) {
        components.declare(kind, section(kind.section));
      }
      components.readAll();
    }
    for (Map.Entry<String, ConfigNode> entry : section("loggers").entrySet()) {
      readLogger(entry.getKey().isEmpty() ? Plan.ROOT : entry.getKey(), entry.getValue());
    }
    ConfigNode root = config.get(Plan.ROOT);
    if (root != null && !section(Plan.ROOT).isEmpty()) {
      readLogger(Plan.ROOT, root);
    }
  }

  /** This follows the other settings, since a rule may name one of the config's own levels. */
  private void readLevelRules() {
    ConfigNode rules = config.get("levelWhen");
    try {
      if (rules != null && !rules.isNull()) {
        plan.levelRules = PlannedRule.readAll(rules, resolver, plan);
      }
    } catch (RefusalException refusal) {
      problems.error("levelWhen", refusal);
    }
  }

  private void checkVersion(int line) {
    ConfigNode version = config.get("version");
    boolean one =
        version != null && version.hasText() && List.of("1", "1.0").contains(version.text());
    boolean hasOwnParts = config.containsKey("handlers") || config.containsKey("loggers");
    String subtree = one || hasOwnParts ? null : MistakeMessages.findSubtree(config);
    if (subtree != null) {
      throw new RefusalException(
          line,
          "the logging config seems to be under "
              + quote(subtree)
              + "; select it with --key "
              + subtree
              + ", -Dcordwood.config.key or LoggingConfig.key");
    } else if (version == null) {
      problems.error(line, "the key 'version' is missing; add version: 1");
    } else if (!one) {
      problems.error(version.line(), "version must be 1");
    }
  }

  private void readSetting(String key, ConfigNode value) {
    if (value.isNull()) {
      return;
    }
    switch (key) {
      case "incremental" -> plan.incremental = flag(key, value);
      case "disable_existing_loggers" -> plan.disableExisting = flag(key, value);
      case "nestedClasses" -> plan.nestedClasses = flag(key, value);
      case Keys.FILE_CONFIG -> {}
      case "levels", "reload" -> readExtension(key, value);
      default -> {
        if (!TOP_KEYS.contains(key)) {
          unknownKey(key, value);
        }
      }
    }
  }

  /** Outside the overlay, these keys may be an application's own, with another meaning. */
  private void readExtension(String key, ConfigNode value) {
    try {
      if (key.equals("levels")) {
        readLevels(resolver.resolve(value));
      } else {
        readReload(resolver.resolve(value));
      }
    } catch (RefusalException refusal) {
      if (ours.containsKey(key) || refusal.isFatal()) {
        throw refusal;
      }
      plan.ignoredKeys.add(key);
      problems.warning(refusal.line(), quote(key) + " is ignored: " + refusal.reason());
    }
  }

  private void readLevels(ConfigNode node) {
    if (node.map().size() > MOST_LEVELS) {
      throw new RefusalException(node.line(), "there are more than the limit of " + MOST_LEVELS);
    }
    Map<String, Integer> levels = new LinkedHashMap<>();
    for (Map.Entry<String, ConfigNode> entry : node.map().entrySet()) {
      if (entry.getKey().isBlank() || !Character.isLetter(entry.getKey().charAt(0))) {
        throw new RefusalException(
            entry.getValue().line(), "write the name first, as in NOTICE: 25");
      }
      levels.put(entry.getKey(), new Scalars(resolver.resolve(entry.getValue()), false).integer());
    }
    plan.levels.custom.putAll(levels);
  }

  private void readReload(ConfigNode node) {
    Scalars value = new Scalars(node, false);
    if (node.hasText()
        && !node.text().isEmpty()
        && "tTfFyYnNoO".indexOf(node.text().charAt(0)) >= 0) {
      plan.reload = value.bool() ? Source.RELOAD_INTERVAL : null;
    } else {
      Duration interval = value.duration();
      plan.reload = interval.isZero() ? null : interval;
    }
    plan.reloadTurnedOff = plan.reload == null;
  }

  private void unknownKey(String key, ConfigNode value) {
    if (ours.containsKey(key)) {
      throw new RefusalException(
          value.line(), "the overlay has no such key" + Spelling.advice(key, TOP_KEYS));
    }
    String meant = problems.wantsWarnings() ? Spelling.nearest(key, TOP_KEYS) : null;
    if (meant != null) {
      problems.warning(value.line(), quote(key) + " is ignored" + Spelling.didYouMean(meant));
    }
  }

  private boolean flag(String subject, ConfigNode written) {
    boolean value = new Scalars(resolver.resolve(written), false).bool();
    boolean quotedInFile = written.isString() && written.line() > 0 && !ini;
    if (!value
        && quotedInFile
        && !written.text().contains("${")
        && !written.text().contains("://")) {
      problems.warning(
          written.line(),
          subject
              + " is read as false, but Python takes any text as true; write false, with no quotes");
    }
    return value;
  }

  private Map<String, ConfigNode> section(String key) {
    ConfigNode node = config.get(key);
    try {
      return node == null || node.isNull() ? Map.of() : resolver.resolve(node).map();
    } catch (RefusalException refusal) {
      problems.error(key, refusal);
      return Map.of();
    }
  }

  private void readHandlerLevels() {
    ConfigNode nested = config.get("nestedClasses");
    if (nested != null) {
      ignoredAsIncremental("the config", "nestedClasses", nested);
    }
    for (Map.Entry<String, ConfigNode> entry : section("handlers").entrySet()) {
      Component handler = new Component(Kind.HANDLER, entry.getKey(), entry.getValue().line());
      try {
        for (Map.Entry<String, ConfigNode> key :
            resolver.resolve(entry.getValue()).map().entrySet()) {
          if (!key.getKey().equals("level")) {
            ignoredAsIncremental(handler.toString(), key.getKey(), key.getValue());
          } else if (!key.getValue().isNull()) {
            handler.level = plan.levels.read(resolver.resolve(key.getValue()));
          }
        }
        plan.components.add(handler);
      } catch (RefusalException refusal) {
        problems.error(handler.toString(), refusal);
      }
    }
  }

  private void ignoredAsIncremental(String subject, String key, ConfigNode value) {
    problems.warning(
        value.line(), subject + ": " + quote(key) + " is ignored in an incremental config");
  }

  private void readLogger(String name, ConfigNode written) {
    String subject = name.equals(Plan.ROOT) ? "the root logger" : "logger " + quote(name);
    LoggerEntry logger = plan.loggers.get(name);
    if (logger == null) {
      logger = new LoggerEntry(name);
      plan.loggers.put(name, logger);
    } else if (!plan.incremental) {
      problems.warning(written.line(), subject + " is given twice; only the handlers here count");
      logger.handlers = List.of();
    }
    Map<String, ConfigNode> keys = Map.of();
    try {
      if (name.length() > LONGEST_LOGGER_NAME) {
        throw new RefusalException(
            written.line(), "the name is longer than the limit of 512 characters");
      }
      ConfigNode node = resolver.resolve(written);
      if (!node.isMap()) {
        throw node.expected("a map such as {level: INFO}");
      }
      keys = node.map();
    } catch (RefusalException refusal) {
      problems.error(subject, refusal);
    }
    for (Map.Entry<String, ConfigNode> entry : keys.entrySet()) {
      try {
        readLoggerKey(logger, subject, entry.getKey(), entry.getValue());
        logger.written.put(entry.getKey(), entry.getValue());
      } catch (RefusalException refusal) {
        problems.error(
            entry.getKey().equals("propagate") ? subject + ": propagate" : subject, refusal);
      }
    }
  }

  private void readLoggerKey(LoggerEntry logger, String subject, String key, ConfigNode value) {
    if (value.isNull()) {
      return;
    } else if (plan.incremental && (key.equals("handlers") || key.equals("filters"))) {
      ignoredAsIncremental(subject, key, value);
      return;
    }
    switch (key) {
      case "level" -> {
        logger.level = plan.levels.read(resolver.resolve(value));
        logger.levelLine = value.line();
      }
      case "handlers" -> logger.handlers = components.referAll(Kind.HANDLER, value, subject);
      case "filters" -> logger.filters.addAll(components.referAll(Kind.FILTER, value, subject));
      case "propagate" ->
          logger.propagate =
              logger.name.equals(Plan.ROOT) ? null : flag(subject + ": propagate", value);
      case Keys.IGNORED -> {
        for (Map.Entry<String, ConfigNode> ignored : value.map().entrySet()) {
          MistakeMessages.unknownLoggerKey(
              subject, logger.name, ignored.getKey(), ignored.getValue(), problems);
        }
      }
      default -> MistakeMessages.unknownLoggerKey(subject, logger.name, key, value, problems);
    }
  }
}
