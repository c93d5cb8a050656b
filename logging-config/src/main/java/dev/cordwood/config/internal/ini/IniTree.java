package dev.cordwood.config.internal.ini;

import static dev.cordwood.config.internal.source.Problems.quote;

import dev.cordwood.config.format.ConfigInput;
import dev.cordwood.config.format.ConfigNode;
import dev.cordwood.config.format.RefusalException;
import dev.cordwood.config.internal.ini.IniFile.Entry;
import dev.cordwood.config.internal.ini.IniFile.Section;
import dev.cordwood.config.internal.source.Keys;
import dev.cordwood.config.internal.source.Limits;
import dev.cordwood.config.internal.source.Spelling;
import dev.cordwood.config.internal.source.Variables;
import java.io.File;
import java.net.URI;
import java.net.URL;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Translates a fileConfig file into dictConfig's tree. Keys with our prefix become the overlay. */
public final class IniTree {
  private static final String PREFIX = Keys.OVERLAY + ".";
  private static final List<String> HANDLER_KEYS =
      List.of("class", "level", "formatter", "args", "kwargs");
  private static final List<String> FORMATTER_KEYS =
      List.of("class", "format", "datefmt", "style", "validate", "defaults");
  private static final List<String> LOGGER_KEYS =
      List.of("qualname", "level", "handlers", "propagate");

  private final IniFile file;
  private final ConfigInput input;
  private final Variables variables;
  private final Limits limits = new Limits();
  private final Interpolation interpolation;
  private final Map<String, ConfigNode> overlay = new LinkedHashMap<>();

  private IniTree(ConfigInput input) {
    this.file = new IniFile(input.text(), input);
    this.input = input;
    this.variables = new Variables(input.variables(), input);
    Map<String, String> given = new LinkedHashMap<>(place(input.location()));
    given.putAll(input.variables());
    this.interpolation = new Interpolation(file, given, limits);
  }

  public static ConfigNode read(ConfigInput input) {
    return new IniTree(input).translate();
  }

  /** The values of {@code here} and {@code __file__}, if the text came from a file. */
  private static Map<String, String> place(@Nullable URL location) {
    if (location == null || !location.getProtocol().equals("file")) {
      return Map.of();
    }
    // With backslashes, '%(here)s/x' would be full of Python's escapes.
    String file =
        Path.of(URI.create(location.toString())).toString().replace(File.separatorChar, '/');
    return Map.of("__file__", file, "here", file.substring(0, Math.max(1, file.lastIndexOf('/'))));
  }

  private ConfigNode translate() {
    Map<String, ConfigNode> tree = new LinkedHashMap<>();
    tree.put("version", ConfigNode.of(1L, 1));
    tree.put(Keys.FILE_CONFIG, ConfigNode.of(true, 1));
    for (String kind : List.of("formatter", "filter", "handler", "logger")) {
      Map<String, ConfigNode> entries = new LinkedHashMap<>();
      Map<String, ConfigNode> ours = new LinkedHashMap<>();
      for (Section section : listed(kind)) {
        String name = section.name.substring(kind.length() + 1);
        try {
          name = kind.equals("logger") && !name.equals("root") ? qualname(section) : name;
        } catch (RefusalException refusal) {
          refuse(section, refusal);
          continue;
        }
        put(entries, name, entry(kind, section), section.line);
        put(ours, name, prefixed(section), section.line);
      }
      tree.put(kind + "s", ConfigNode.of(entries, 1));
      overlay.put(kind + "s", ConfigNode.of(ours, 1));
    }
    settings();
    tree.put(Keys.OVERLAY, ConfigNode.of(overlay, 1));
    return ConfigNode.of(tree, 1);
  }

  private void refuse(Section section, RefusalException refusal) {
    if (refusal.isFatal()) {
      throw refusal;
    }
    input.error(refusal.line(), "[" + section.name + "]: " + refusal.reason());
  }

  /** Two sections may name one logger; the later one's keys win. */
  private static void put(
      Map<String, ConfigNode> to, String name, Map<String, ConfigNode> keys, int line) {
    if (to.get(name) != null) {
      to.get(name).map().putAll(keys);
    } else {
      to.put(name, ConfigNode.of(keys, line));
    }
  }

  /** The sections that {@code keys=} of [loggers], [handlers] and so on names. */
  private List<Section> listed(String kind) {
    List<Section> found = new ArrayList<>();
    Section index = file.sections.get(kind + "s");
    Entry keys = index == null ? null : index.get("keys");
    if (index == null || keys == null) {
      if (!kind.equals("filter")) {
        input.error(index == null ? 1 : index.line, missingIndex(kind, index == null));
      }
      return found;
    }
    Map<String, Integer> names = new LinkedHashMap<>();
    try {
      for (ConfigNode name : names(index, keys).list()) {
        names.putIfAbsent(name.text(), name.line());
      }
    } catch (RefusalException refusal) {
      refuse(index, refusal);
      return found;
    }
    if (kind.equals("logger") && names.putIfAbsent("root", keys.line) == null) {
      input.error(keys.line, "[loggers]: keys= must include root");
    }
    for (Map.Entry<String, Integer> name : names.entrySet()) {
      String wanted = kind + "_" + name.getKey();
      Section section = file.sections.get(wanted);
      if (section != null) {
        found.add(section);
      } else {
        input.error(name.getValue(), "there is no section [" + wanted + "]" + nearSection(wanted));
      }
    }
    for (Section section : file.sections.values()) {
      if (section.name.startsWith(kind + "_")
          && !names.containsKey(section.name.substring(kind.length() + 1))) {
        input.warn(
            section.line,
            "["
                + section.name
                + "] is ignored, as keys= on line "
                + keys.line
                + " does not list it");
      }
    }
    return found;
  }

