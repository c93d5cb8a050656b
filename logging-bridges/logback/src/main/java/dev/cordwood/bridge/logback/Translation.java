package dev.cordwood.bridge.logback;

import dev.cordwood.config.format.ConfigInput;
import dev.cordwood.config.format.ConfigNode;
import dev.cordwood.config.format.RefusalException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Turns one Logback file into the tree that {@code logging.yaml} would give. */
final class Translation {
  private final ConfigInput input;
  private final Directives directives;

  Translation(ConfigInput input) {
    this.input = input;
    this.directives = new Directives(input);
  }

  ConfigNode tree() {
    Part root = new Part(Directives.root(input), input, directives);
    List<Part> parts = directives.apply(root.element, input, true);
    Entry tree = new Entry(root.line).put("version", 1);
    readAttributes(root, tree);

    Encoders encoders = new Encoders(directives, root.flagAttribute("packagingData", false));
    Appenders appenders = new Appenders(directives.variables, encoders);
    Loggers loggers = new Loggers(appenders, directives.variables, root.line);
    List<Part> turboFilters = new ArrayList<>();
    for (Part part : parts) {
      if (part.is("appender")) {
        appenders.declare(part);
      }
    }
    for (Part part : parts) {
      try {
        switch (part.name.toLowerCase(Locale.ROOT)) {
          case "appender" -> {}
          case "root" -> loggers.read("", part);
          case "logger" -> loggers.read(part.requiredAttribute("name").text(), part);
          case "propertiesconfigurator" -> loggers.readLevels(part);
          case "turbofilter" -> turboFilters.add(part);
          default -> explain(part);
        }
      } catch (RefusalException refusal) {
        if (refusal.isFatal()) {
          throw refusal;
        }
        input.omit(refusal.line(), refusal.reason());
      }
    }
    TurboFilters global = turboFilters.isEmpty() ? null : new TurboFilters(turboFilters);
    Entry handlers = appenders.handlers(global == null ? List.of() : global.names());
    Entry rootLogger = loggers.root(handlers);
    Entry otherLoggers = loggers.others(handlers);

    Map<String, ConfigNode> variables = directives.variables.usedDefinitions();
    return tree.put("variables", variables.isEmpty() ? null : ConfigNode.of(variables, root.line))
        .put("formatters", encoders.formatters)
        .put("filters", global == null ? null : global.filters)
        .put("handlers", handlers)
        .put("loggers", otherLoggers)
        .put("root", rootLogger)
        .put("nestedClasses", true)
        .put("levelWhen", global == null ? null : global.levelRules)
        .node();
  }

  private static void readAttributes(Part root, Entry tree) {
    ConfigNode period = root.duration("scanPeriod", root.attribute("scanPeriod"));
    Value scan = root.attribute("scan");
    if (scan != null && !scan.text().equalsIgnoreCase("false")) {
      tree.put("reload", period != null ? period : "1m");
    }
    if (root.flagAttribute("debug", false)) {
      root.warn("prints no status for debug; cordwood check shows how the file is read");
    }
  }

  /** Names an element that has no counterpart, unless it asks for what Cordwood does anyway. */
  private static void explain(Part part) {
    switch (part.name.toLowerCase(Locale.ROOT)) {
      case "shutdownhook" -> {
        if (!List.of("DefaultShutdownHook", "DelayingShutdownHook")
            .contains(part.logbackClass("DefaultShutdownHook"))) {
          throw part.unsupported("remove it, since queues and buffers drain at exit by themselves");
        }
      }
      case "statuslistener" -> {
        if (!List.of("NopStatusListener", "OnConsoleStatusListener", "OnErrorConsoleStatusListener")
            .contains(part.logbackClass(""))) {
          throw part.unsupported("remove it, since problems are reported on stderr");
        }
      }
      case "contextlistener" -> {
        if (!part.logbackClass("").equals("LevelChangePropagator")) {
          throw part.unsupported("set what it sets as system properties, or with <property>");
        }
        part.warn(
            "has no effect; JulBridge in logging-bridge-jdk keeps the levels of java.util.logging"
                + " in step, and Spring Boot installs it");
      }
      case "jmxconfigurator" -> part.warn("has no effect; logging-bridge-jdk has a JMX bean");
      case "evaluator" -> part.warn("has no effect, since patterns take no evaluators");
      default -> part.warn("has no effect in <configuration>");
    }
  }
}
