package dev.cordwood.bridge.logback;

import dev.cordwood.config.format.ConfigInput;
import dev.cordwood.config.format.ConfigNode;
import dev.cordwood.config.format.RefusalException;
import dev.cordwood.spi.Host;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Logback's variables: their scopes, and the replacement of <code>${name:-default}</code>. */
final class Variables {
  private static final int DEEPEST = 32;
  private static final int LONGEST_VALUE = 64 * 1024;
  private static final int MOST_CHARACTERS = 4 * 1024 * 1024;

  /**
   * What a variable costs of {@link #MOST_CHARACTERS}, so that empty ones cannot go on for ever.
   */
  private static final int COST_OF_A_LOOKUP = 32;

  /**
   * @param alias its name in a converted file, where a name can have only one value
   */
  private record Definition(Value value, String alias) {}

  private final ConfigInput input;
  private Map<String, Definition> local = new HashMap<>();
  private final Map<String, Definition> context = new LinkedHashMap<>();
  private final Map<String, Definition> system = new LinkedHashMap<>();

  /** The names that already mean something in a converted file. */
  private final Set<String> takenNames = new HashSet<>();

  private final Map<String, ConfigNode> usedDefinitions = new LinkedHashMap<>();
  private final List<String> beingExpanded = new ArrayList<>();
  private @Nullable String beingDefined;
  private long characters;

  /** Null until the file gives one. */
  @Nullable Value contextName;

  Variables(ConfigInput input) {
    this.input = input;
  }

  /** Defines a variable whose value is expanded now, and may refer to its own earlier value. */
  void defineExpanded(String name, String written, @Nullable String scope, int line) {
    // A converted file reads A: ${A:-x} as Logback does, so that use does not take the name.
    beingDefined = takenNames.contains(name) ? null : name;
    try {
      define(name, expand(written, line).trimmed(), scope);
    } finally {
      beingDefined = null;
    }
  }

  /** Defines a variable. Any variables in the value's text are replaced at each use. */
  void define(String name, Value value, @Nullable String scope) {
    String alias = name;
    for (int n = takenNames.contains(name) ? 2 : 1; !takenNames.add(alias); n++) {
      spend(1, value.line());
      alias = name + "_" + n;
    }
    Map<String, Definition> scoped =
        "context".equalsIgnoreCase(scope)
            ? context
            : "system".equalsIgnoreCase(scope) ? system : local;
    scoped.put(name, new Definition(value, alias));
  }

  /** Starts a scope in which a name stands for a sifting key. Run the result to end it. */
  Runnable bindKey(String name, int line) {
    Map<String, Definition> outer = local;
    spend(outer.size(), line);
    local = new HashMap<>(outer);
    local.put(name, new Definition(Value.constant(Value.KEY, line), name));
    takenNames.add(name);
    return () -> local = outer;
  }

  /** A variable's text as it was given, or null. */
  @Nullable String find(String name, int line) {
    Definition definition = definition(name, line);
    return definition != null ? definition.value.text() : outside(name);
  }

  private @Nullable Definition definition(String name, int line) {
    Definition found = local.get(name);
    if (found != null) {
      return found;
    } else if (name.equals("CONTEXT_NAME")) {
      return new Definition(
          contextName != null ? contextName : Value.constant("default", line), "");
    } else if (name.equals("HOSTNAME") && !context.containsKey(name)) {
      // As in Logback, it joins the context's properties at its first use.
      String host = input.variables().getOrDefault(name, Host.name());
      define(name, new Value(host, "${HOSTNAME:-" + host + "}", line), "context");
    }
    found = context.get(name);
    return found != null ? found : system.get(name);
  }

  private @Nullable String outside(String name) {
    if (name.isEmpty() || name.indexOf('\0') >= 0) {
      return null;
    }
    String value = input.variables().get(name);
    value = value != null ? value : System.getProperty(name);
    return value != null ? value : System.getenv(name);
  }

  /** Replaces the variables in a text. One that is malformed is named, and stays as it is. */
  Value expand(String text, int line) {
    try {
      return expand(text, line, 0, true);
    } catch (RefusalException refusal) {
      if (refusal.isFatal()) {
        throw refusal;
      }
      input.warn(line, refusal.reason() + ", so no variable here is replaced");
      return Value.constant(text, line);
    }
  }

  /**
   * @param counts false in a default that is not needed now, and is read only for the template
   */
  private Value expand(String text, int line, int depth, boolean counts) {
    if (!text.contains("${")) {
      return Value.constant(text, line);
    } else if (depth > DEEPEST) {
      throw RefusalException.fatal(
          line, "variables nest deeper than the limit of " + DEEPEST + " levels");
    }
    spend(text.length(), line);
    StringBuilder result = new StringBuilder();
    StringBuilder template = new StringBuilder();
    boolean hasVariables = false;
    int done = 0;
    for (int start = text.indexOf("${"); start >= 0; start = text.indexOf("${", done)) {
      int end = endOf("}", text, start + 2);
      if (end < 0) {
        throw new RefusalException(line, "a ${ has no closing brace");
      }
      Value value = variable(text.substring(start + 2, end), line, depth + 1, counts);
      result.append(text, done, start).append(value.text());
      template.append(text, done, start);
      // In Cordwood's syntax a dollar sign before a variable would escape it.
      boolean kept =
          value.template() != null
              && (template.isEmpty() || template.charAt(template.length() - 1) != '$');
      template.append(kept ? value.written() : value.text());
      hasVariables |= kept;
      spend(COST_OF_A_LOOKUP + value.text().length() + value.written().length(), line);
      if (result.length() > LONGEST_VALUE) {
        throw RefusalException.fatal(
            line, "the value is longer than the limit of " + LONGEST_VALUE + " characters");
      }
      done = end + 1;
    }
    String expanded = result.append(text, done, text.length()).toString();
    template.append(text, done, text.length());
    return new Value(
        expanded, hasVariables && !expanded.contains("${") ? template.toString() : null, line);
  }

