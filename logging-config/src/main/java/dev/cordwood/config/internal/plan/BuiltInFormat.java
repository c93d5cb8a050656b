package dev.cordwood.config.internal.plan;

import dev.cordwood.config.format.ConfigFormat;
import dev.cordwood.config.format.ConfigInput;
import dev.cordwood.config.format.ConfigNode;
import dev.cordwood.config.format.RefusalException;
import dev.cordwood.config.internal.ini.IniTree;
import dev.cordwood.config.internal.source.JsonTree;
import dev.cordwood.config.internal.source.TomlTree;
import dev.cordwood.config.internal.source.YamlTree;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Cordwood's own config formats. Only the parser that a file needs is loaded. */
@SuppressWarnings("ImmutableEnumChecker") // The list of extensions cannot be changed.
public enum BuiltInFormat implements ConfigFormat {
  YAML("org.yaml:snakeyaml", "yaml", "yml"),
  JSON("com.google.code.gson:gson", "json"),
  TOML("org.tomlj:tomlj", "toml"),
  INI("dev.cordwood:logging-core", "ini");

  private final String library;
  private final List<String> extensions;

  BuiltInFormat(String library, String... extensions) {
    this.library = library;
    this.extensions = List.of(extensions);
  }

  @Override
  public List<String> extensions() {
    return extensions;
  }

  public static @Nullable BuiltInFormat withExtension(String extension) {
    for (BuiltInFormat format : values()) {
      if (format.extensions.contains(extension)) {
        return format;
      }
    }
    return null;
  }

  /** Tells the format of a file whose extension says nothing certain, as .conf does not. */
  static BuiltInFormat sniff(String text) {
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

  @Override
  public ConfigNode read(ConfigInput input) {
    return parse(input.text(), input);
  }

  ConfigNode parse(String text, ConfigInput input) {
    try {
      if (this == INI) {
        return IniTree.read(input);
      } else if (text.isBlank()) {
        return ConfigNode.of(null, 1);
      } else if (this == TOML) {
        // tomlj is an automatic module, which jlink refuses, so this module cannot require it.
        BuiltInFormat.class.getModule().addReads(Class.forName("org.tomlj.Toml").getModule());
        return TomlTree.read(text, input);
      }
      return this == JSON ? JsonTree.read(text, input) : YamlTree.read(text, input);
    } catch (ClassNotFoundException | NoClassDefFoundError e) {
      String module = this == TOML ? " (on the module path, with --add-modules org.tomlj)" : "";
      throw new RefusalException(
          0, "reading " + this + " needs the Maven artifact " + library + module);
    }
  }
}
