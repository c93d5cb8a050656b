package dev.cordwood.bridge.log4j.config;

import dev.cordwood.config.format.ConfigInput;
import dev.cordwood.config.format.RefusalException;
import dev.cordwood.spi.Host;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Replaces a config's <code>${...}</code>, once, as it is read. Only the values of the file's own
 * properties are read again for more; what comes from outside the file is data.
 */
final class Lookups {
  private static final int MAX_DEPTH = 32;
  private static final int MAX_LENGTH = 65_536;

  /** For one config in all, so that properties which double each other are refused quickly. */
  private static final int MAX_WORK = 8_000_000;

  /** One <code>${name:-otherwise}</code>, as it is written. */
  record Reference(String name, @Nullable String otherwise, int end) {
    /** The reference that starts here, or null if it is never closed. */
    static @Nullable Reference at(String text, int start) {
      int depth = 0;
      int split = -1;
      for (int i = start + 2; i < text.length(); i++) {
        if (text.startsWith("${", i)) {
          depth++;
          i++;
        } else if (depth == 0 && split < 0 && text.startsWith(":-", i)) {
          split = i;
        } else if (text.charAt(i) == '}' && depth-- == 0) {
          return split < 0
              ? new Reference(text.substring(start + 2, i), null, i + 1)
              : new Reference(
                  text.substring(start + 2, split), text.substring(split + 2, i), i + 1);
        }
      }
      return null;
    }

    String prefix() {
      return Element.lower(name.substring(0, Math.max(0, name.indexOf(':'))));
    }

    String key() {
      return name.substring(name.indexOf(':') + 1);
    }
  }

  final ConfigInput input;

  /** The properties that the converted file keeps as its {@code variables}. */
  final Entry variables = new Entry(0);

  /** While a route's appender is read: the context keys that it uses, with their defaults. */
  @Nullable Map<String, @Nullable String> routeKeys;

  private final Map<String, String> properties = new HashMap<>();
  private final List<String> resolving = new ArrayList<>();
  private final Sources sources;
  private int work;

  Lookups(ConfigInput input) {
    this.input = input;
    this.sources = new Sources(input);
  }

  void define(String name, String raw) {
    properties.put(name, raw.replace("$${", "${"));
  }

  Value resolve(String raw, int line) {
    resolving.clear();
    return resolve(raw, line, 0);
  }

  private Value resolve(String raw, int line, int depth) {
    if (!raw.contains("${")) {
      return spend(new Value(raw, raw, line));
    }
    if (depth > MAX_DEPTH) {
      throw new RefusalException(line, "lookups are nested more than " + MAX_DEPTH + " deep");
    }
    StringBuilder text = new StringBuilder();
    StringBuilder symbolic = new StringBuilder();
    int done = 0;
    for (int at = raw.indexOf("${"); at >= 0; at = raw.indexOf("${", done)) {
      if (at > done && raw.charAt(at - 1) == '$') {
        text.append(raw, done, at - 1).append("${");
        symbolic.append(raw, done, Value.variableAt(raw, at) != null ? at : at - 1).append("${");
        done = at + 2;
        continue;
      }
      Reference reference = Reference.at(raw, at);
      if (reference == null) {
        break;
      }
      Value value = replace(reference, raw.substring(at, reference.end), line, depth + 1);
      text.append(raw, done, at).append(value.text());
      symbolic.append(raw, done, at).append(value.symbolic());
      done = reference.end;
      if (Math.max(text.length(), symbolic.length()) > MAX_LENGTH) {
        throw new RefusalException(
            line, "with its lookups, the value is over " + MAX_LENGTH + " characters");
      }
    }
    String rest = raw.substring(done);
    return spend(new Value(text + rest, symbolic + Value.escape(rest), line));
  }

  private Value spend(Value value) {
    work += 8 + value.symbolic().length();
    if (work > MAX_WORK) {
      throw RefusalException.fatal(value.line(), "the file's lookups expand to too much text");
    }
    return value;
  }

  private Value replace(Reference written, String spelling, int line, int depth) {
    String name = resolve(written.name, line, depth).text();
    Value otherwise = written.otherwise == null ? null : resolve(written.otherwise, line, depth);
    Reference reference = new Reference(name, null, 0);
    String prefix = reference.prefix();
    String key = reference.key();
    Value fallback = otherwise != null ? otherwise : Value.plain(spelling, line);
    if (resolving.contains(name)) {
      return fallback;
    }
    if (routeKeys != null && Routes.field(reference) != null) {
      String field = Routes.field(reference);
      routeKeys.putIfAbsent(field, otherwise == null ? null : otherwise.text());
      return Value.plain(Value.KEY_START + field + Value.KEY_END, line);
    }
    String found = prefix.isEmpty() ? null : sources.find(prefix, key, line);
    Value property = property(name, key, line, depth);
    if (property != null) {
      fallback = prefix.isEmpty() ? asVariable(key, property) : property;
    }
    if (!Sources.isVariable(prefix) || !isVariableName(key)) {
      return found != null ? Value.plain(found, line) : fallback;
    }
    boolean hasDefault = property != null || otherwise != null || found == null;
    String symbolic = "${" + key + (hasDefault ? ":-" + fallback.symbolic() : "") + "}";
    return new Value(found != null ? found : fallback.text(), symbolic, line);
  }

  /** As in Log4j, any lookup that finds nothing falls back on the property of that name. */
  private @Nullable Value property(String name, String key, int line, int depth) {
    String raw = properties.get(key);
    if (raw == null) {
      return key.equals("hostName") ? Value.plain(Host.name(), line) : null;
    }
    resolving.add(name);
    Value value = resolve(raw, line, depth);
    resolving.remove(resolving.size() - 1);
    return value;
  }

  /** Cordwood has one name space, so a name that is also looked up outside is written in place. */
  private Value asVariable(String name, Value value) {
    if (!resolving.isEmpty()
        || !isVariableName(name)
        || !properties.containsKey(name)
        || value.text().indexOf(Value.KEY_START) >= 0
        || (!variables.has(name) && input.text().contains(":" + name))) {
      return value;
    }
    variables.put(name, value);
    return new Value(value.text(), "${" + name + "}", value.line());
  }

  private static boolean isVariableName(String name) {
    for (int i = 0; i < name.length(); i++) {
      if (!Value.isInName(name.charAt(i))) {
        return false;
      }
    }
    return !name.isEmpty();
  }

  /**
   * Replaces what Log4j would look up again for each event or each rollover.
   *
   * @param perEvent gives the replacement, or null to have the lookup made once, now
   */
  Value resolveLate(Value value, Function<Reference, @Nullable String> perEvent) {
    String raw = value.text();
    StringBuilder text = new StringBuilder();
    int done = 0;
    for (int at = raw.indexOf("${"); at >= 0; at = raw.indexOf("${", done)) {
      Reference reference = Reference.at(raw, at);
      if (reference == null) {
        break;
      }
      String late = perEvent.apply(reference);
      String spelling = raw.substring(at, reference.end);
      text.append(raw, done, at)
          .append(late != null ? late : resolve(spelling, value.line()).text());
      done = reference.end;
    }
    return value.with(text + raw.substring(done));
  }
}
