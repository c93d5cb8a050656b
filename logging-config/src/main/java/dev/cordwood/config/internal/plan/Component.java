package dev.cordwood.config.internal.plan;

import dev.cordwood.Filter;
import dev.cordwood.Formatter;
import dev.cordwood.Handler;
import dev.cordwood.Level;
import dev.cordwood.config.format.ConfigNode;
import dev.cordwood.config.format.RefusalException;
import dev.cordwood.config.internal.source.Problems;
import dev.cordwood.config.internal.source.Spelling;
import dev.cordwood.spi.Option;
import dev.cordwood.spi.PluginFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A formatter, filter or handler as a config describes it: checked, but not created. */
public final class Component {
  /** Shorter secrets would blank out ordinary words of a message. */
  private static final int SHORTEST_SECRET = 3;

  public final Kind kind;
  public final String name;
  public final int line;

  /** Null if the entry is broken, or is an object that a program supplied. */
  public @Nullable PluginFactory<?> factory;

  /** The object that a program supplied. The config does not own it. */
  public @Nullable Object supplied;

  /** By the options' own names. Other components stand in the place of what they will make. */
  public final Map<String, Object> values = new LinkedHashMap<>();

  final Map<String, Integer> lines = new HashMap<>();

  /** Whether it has an error that a tolerant format lets pass, so that it lets nothing out. */
  public boolean off;

  /** Whether it is written in the place that uses it, and so has no name of its own. */
  boolean inPlace;

  /** Its class and its options as the config has them, for {@link YamlConversion}. */
  @Nullable String writtenClass;

  final Map<String, ConfigNode> written = new LinkedHashMap<>();

  // Only handlers have these.
  public @Nullable Integer level;
  public @Nullable Integer maxLevel;
  public @Nullable Component formatter;
  public List<Component> filters = List.of();

  /** A format whose fields go before those of the formatter, as RichHandler's columns do. */
  public @Nullable String columns;

  Component(Kind kind, String name, int line) {
    this.kind = kind;
    this.name = name;
    this.line = line;
  }

  public String className() {
    return factory != null
        ? factory.names().get(0)
        : supplied == null ? "" : supplied.getClass().getName();
  }

  /** The handlers that this one passes records to. */
  public List<Component> targets() {
    List<Component> targets = new ArrayList<>();
    for (Object value : values.values()) {
      for (Object item : value instanceof List<?> list ? list : List.of(value)) {
        if (item instanceof Component other && other.kind == Kind.HANDLER) {
          targets.add(other);
        }
      }
    }
    return targets;
  }

  /** The template from which this handler makes others, if it has one. */
  public @Nullable Template template() {
    for (Object value : values.values()) {
      if (value instanceof Template template) {
        return template;
      }
    }
    return null;
  }

  /** Whether the other has the same settings, where they refer to components, by their names. */
  public boolean hasSettingsOf(Component other) {
    return settings().equals(other.settings());
  }

  List<@Nullable Object> settings() {
    Map<String, @Nullable Object> named = new HashMap<>();
    for (Map.Entry<String, Object> entry : values.entrySet()) {
      named.put(entry.getKey(), byName(entry.getValue()));
    }
    return Arrays.asList(
        className(), supplied, named, level, maxLevel, byName(formatter), byName(filters), columns);
  }

  private static @Nullable Object byName(@Nullable Object value) {
    if (value instanceof List<?> list) {
      List<@Nullable Object> names = new ArrayList<>();
      for (Object item : list) {
        names.add(byName(item));
      }
      return names;
    } else if (value instanceof Template template) {
      return template.settings();
    }
    return value instanceof Component component ? component.name : value;
  }

  /** Every component that must exist before this one can be made. */
  public List<Component> needs() {
    List<Component> needs = new ArrayList<>(filters);
    if (formatter != null) {
      needs.add(formatter);
    }
    for (Object value : values.values()) {
      for (Object item : value instanceof List<?> list ? list : Collections.singleton(value)) {
        if (item instanceof Component other) {
          needs.add(other);
        } else if (item instanceof Template template) {
          needs.addAll(template.shared());
        }
      }
    }
    return needs;
  }

