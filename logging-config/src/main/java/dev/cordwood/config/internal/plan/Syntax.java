package dev.cordwood.config.internal.plan;

import dev.cordwood.config.internal.ini.IniTree;
import dev.cordwood.config.internal.source.JsonTree;
import dev.cordwood.config.internal.source.Node;
import dev.cordwood.config.internal.source.Problems;
import dev.cordwood.config.internal.source.Refusal;
import dev.cordwood.config.internal.source.TomlTree;
import dev.cordwood.config.internal.source.Variables;
import dev.cordwood.config.internal.source.YamlTree;
import java.util.Locale;
import java.util.Map;

/** The formats of a config file. Only the parser that a file needs is loaded. */
enum Syntax {
  YAML("org.yaml:snakeyaml"),
  JSON("com.google.code.gson:gson"),
  TOML("org.tomlj:tomlj"),
  INI("dev.cordwood:logging-core");

  private final String library;

  Syntax(String library) {
    this.library = library;
  }

  /** The extension decides. Where it says nothing certain, as .conf does not, the content does. */
  static Syntax of(String name, String text) {
    return switch (name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT)) {
      case "yaml", "yml" -> YAML;
      case "json" -> JSON;
      case "toml" -> TOML;
      case "ini" -> INI;
      default -> sniff(text);
    };
  }

  private static Syntax sniff(String text) {
    for (int start = 0; start < text.length(); ) {
      int end = text.indexOf('\n', start);
      end = end < 0 ? text.length() : end;
      String line = text.substring(start, end).strip();
      start = end + 1;
      if (line.startsWith("{")) {
        return JSON;
      } else if (line.startsWith("[") || line.startsWith(";")) {
        // TOML's tables have dotted names, and it has no sections such as [logger_root].
        boolean dotted = text.contains("handlers.") || text.contains("loggers.");
        return text.contains("[logger_") || text.contains("[handler_") || !dotted ? INI : TOML;
      } else if (!line.isEmpty() && !line.startsWith("#")) {
        int equals = line.indexOf('=');
        int colon = line.indexOf(':');
        return equals >= 0 && (colon < 0 || equals < colon) ? TOML : YAML;
      }
    }
    return YAML;
  }

  Node parse(String text, Map<String, String> place, Variables variables, Problems problems) {
    try {
      if (this == INI) {
        return IniTree.read(text, place, variables, problems);
      } else if (text.isBlank()) {
        return Node.of(null, 1);
      } else if (this == TOML) {
        // tomlj is an automatic module, which jlink refuses, so this module cannot require it.
        Syntax.class.getModule().addReads(Class.forName("org.tomlj.Toml").getModule());
        return TomlTree.read(text, problems);
      }
      return this == JSON ? JsonTree.read(text, problems) : YamlTree.read(text, problems);
    } catch (ClassNotFoundException | NoClassDefFoundError e) {
      String module = this == TOML ? " (on the module path, with --add-modules org.tomlj)" : "";
      throw new Refusal(0, "reading " + this + " needs the Maven artifact " + library + module);
    }
  }
}