  /** Finds a mark outside any pair of braces, or returns -1. */
  private static int endOf(String mark, String text, int from) {
    int open = 0;
    for (int i = from; i < text.length(); i++) {
      if (open == 0 && text.startsWith(mark, i)) {
        return i;
      }
      open += text.charAt(i) == '{' ? 1 : text.charAt(i) == '}' ? -1 : 0;
    }
    return -1;
  }

  private Value variable(String inside, int line, int depth, boolean counts) {
    int split = endOf(":-", inside, 0);
    String name =
        expand(split < 0 ? inside : inside.substring(0, split), line, depth, counts).text();
    String fallback = split < 0 ? null : inside.substring(split + 2);
    if (name.isEmpty()) {
      throw new RefusalException(line, "a variable has no name");
    }
    boolean known = counts || !name.equals("HOSTNAME") || context.containsKey(name);
    Definition definition = known ? definition(name, line) : null;
    String text = definition != null ? definition.value.text() : outside(name);
    if (text != null && text.contains("${")) {
      return expandValueOf(name, text, line, depth, counts);
    } else if (definition != null) {
      return use(definition, line);
    }
    if (!name.equals(beingDefined)) {
      takenNames.add(name);
    }
    if (text != null) {
      boolean needsDefault = fallback != null && !text.isEmpty();
      return reference(name, text, needsDefault ? unneeded(fallback, line, depth) : null, line);
    } else if (fallback == null && counts) {
      input.warn(line, "${" + name + "} is not set, so it reads as " + name + "_IS_UNDEFINED");
    }
    Value unset =
        fallback == null
            ? Value.constant(name + "_IS_UNDEFINED", line)
            : expand(fallback, line, depth, counts);
    return reference(name, unset.text(), unset, line);
  }

  private @Nullable Value unneeded(@Nullable String fallback, int line, int depth) {
    try {
      return fallback == null ? null : expand(fallback, line, depth, false);
    } catch (RefusalException refusal) {
      if (refusal.isFatal()) {
        throw refusal;
      }
      return null;
    }
  }

  private Value expandValueOf(String name, String text, int line, int depth, boolean counts) {
    if (beingExpanded.contains(name)) {
      throw new RefusalException(line, "${" + name + "} refers to itself");
    }
    beingExpanded.add(name);
    try {
      return expand(text, line, depth, counts);
    } finally {
      beingExpanded.remove(name);
    }
  }

  private Value use(Definition definition, int line) {
    Value value = definition.value;
    if (value.holdsKey() || !isPlainName(definition.alias)) {
      return new Value(value.text(), value.template(), line);
    }
    usedDefinitions.put(definition.alias, value.node());
    return new Value(value.text(), "${" + definition.alias + "}", line);
  }

  /** The value for a new definition, which a converted file takes from the source if it can. */
  Value fromOutside(String name, String source, String text, @Nullable Value fallback, int line) {
    if (local.containsKey(source) || context.containsKey(source) || system.containsKey(source)) {
      return Value.constant(text, line);
    } else if (!source.equals(name)) {
      takenNames.add(source);
    }
    return reference(source, text, fallback, line);
  }

  /** A value that a converted file takes from outside, if Cordwood's syntax can say so. */
  private static Value reference(String name, String text, @Nullable Value fallback, int line) {
    if (!isPlainName(name)) {
      return Value.constant(text, line);
    } else if (fallback == null) {
      return new Value(text, "${" + name + "}", line);
    }
    String closed = fallback.written() + "}";
    boolean fits = endOf("}", closed, 0) == closed.length() - 1 && !fallback.text().contains("${");
    return new Value(text, fits ? "${" + name + ":-" + closed : null, line);
  }

  /** Whether a name may stand in a variable of Cordwood's. */
  static boolean isPlainName(String name) {
    for (int i = 0; i < name.length(); i++) {
      if (!Character.isLetterOrDigit(name.charAt(i)) && "_.-".indexOf(name.charAt(i)) < 0) {
        return false;
      }
    }
    return !name.isEmpty();
  }

  private void spend(int more, int line) {
    characters += more;
    if (characters > MOST_CHARACTERS) {
      throw RefusalException.fatal(
          line,
          "the variables expand to more than the limit of " + MOST_CHARACTERS + " characters");
    }
  }

  /** The context's properties. A pattern sees those that the file gives system scope as well. */
  Entry properties(boolean withSystemScope, int line) {
    Map<String, Definition> all = new LinkedHashMap<>(withSystemScope ? system : Map.of());
    all.putAll(context);
    Entry properties = new Entry(line);
    for (Map.Entry<String, Definition> property : all.entrySet()) {
      Value value = property.getValue().value;
      spend(COST_OF_A_LOOKUP + value.text().length(), line);
      boolean unexpanded = value.text().contains("${");
      properties.put(property.getKey(), unexpanded ? value : use(property.getValue(), line));
    }
    return properties;
  }

  /** The definitions that templates refer to, for the tree's {@code variables}. */
  Map<String, ConfigNode> usedDefinitions() {
    return usedDefinitions;
  }
}
