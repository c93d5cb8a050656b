package dev.cordwood.config.internal.plan;

import dev.cordwood.Handler;
import dev.cordwood.config.format.RefusalException;
import dev.cordwood.config.internal.source.Problems;
import dev.cordwood.spi.HandlerTemplate;
import dev.cordwood.spi.Option;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A handler's entry that is checked once, and made later for each key.
 *
 * <p>The entry is read with a placeholder as the value of the key's variable. The key later takes
 * the placeholder's place in the converted values, so it is never read as part of a config.
 */
public final class Template {
  /**
   * A plain word, which passes a factory's checks wherever a safe name would. The number is that of
   * the templates around this one.
   */
  private static final Pattern PLACEHOLDER = Pattern.compile("0CordwoodTemplateKey[0-9]+x");

  private static final Pattern SAFE_NAME = Pattern.compile("(?!\\.)[\\w@+.-]{1,100}(?<!\\.)");

  private final String variable;
  private final String placeholder;

  /** The handler, and before it the formatter and filters that its entry spells out. */
  private final List<Component> parts;

  /** The keys of the templates around this one, by their placeholders, once they are known. */
  private final Map<String, String> outerKeys;

  /** Whether the handler that has this template is itself carrying on from an earlier one. */
  private final boolean outerReopens;

  Template(String variable, String placeholder, List<Component> parts) {
    this(variable, placeholder, parts, Map.of(), false);
  }

  private Template(
      String variable,
      String placeholder,
      List<Component> parts,
      Map<String, String> outerKeys,
      boolean outerReopens) {
    this.variable = variable;
    this.placeholder = placeholder;
    this.parts = List.copyOf(parts);
    this.outerKeys = outerKeys;
    this.outerReopens = outerReopens;
  }

  static String placeholder(int depth) {
    return "0CordwoodTemplateKey" + depth + "x";
  }

  public Component handler() {
    return parts.get(parts.size() - 1);
  }

  /** The named components that all of the template's handlers share. */
  List<Component> shared() {
    List<Component> shared = new ArrayList<>();
    for (Component part : parts) {
      shared.addAll(part.needs());
    }
    shared.removeAll(parts);
    return shared;
  }

  /** What a reload compares, to see whether the template has changed. */
  List<Object> settings() {
    List<Object> settings = new ArrayList<>(List.of(variable));
    for (Component part : parts) {
      settings.add(part.settings());
    }
    return settings;
  }

  /** Puts the variable back in a text that may show the placeholder. */
  public String shown(String text) {
    return text.replace(placeholder, "${" + variable + "}");
  }

  /** Refuses the key in every option that is not known to be safe for logged data. */
  void checkUsesOfKey(Problems problems, boolean complete) {
    if (complete && !holds(this, placeholder)) {
      problems.warning(
          handler().line,
          handler() + ": the entry never uses " + placeholder + ", so all its handlers are alike");
    }
    refuseUnsafeUses(placeholder, problems);
    problems.reword(placeholder, shown(placeholder));
  }

  private void refuseUnsafeUses(String key, Problems problems) {
    for (Component part : parts) {
      for (Map.Entry<String, Object> value : part.values.entrySet()) {
        Option<?> option = part.option(value.getKey());
        if (value.getValue() instanceof Template inner) {
          inner.refuseUnsafeUses(key, problems);
        } else if (option != null && !option.allowsTemplateKey() && holds(value.getValue(), key)) {
          problems.error(
              part.lineOf(option.name()),
              (part + ": " + option.name() + " cannot hold " + key)
                  + ", which is logged data; only a file's name or a format can");
        }
      }
    }
  }

  private static boolean holds(@Nullable Object value, String key) {
    if (value instanceof Template template) {
      return template.parts.stream().anyMatch(part -> holds(part.values, key));
    } else if (value instanceof Map<?, ?> map) {
      return holds(map.values(), key);
    } else if (value instanceof Collection<?> items) {
      return items.stream().anyMatch(item -> holds(item, key));
    }
    return (value instanceof String || value instanceof Path) && value.toString().contains(key);
  }

  /** The template as its factory gets it, given what the config has made of the shared parts. */
  HandlerTemplate bind(Map<Component, Object> made) {
    Map<Component, Object> shared = new HashMap<>();
    for (Component component : shared()) {
      shared.put(component, made.get(component));
    }
    return new HandlerTemplate() {
      @Override
      public Handler create(String name) {
        return make(name, outerReopens, new HashMap<>(shared));
      }

      @Override
      public Handler reopen(String name) {
        return make(name, true, new HashMap<>(shared));
      }
    };
  }

  private Handler make(String name, boolean reopening, Map<Component, Object> made) {
    if (!SAFE_NAME.matcher(name).matches()) {
      throw new IllegalArgumentException("a template takes only a name that is safe in a path");
    }
    Map<String, String> keys = new TreeMap<>(outerKeys);
    keys.put(placeholder, name);
    List<Runnable> whenApplied = new ArrayList<>();
    for (Component part : parts) {
      Object object = part.supplied;
      if (object == null) {
        Component filled = part.withValues(value -> withKeys(value, keys, reopening));
        GivenOptions options = new GivenOptions(filled, new Problems(""), made, whenApplied, false);
        options.reopening = reopening;
        try {
          object = Objects.requireNonNull(part.factory).create(options);
        } catch (Exception e) {
          RefusalException withoutSecrets = options.explain(e);
          throw new IllegalStateException(part + ": " + withoutSecrets.reason());
        }
      }
      made.put(part, object);
    }
    Handler handler = (Handler) Objects.requireNonNull(made.get(handler()));
    try {
      handler().equip(handler, made);
      handler().setLevels(handler);
      handler.setName(handler().name + "[" + String.join(", ", keys.values()) + "]");
      whenApplied.forEach(Runnable::run);
      return handler;
    } catch (RuntimeException | Error e) {
      handler.close();
      throw e;
    }
  }

  private static Object withKeys(Object value, Map<String, String> keys, boolean reopening) {
    if (value instanceof Template inner) {
      return new Template(inner.variable, inner.placeholder, inner.parts, keys, reopening);
    } else if (value instanceof Path path) {
      return path.getFileSystem().getPath(withKeys(path.toString(), keys));
    }
    return value instanceof String text ? withKeys(text, keys) : value;
  }

  /** All are replaced in one pass, since a key may itself look like a placeholder. */
  private static String withKeys(String text, Map<String, String> keys) {
    return PLACEHOLDER.matcher(text).replaceAll(at -> keys.getOrDefault(at.group(), at.group()));
  }
}
