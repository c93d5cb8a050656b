package dev.cordwood.config.internal.plan;

import static dev.cordwood.config.internal.source.Problems.quote;

import dev.cordwood.config.format.ConfigNode;
import dev.cordwood.config.format.RefusalException;
import dev.cordwood.config.internal.source.Keys;
import dev.cordwood.config.internal.source.Problems;
import dev.cordwood.config.internal.source.Spelling;
import dev.cordwood.spi.Option;
import dev.cordwood.spi.PluginFactory;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Words the mistakes that people make in an entry. A correct config never loads this class. */
final class MistakeMessages {
  private static final List<String> SECURITY_WORDS =
      List.of("secur", "tls", "ssl", "cert", "verify", "trust", "keystore", "cafile", "redact");

  private MistakeMessages() {}

  /** Ignoring such a key could send records in the clear, so it is never only a warning. */
  static boolean concernsSecurity(String key) {
    String lower = key.toLowerCase(Locale.ROOT);
    for (String word : SECURITY_WORDS) {
      if (lower.contains(word)) {
        return true;
      }
    }
    return Spelling.suggestsSecret(key);
  }

  static RefusalException missingClass(Component component, Map<String, ConfigNode> keys) {
    Map<String, ConfigNode> all = new LinkedHashMap<>(keys);
    ConfigNode ignored = all.remove(Keys.IGNORED);
    all.putAll(ignored != null && ignored.isMap() ? ignored.map() : Map.of());
    String typed = Spelling.nearest(Keys.CLASS, all.keySet());
    ConfigNode node = all.get(typed);
    return typed != null && node != null
        ? new RefusalException(
            node.line(), "unknown key " + quote(typed) + Spelling.didYouMean(Keys.CLASS))
        : new RefusalException(component.line, "it needs a class, such as logging.StreamHandler");
  }

  static String missing(Option<?> option, PluginFactory<?> factory, boolean ini) {
    String how = "; add it";
    if (ini) {
      how = factory.positional().contains(option) ? "; give it in args=" : "; give it in kwargs=";
    } else if (factory instanceof ClassFactory && option.name().matches("arg[0-9]+")) {
      how = "; compile the class with -parameters to use its parameters' names";
    }
    return option.name() + " is required" + how;
  }

  /** A key of an INI section that fileConfig does not read. */
  static void ignoredIniKey(
      Component component,
      String key,
      ConfigNode value,
      @Nullable Option<?> option,
      List<String> optionNames,
      Problems problems) {
    if (!problems.wantsWarnings() && !concernsSecurity(key)) {
      return;
    }
    List<String> iniKeys =
        List.of("class", "level", "formatter", "args", "kwargs", "format", "datefmt");
    List<String> known = new ArrayList<>(iniKeys);
    known.addAll(optionNames);
    String bare = key.substring(key.indexOf('.') + 1);
    String meant = option != null ? option.name() : Spelling.nearest(bare, known);
    String text = component + ": the key " + quote(key) + " is ignored, as in Python";
    if (meant != null && iniKeys.contains(meant) && bare.equals(key)) {
      text += Spelling.didYouMean(meant);
    } else if (meant != null) {
      text += "; write cordwood." + meant + "=, or for Python too, put its own options in args=";
    }
    if (concernsSecurity(meant != null ? meant : key)) {
      problems.error(value.line(), text.replace("is ignored", "would be ignored"));
    } else {
      problems.warning(value.line(), text);
    }
  }

  static void unknownLoggerKey(
      String subject, String logger, String key, ConfigNode value, Problems problems) {
    // Tools that write INI files add these, and they are copied into dicts.
    if (List.of("qualname", "channel", "parent").contains(key) || !problems.wantsWarnings()) {
      return;
    }
    String advice =
        value.isMap()
            ? "; loggers do not nest, so write " + quote(logger + "." + key) + " under loggers"
            : Spelling.advice(key, List.of("level", "handlers", "propagate", "filters"));
    problems.warning(value.line(), subject + ": " + quote(key) + " is ignored" + advice);
  }

  /** Looks for a config inside a larger file, and returns its dotted key. */
  static @Nullable String findSubtree(Map<String, ConfigNode> map) {
    for (Map.Entry<String, ConfigNode> entry : map.entrySet()) {
      if (entry.getValue().isMap() && !Planner.TOP_KEYS.contains(entry.getKey())) {
        Map<String, ConfigNode> inner = entry.getValue().map();
        if (inner.containsKey("handlers")
            || inner.containsKey("loggers")
            || (inner.containsKey("version") && inner.containsKey("root"))) {
          return entry.getKey();
        }
        String deeper = findSubtree(inner);
        if (deeper != null) {
          return entry.getKey() + "." + deeper;
        }
      }
    }
    return null;
  }
}
