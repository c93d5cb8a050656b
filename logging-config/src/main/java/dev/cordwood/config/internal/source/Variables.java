package dev.cordwood.config.internal.source;

import dev.cordwood.config.format.ConfigInput;
import dev.cordwood.config.format.ConfigNode;
import dev.cordwood.config.format.RefusalException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Replaces <code>${NAME}</code> and <code>${NAME:-default}</code> in the values of a config. */
public final class Variables {
  private final Map<String, String> given;
  private final @Nullable ConfigInput framework;
  private Map<String, String> local = Map.of();

  /** What the config itself defines, and the values of those that have been used. */
  private Map<String, ConfigNode> own = Map.of();

  private final Map<String, String> ownValues = new HashMap<>();
  private final Set<String> beingExpanded = new HashSet<>();

  /**
   * The config's own variables come first. Then come the given ones, the framework's properties,
   * system properties, and the environment.
   */
  public Variables(Map<String, String> given, @Nullable ConfigInput framework) {
    this.given = given;
    this.framework = framework;
  }

  /** Sets the config's own variables. Within its own value, a name means the one from outside. */
  public void define(Map<String, ConfigNode> variables) {
    own = variables;
  }

  public Map<String, String> local() {
    return local;
  }

  /** Sets variables that hide all others, and returns those that did so until now. */
  public Map<String, String> swapLocal(Map<String, String> variables) {
    Map<String, String> earlier = local;
    local = variables;
    return earlier;
  }

  public @Nullable String get(String name) {
    String value = local.get(name);
    value = value != null ? value : ownValue(name);
    value = value != null ? value : given.get(name);
    value = value != null || framework == null ? value : framework.property(name);
    if (value == null && !name.isEmpty()) {
      value = System.getProperty(name);
    }
    return value != null || name.indexOf('\0') >= 0 ? value : System.getenv(name);
  }

  private @Nullable String ownValue(String name) {
    ConfigNode node = own.get(name);
    if (node == null || !node.hasText() || beingExpanded.contains(name)) {
      return null;
    } else if (node.isLiteral()) {
      return node.text();
    } else if (!ownValues.containsKey(name)) {
      Limits.checkDepth(beingExpanded.size(), node.line());
      beingExpanded.add(name);
      Map<String, String> outerLocal = swapLocal(Map.of());
      try {
        ownValues.put(name, substitute(node.text(), node.line()));
      } finally {
        local = outerLocal;
        beingExpanded.remove(name);
      }
    }
    return ownValues.get(name);
  }

  /** A variable that has neither a value nor a default is an error. */
  public String substitute(String text, int line) {
    return expand(text, line, Bare.REQUIRED, 0);
  }

  /**
   * In a format, <code>${name}</code> may be a field, or a dollar sign before one. Only what cannot
   * be meant that way is replaced.
   */
  public String substituteInFormat(String format, String style, int line) {
    return style.equals("$")
        ? format
        : expand(format, line, style.equals("{") ? Bare.KEPT : Bare.KEPT_IF_UNSET, 0);
  }

  /** What becomes of a variable without a default. */
  private enum Bare {
    REQUIRED,
    KEPT_IF_UNSET,
    KEPT
  }

  private String expand(String text, int line, Bare bare, int depth) {
    int start = text.indexOf("${");
    if (start < 0) {
      return text;
    }
    Limits.checkDepth(depth, line);
    Limits.checkText(text.length(), line);
    StringBuilder result = new StringBuilder();
    int done = 0;
    for (; start >= 0; start = text.indexOf("${", Math.max(done, start + 2))) {
      int nameEnd = nameEnd(text, start + 2);
      boolean hasDefault = text.startsWith(":-", nameEnd);
      if (nameEnd == start + 2 || !(hasDefault || text.startsWith("}", nameEnd))) {
        continue;
      }
      String name = text.substring(start + 2, nameEnd);
      int end = closingBrace(text, start);
      if (end < 0) {
        throw new RefusalException(line, "${" + name + ":-... has no closing brace");
      }
      String value = get(name);
      if (!hasDefault && (bare == Bare.KEPT || (bare == Bare.KEPT_IF_UNSET && value == null))) {
        continue;
      }
      if (start > done && text.charAt(start - 1) == '$') {
        result.append(text, done, start - 1).append(text, start, end + 1);
      } else if (hasDefault && (value == null || value.isEmpty())) {
        String fallback = expand(text.substring(nameEnd + 2, end), line, bare, depth + 1);
        result.append(text, done, start).append(fallback);
      } else if (value != null) {
        result.append(text, done, start).append(value);
      } else {
        throw new RefusalException(
            line,
            "${"
                + name
                + "} is not set; set that environment variable or system property, or give a"
                + " default, as in ${"
                + name
                + ":-value}");
      }
      Limits.checkText(result.length(), line);
      done = end + 1;
    }
    return result.append(text, done, text.length()).toString();
  }

  /** Returns the text that {@link #substitute} turns into this one. */
  public static String escape(String text) {
    StringBuilder escaped = new StringBuilder();
    int done = 0;
    for (int start = text.indexOf("${");
        start >= 0;
        start = text.indexOf("${", Math.max(done, start + 2))) {
      int nameEnd = nameEnd(text, start + 2);
      boolean variable =
          nameEnd > start + 2 && (text.startsWith(":-", nameEnd) || text.startsWith("}", nameEnd));
      int end = variable ? closingBrace(text, start) : -1;
      if (end > 0) {
        escaped.append(text, done, start).append('$').append(text, start, end + 1);
        done = end + 1;
      }
    }
    return escaped.append(text, done, text.length()).toString();
  }

  private static int nameEnd(String text, int from) {
    int end = from;
    while (end < text.length()
        && (Character.isLetterOrDigit(text.charAt(end)) || "_.-".indexOf(text.charAt(end)) >= 0)) {
      end++;
    }
    return end;
  }

  /** The index of the brace that closes the first one at or after an index, or -1. */
  public static int closingBrace(String text, int from) {
    int open = 0;
    for (int i = from; i < text.length(); i++) {
      if (text.charAt(i) == '{') {
        open++;
      } else if (text.charAt(i) == '}' && --open == 0) {
        return i;
      }
    }
    return -1;
  }
}