  private String missingIndex(String kind, boolean noSection) {
    String name = kind + "s";
    return noSection
        ? "there is no section [" + name + "] with keys=" + nearSection(name)
        : "[" + name + "] needs keys=, with the names of its " + name;
  }

  private String nearSection(String wanted) {
    Section near = file.sections.get(Spelling.nearest(wanted, file.sections.keySet()));
    return near == null ? "" : "; is [" + near.name + "] on line " + near.line + " meant to be it?";
  }

  private String qualname(Section section) {
    Entry entry = section.get("qualname");
    if (entry == null) {
      throw missing(section, "qualname", "the logger's dotted name");
    }
    String name = variables.substitute(interpolated(section, entry).toString(), entry.line);
    return name.isEmpty() ? "root" : name;
  }

  private static RefusalException missing(Section section, String key, String what) {
    Entry near = section.own.get(Spelling.nearest(key, section.own.keySet()));
    return near != null
        ? new RefusalException(
            near.line, "unknown key " + quote(near.key) + Spelling.didYouMean(key))
        : new RefusalException(section.line, "it needs " + key + "=, with " + what);
  }

  private Map<String, ConfigNode> entry(String kind, Section section) {
    List<String> known =
        switch (kind) {
          case "handler" -> HANDLER_KEYS;
          case "formatter" -> FORMATTER_KEYS;
          case "logger" -> LOGGER_KEYS;
          default -> List.copyOf(section.own.keySet()); // Python has no filters in INI.
        };
    boolean root = section.name.equals("logger_root");
    Map<String, ConfigNode> map = new LinkedHashMap<>();
    if (kind.equals("logger") && !root) {
      map.put("propagate", ConfigNode.of(true, section.line));
    }
    for (String key : known) {
      Entry entry = section.get(key);
      if (entry != null && !key.equals("qualname") && !(root && key.equals("propagate"))) {
        map.put(treeKey(key), value(section, key, entry, false));
      }
    }
    if (kind.equals("logger") && !map.containsKey("handlers")) {
      RefusalException refusal = missing(section, "handlers", "their names or nothing");
      map.put("handlers", ConfigNode.of(refusal, section.line));
    }
    Map<String, ConfigNode> ignored = new LinkedHashMap<>();
    for (Map.Entry<String, Entry> own : section.own.entrySet()) {
      if (!known.contains(own.getKey()) && !own.getKey().startsWith(PREFIX)) {
        ignored.put(own.getValue().key, value(section, own.getKey(), own.getValue(), false));
      }
    }
    map.put(Keys.IGNORED, ConfigNode.of(ignored, section.line));
    return map;
  }

  private static String treeKey(String key) {
    return key.equals("args") ? Keys.ARGS : key.equals("kwargs") ? Keys.KWARGS : key;
  }

  private Map<String, ConfigNode> prefixed(Section section) {
    Map<String, ConfigNode> map = new LinkedHashMap<>();
    for (Map.Entry<String, Entry> own : section.own.entrySet()) {
      if (own.getKey().startsWith(PREFIX)) {
        String key = own.getKey().substring(PREFIX.length());
        map.put(treeKey(key), value(section, key, own.getValue(), true));
      }
    }
    return map;
  }

  /** [cordwood] holds what dictConfig has at its top level, and [levels] the custom levels. */
  private void settings() {
    for (Entry entry : file.defaults.own.values()) {
      if (entry.key.toLowerCase(Locale.ROOT).startsWith(PREFIX)) {
        input.error(entry.line, quote(entry.key) + " belongs in the section that it is for");
      }
    }
    Section settings = file.sections.get(Keys.OVERLAY);
    if (settings != null) {
      for (Map.Entry<String, Entry> own : settings.own.entrySet()) {
        // INI's keys have no letter case.
        String key =
            own.getKey()
                .replace("levelwhen", "levelWhen")
                .replace("nestedclasses", "nestedClasses");
        overlay.put(key, value(settings, own.getKey(), own.getValue(), true));
      }
    }
    Section levels = file.sections.get("levels");
    if (levels != null) {
      Map<String, ConfigNode> map = new LinkedHashMap<>();
      for (Entry entry : levels.own.values()) {
        map.put(entry.key, ConfigNode.of(entry.raw(), entry.line));
      }
      overlay.put("levels", ConfigNode.of(map, levels.line));
    }
  }

