package dev.cordwood.config;

import dev.cordwood.LoggerTree;
import dev.cordwood.config.format.ConfigNode;
import dev.cordwood.config.format.RefusalException;
import dev.cordwood.config.internal.apply.Installation;
import dev.cordwood.config.internal.plan.BuiltInFormat;
import dev.cordwood.config.internal.plan.Plan;
import dev.cordwood.config.internal.plan.Source;
import dev.cordwood.config.internal.source.Problems;
import dev.cordwood.internal.Reporter;
import java.io.IOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Decides what a listener's message may do, and does it. */
final class ListenerMessages {
  private static final String NAME = "listener";

  private final LoggerTree tree;
  private final @Nullable Verifier verifier;
  private final boolean acceptsWholeConfigs;
  private final Reporter reporter;

  ListenerMessages(
      LoggerTree tree, @Nullable Verifier verifier, boolean wholeConfigs, Reporter reporter) {
    this.tree = tree;
    this.verifier = verifier;
    this.acceptsWholeConfigs = wholeConfigs || verifier != null;
    this.reporter = reporter;
  }

  /** One at a time, which also bounds the memory that senders can tie up in parsing. */
  synchronized void take(byte[] message) {
    byte[] content = verifier == null ? message : verifier.verify(message);
    if (content == null) {
      reporter.report(NAME + ": dropped a message that the verifier refused", null);
    } else if (!acceptsWholeConfigs && !changesOnlyLevels(content)) {
      reporter.report(
          NAME
              + ": dropped a message that is not JSON with \"incremental\": true and only levels;"
              + " a whole config needs a verifier or acceptWholeConfigs",
          null);
    } else {
      Source source = Source.of(NAME, content);
      Plan plan = source.plan();
      Installation.apply(source, plan, tree);
      for (String line : plan.problems.lines(true, true)) {
        reporter.report(line, null);
      }
    }
  }

  /** Looks before anything is resolved, so that an unknown sender cannot have a class loaded. */
  private static boolean changesOnlyLevels(byte[] content) {
    try {
      Map<String, ConfigNode> config =
          BuiltInFormat.JSON.read(Source.of(NAME, content).open(new Problems(NAME))).map();
      ConfigNode incremental = config.get("incremental");
      boolean allowed = incremental != null && Boolean.TRUE.equals(incremental.value());
      for (Map.Entry<String, ConfigNode> entry : config.entrySet()) {
        ConfigNode value = entry.getValue();
        allowed &=
            switch (entry.getKey()) {
              case "version", "incremental", "disable_existing_loggers" -> isPlain(value);
              case "levelWhen" -> isPlainThroughout(value);
              case "root" -> isJustLevel(value);
              case "loggers", "handlers" ->
                  value.map().values().stream().allMatch(ListenerMessages::isJustLevel);
              default -> false;
            };
      }
      return allowed;
    } catch (RefusalException | IOException notSuchJson) {
      return false;
    }
  }

  private static boolean isJustLevel(ConfigNode entry) {
    ConfigNode level = entry.map().get("level");
    return level != null && entry.map().size() == 1 && isPlain(level);
  }

  private static boolean isPlainThroughout(ConfigNode node) {
    if (node.isMap() || node.isList()) {
      return (node.isMap() ? node.map().values() : node.list())
          .stream().allMatch(ListenerMessages::isPlainThroughout);
    }
    return isPlain(node);
  }

  private static boolean isPlain(ConfigNode node) {
    return !node.text().contains("${") && !node.text().contains("://");
  }
}