  /** Blanks out this component's secrets in a text that someone else's code wrote. */
  String withoutSecrets(String text) {
    String result = text;
    for (Map.Entry<String, Object> entry : values.entrySet()) {
      result = isSecret(entry.getKey()) ? blank(result, entry.getValue()) : result;
    }
    return result;
  }

  public boolean isSecret(String name) {
    Option<?> option = option(name);
    return (option != null && option.isSecret()) || Spelling.suggestsSecret(name);
  }

  public @Nullable Object valueOrDefault(String name) {
    Option<?> option = option(name);
    return values.containsKey(name) || option == null ? values.get(name) : option.defaultValue();
  }

  /** The line of the option with this name or alias, or else the line of the entry. */
  int lineOf(String name) {
    Option<?> option = option(name);
    return lines.getOrDefault(option == null ? name : option.name(), line);
  }

  /** A copy for a factory to read, with each value changed. */
  Component withValues(UnaryOperator<Object> change) {
    Component copy = new Component(kind, name, line);
    copy.factory = factory;
    values.forEach((option, value) -> copy.values.put(option, change.apply(value)));
    return copy;
  }

  /** Gives the handler that was made from this its name, formatter and filters. */
  public void equip(Handler handler, Map<Component, Object> made) {
    equip(handler, made, true);
  }

  private void equip(Handler handler, Map<Component, Object> made, boolean withFilters) {
    handler.setName(name);
    if (formatter != null) {
      handler.setFormatter((Formatter) Objects.requireNonNull(made.get(formatter)));
    }
    if (columns != null) {
      handler.setFormatter(Columns.before(handler.formatter(), columns));
    }
    for (Component filter : withFilters ? filters : List.<Component>of()) {
      handler.addFilter((Filter) Objects.requireNonNull(made.get(filter)));
    }
  }

  /** Sets the handler's levels. That must wait until the config's own levels have their names. */
  public void setLevels(Handler handler) {
    if (level != null) {
      handler.setLevel(Level.of(level));
    }
    if (maxLevel != null) {
      handler.setMaxLevel(Level.of(maxLevel));
    }
  }

  @Nullable Option<?> option(String name) {
    for (Option<?> option : factory == null ? List.<Option<?>>of() : factory.options()) {
      if (option.name().equals(name) || option.aliases().contains(name)) {
        return option;
      }
    }
    return null;
  }

  /** Creates a filter, and those that it is made of, outside any config. */
  public Object createAlone() {
    Map<Component, Object> made = new HashMap<>();
    for (Component part : needs()) {
      made.put(part, part.createAlone());
    }
    GivenOptions options = new GivenOptions(this, new Problems(""), made, new ArrayList<>(), false);
    try {
      return Objects.requireNonNull(factory).create(options);
    } catch (Exception e) {
      throw options.explain(e);
    }
  }

  /**
   * Creates and starts a handler after its config has been applied. It gets no filters, since the
   * handler that has stood in for it keeps those.
   *
   * @throws RefusalException saying why it cannot be, without any secret
   */
  public Handler createLate(Map<Component, Object> made) {
    List<Runnable> whenApplied = new ArrayList<>();
    GivenOptions options = new GivenOptions(this, new Problems(""), made, whenApplied, false);
    Handler handler = null;
    try {
      handler = (Handler) Objects.requireNonNull(Objects.requireNonNull(factory).create(options));
      equip(handler, made, false);
      whenApplied.forEach(Runnable::run);
      return handler;
    } catch (Throwable failure) {
      if (handler != null) {
        handler.close();
      }
      throw options.explain(failure);
    }
  }

  private static String blank(String text, @Nullable Object secret) {
    if (secret instanceof Map<?, ?> map) {
      return blank(text, map.values());
    } else if (secret instanceof Collection<?> parts) {
      String result = text;
      for (Object part : parts) {
        result = blank(result, part);
      }
      return result;
    }
    boolean hide = secret instanceof String word && word.length() >= SHORTEST_SECRET;
    return hide ? text.replace(String.valueOf(secret), "***") : text;
  }

  /** Such as "handler 'file'": the start of each message about it. */
  @Override
  public String toString() {
    return kind.word + " " + Problems.quote(name);
  }
}
