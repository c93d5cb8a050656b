package dev.cordwood.config.internal.plan;

import static dev.cordwood.config.internal.source.Problems.quote;

import dev.cordwood.config.ConfigPrefix;
import dev.cordwood.config.format.ConfigNode;
import dev.cordwood.config.format.RefusalException;
import dev.cordwood.config.internal.source.Limits;
import dev.cordwood.config.internal.source.MapTree;
import dev.cordwood.config.internal.source.PythonConstants;
import dev.cordwood.config.internal.source.Spelling;
import dev.cordwood.config.internal.source.Variables;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

/** Follows <code>${...}</code>, {@code cfg://}, {@code ext://} and other prefixes in values. */
final class Resolver {
  static final String CONFIG = "cfg://";

  final Variables variables;
  private final ConfigNode root;
  private final List<ConfigPrefix> prefixes;
  private final Limits limits = new Limits();
  private final List<String> following = new ArrayList<>();
  private boolean servicesLoaded;

  Resolver(ConfigNode root, Variables variables, List<ConfigPrefix> prefixes) {
    this.root = root;
    this.variables = variables;
    this.prefixes = new ArrayList<>(prefixes);
  }

  ConfigNode resolve(ConfigNode node) {
    return resolve(node, Object.class);
  }

  /** {@code ext://} may name a static field of the wanted type, unless that is Object. */
  ConfigNode resolve(ConfigNode node, Class<?> wanted) {
    return resolve(node, wanted, true);
  }

  /** Resolves a format of the given style, without taking its own fields for variables. */
  ConfigNode resolveFormat(ConfigNode written, @Nullable ConfigNode style) {
    ConfigNode node = resolve(written, Object.class, false);
    if (!node.isString() || node.isLiteral()) {
      return node;
    }
    String sign = style == null || style.isNull() ? "%" : resolve(style).text();
    return ConfigNode.literal(
        variables.substituteInFormat(node.text(), sign, node.line()), node.line());
  }

  private ConfigNode resolve(ConfigNode node, Class<?> wanted, boolean substitute) {
    int line = node.line();
    limits.spend(1, node.isString() ? node.text().length() : 0, line);
    if (!node.isString() || node.isLiteral()) {
      return node;
    }
    String text = substitute ? variables.substitute(node.text(), line) : node.text();
    limits.spend(0, Math.max(0, text.length() - node.text().length()), line);
    int mark = text.indexOf("://");
    if (text.startsWith(CONFIG)) {
      return follow(text, wanted, substitute, line);
    } else if (text.startsWith(PythonConstants.EXTERNAL)) {
      return external(text.substring(mark + 3), wanted, line);
    }
    ConfigPrefix prefix = mark > 0 ? prefix(text.substring(0, mark), line) : null;
    if (prefix != null) {
      return ask(prefix, text.substring(mark + 3), line);
    }
    return substitute ? ConfigNode.literal(text, line) : node;
  }

  /** The texts of a resolved list, or of one resolved value. */
  List<String> texts(ConfigNode node) {
    List<String> texts = new ArrayList<>();
    for (ConfigNode item : node.isList() ? node.list() : List.of(node)) {
      texts.add(resolve(item).text());
    }
    return List.copyOf(texts);
  }

  /** The value as plain lists, maps and scalars, with everything in it resolved. */
  @Nullable Object plain(ConfigNode written, int depth) {
    if (depth > Limits.DEPTH) {
      throw new RefusalException(
          written.line(), "cfg:// makes a cycle, or nests beyond the limit of 32");
    }
    ConfigNode node = resolve(written);
    if (node.isMap()) {
      Map<String, @Nullable Object> map = new LinkedHashMap<>();
      for (Map.Entry<String, ConfigNode> entry : node.map().entrySet()) {
        map.put(entry.getKey(), plain(entry.getValue(), depth + 1));
      }
      return map;
    } else if (node.isList()) {
      List<@Nullable Object> list = new ArrayList<>();
      for (ConfigNode item : node.list()) {
        list.add(plain(item, depth + 1));
      }
      return list;
    }
    return node.value();
  }

  private ConfigNode follow(String reference, Class<?> wanted, boolean substitute, int line) {
    if (following.contains(reference)) {
      throw new RefusalException(
          line, "references make a cycle: " + String.join(" -> ", following) + " -> " + reference);
    }
    Limits.checkDepth(following.size(), line);
    following.add(reference);
    try {
      return resolve(target(reference, line), wanted, substitute).at(line);
    } finally {
      following.remove(following.size() - 1);
    }
  }