  /** What cannot be read is refused only if it turns out to be used. */
  private ConfigNode value(Section section, String key, Entry entry, boolean ours) {
    try {
      return switch (key) {
        case "format", "datefmt", "style" -> ConfigNode.of(entry.raw(), entry.line);
        case "defaults" -> expression(section, entry, entry.value);
        case "args", "kwargs" -> expression(section, entry, interpolated(section, entry));
        case "handlers", "filters" -> names(section, entry);
        default -> text(section, key, entry, ours);
      };
    } catch (RefusalException refusal) {
      if (refusal.isFatal()) {
        throw refusal;
      }
      return ConfigNode.of(refusal, entry.line);
    }
  }

  private PlacedText interpolated(Section section, Entry entry) {
    return interpolation.value(section, entry, holdsNoSecret(section, entry));
  }

  private ConfigNode expression(Section section, Entry entry, PlacedText text) {
    return ConvertibleExpression.read(text, holdsNoSecret(section, entry), variables, limits);
  }

  /** Of Python's own classes only two take credentials. Any other class might, by position too. */
  private static boolean holdsNoSecret(Section section, Entry entry) {
    Entry type = section.get("class");
    String name = type == null ? "" : type.raw().replace("logging.", "").replace("handlers.", "");
    boolean standard = name.isEmpty() || (name.endsWith("Handler") && !name.contains("."));
    boolean takesCredentials = !standard || name.startsWith("SMTP") || name.startsWith("HTTP");
    return !Spelling.suggestsSecret(entry.key + " " + entry.raw())
        && (!takesCredentials || List.of("level", "formatter", "class").contains(entry.key));
  }

  private ConfigNode text(Section section, String key, Entry entry, boolean ours) {
    PlacedText placed = interpolated(section, entry);
    String text = placed.toString();
    int line = placed.lineOfWordAt(0);
    refuseSwallowedKey(key, placed);
    if (key.equals("propagate") && !ours) {
      return ConfigNode.of(integer(variables.substitute(text, line), line) != 0, line);
    } else if (text.isEmpty() && key.equals("formatter")) {
      return ConfigNode.of(null, line);
    }
    ConfigNode structure = text.isEmpty() ? null : structure(placed);
    return structure != null ? structure : ConfigNode.of(text, line);
  }

  /** A key that is indented by mistake becomes part of the value above it. */
  private static void refuseSwallowedKey(String key, PlacedText placed) {
    String text = placed.toString();
    int lineBreak = text.indexOf('\n');
    int equals = text.indexOf('=', lineBreak);
    if (lineBreak >= 0 && equals > 0 && (HANDLER_KEYS.contains(key) || LOGGER_KEYS.contains(key))) {
      throw new RefusalException(
          placed.lineOfWordAt(lineBreak),
          quote(text.substring(lineBreak, equals).strip())
              + " is indented, so it continues the value of "
              + key
              + "; remove the indentation");
    }
  }

  /** One of our options may be a tuple, list or dict; or text that merely starts like one. */
  private @Nullable ConfigNode structure(PlacedText placed) {
    String text = placed.toString();
    if ("([{".indexOf(text.charAt(0)) < 0) {
      return null;
    }
    try {
      ConfigNode node = ConvertibleExpression.read(placed, false, variables, limits);
      return ConfigNode.spelled(node.value(), text, node.line());
    } catch (RefusalException refusal) {
      if (refusal.isFatal()) {
        throw refusal;
      }
      return null;
    }
  }

  private static int integer(String text, int line) {
    try {
      return Integer.parseInt(text);
    } catch (NumberFormatException e) {
      throw new RefusalException(
          line,
          "found "
              + quote(text)
              + "; write 1 or 0, with no comment after it; Python takes nothing else");
    }
  }

  private ConfigNode names(Section section, Entry entry) {
    PlacedText placed = interpolated(section, entry);
    String written = placed.toString();
    String text = variables.substitute(written, entry.line);
    if (!text.isEmpty() && "\"'[".indexOf(text.charAt(0)) >= 0) {
      throw new RefusalException(
          placed.lineOfWordAt(0),
          "write the names with only commas between them: no quotes or brackets");
    }
    List<ConfigNode> names = new ArrayList<>();
    int start = 0;
    for (String part : text.isEmpty() ? new String[0] : text.split(",", -1)) {
      int line = text.equals(written) ? placed.lineOfWordAt(start) : entry.line;
      String name = IniFile.strip(part, true);
      if (part.contains(" #") || part.contains(" ;")) {
        throw new RefusalException(
            line, "a comment is part of the value here; put it on a line of its own");
      } else if (name.isEmpty()) {
        throw new RefusalException(line, "a name is missing beside a comma; remove the comma");
      } else if (name.contains("\n")) {
        throw new RefusalException(
            line, quote(name) + " is one name, as an indented line continues the one above it");
      }
      limits.spend(1, 0, line);
      names.add(ConfigNode.literal(name, line));
      start += part.length() + 1;
    }
    return ConfigNode.of(names, entry.line);
  }
}