  /** The node that a {@code cfg://} reference leads to, as it was written. */
  ConfigNode target(String path, int line) {
    ConfigNode node = root;
    for (String step : steps(path, line)) {
      node = child(resolve(node), step, path, line);
    }
    return node;
  }

  /** Splits {@code cfg://handlers.mail[toaddrs][0]} into its keys and indexes. */
  static List<String> steps(String reference, int line) {
    String path = reference.substring(CONFIG.length()).strip();
    List<String> steps = new ArrayList<>();
    int at = 0;
    do {
      boolean bracket = at > 0 && path.charAt(at) == '[';
      int start = at == 0 ? 0 : at + 1;
      int end = start;
      while (end < path.length() && (bracket ? "[]" : ".[]").indexOf(path.charAt(end)) < 0) {
        end++;
      }
      boolean opened = at == 0 || bracket || path.charAt(at) == '.';
      if (!opened || (bracket ? !path.startsWith("]", end) : end == start)) {
        throw new RefusalException(line, quote(reference) + " is not a path such as cfg://a.b[0]");
      }
      steps.add(path.substring(start, end).strip());
      at = bracket ? end + 1 : end;
    } while (at < path.length());
    return steps;
  }

  private static ConfigNode child(ConfigNode parent, String step, String reference, int line) {
    ConfigNode child = parent.isMap() ? parent.map().get(step) : null;
    if (parent.isList() && step.matches("[0-9]{1,9}")) {
      int index = Integer.parseInt(step);
      child = index < parent.list().size() ? parent.list().get(index) : null;
    }
    if (child == null) {
      String advice = parent.isMap() ? Spelling.advice(step, parent.map().keySet()) : "";
      throw new RefusalException(line, quote(reference) + " finds no " + quote(step) + advice);
    }
    return child;
  }

  private static ConfigNode external(String name, Class<?> wanted, int line) {
    Object constant = PythonConstants.get(name);
    if (constant != null) {
      return ConfigNode.literal(constant, line);
    }
    Object field = wanted == Object.class ? null : staticField(name, wanted, line);
    if (field != null) {
      return ConfigNode.literal(field, line);
    }
    String nearest = Spelling.nearest(name, PythonConstants.COMMON);
    throw new RefusalException(
        line,
        quote(PythonConstants.EXTERNAL + name)
            + (nearest != null
                ? " is unknown" + Spelling.didYouMean(PythonConstants.EXTERNAL + nearest)
                : " is neither a constant of Python's logging nor a public static field of the"
                    + " right type; give Java its own value in the cordwood overlay"));
  }

  /** Reading the field initialises its class, so its declared type is checked first. */
  private static @Nullable Object staticField(String name, Class<?> wanted, int line) {
    int dot = name.lastIndexOf('.');
    try {
      Class<?> owner = dot < 0 ? null : Catalog.findClass(name.substring(0, dot));
      Field field = owner == null ? null : owner.getField(name.substring(dot + 1));
      boolean fits =
          field != null
              && Modifier.isStatic(field.getModifiers())
              && wanted.isAssignableFrom(field.getType());
      return field != null && fits ? field.get(null) : null;
    } catch (NoSuchFieldException e) {
      return null;
    } catch (IllegalAccessException | LinkageError e) {
      throw new RefusalException(line, "cannot read " + quote(name) + ": " + e);
    }
  }

  private @Nullable ConfigPrefix prefix(String name, int line) {
    try {
      if (!servicesLoaded) {
        servicesLoaded = true;
        for (ConfigPrefix found :
            ServiceLoader.load(ConfigPrefix.class, Catalog.loaders().get(0))) {
          prefixes.add(found);
        }
      }
    } catch (ServiceConfigurationError e) {
      throw new RefusalException(line, "cannot load a ConfigPrefix: " + e.getMessage());
    }
    for (ConfigPrefix prefix : prefixes) {
      if (prefix.name().equals(name)) {
        return prefix;
      }
    }
    return null;
  }

  private static ConfigNode ask(ConfigPrefix prefix, String reference, int line) {
    Object value;
    try {
      value = prefix.resolve(reference);
    } catch (Exception e) {
      throw new RefusalException(
          line, "cannot resolve " + quote(prefix.name() + "://" + reference) + ": " + e);
    }
    return MapTree.readLiteral(value, line);
  }
}
