package dev.cordwood.spi;

import dev.cordwood.Filter;
import dev.cordwood.Handler;
import dev.cordwood.Level;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One option of a {@link PluginFactory}. Immutable: keep it in a constant, and read its value with
 * {@link Options#get}. A description is a short sentence for the docs.
 *
 * @param <T> the type of its value
 */
public final class Option<T> {
  /** What a config may write for an option. Later releases may add to these. */
  public enum Type {
    /** Text. */
    TEXT,
    /** True or false. */
    BOOLEAN,
    /** A whole number. */
    INTEGER,
    /** Any number. */
    DECIMAL,
    /** Bytes: a number, or such as {@code 10MB}. */
    SIZE,
    /** Seconds, or such as {@code 30s} and {@code 7d}. */
    DURATION,
    /** A level's name or number. */
    LEVEL,
    /** A file or a folder. */
    PATH,
    /** An encoding, by Java's name or Python's. */
    CHARSET,
    /** A list of texts, or one text. */
    TEXT_LIST,
    /** A map of plain values. */
    MAP,
    /** Another handler of the config, by name. */
    HANDLER,
    /** Other handlers of the config, by name. */
    HANDLER_LIST,
    /** One of a few words, in any letter case. */
    CHOICE,
    /** An instance of a class: plain data, or an object from {@code ext://} or {@code ()}. */
    OBJECT,
    /** A format string, whose own fields are not taken for variables. */
    FORMAT,
    /** A map from levels to plain values. */
    LEVEL_MAP,
    /** An instance of a class from {@code ext://}, or else whatever data is written. */
    OBJECT_OR_DATA,
    /** A handler's entry, written in place, from which handlers are made later. */
    HANDLER_TEMPLATE,
    /** Filters, by name or written in place. */
    FILTER_LIST
  }

  private final String name;
  private final Type type;
  private final Class<?> valueClass;
  private final String description;

  // Set only on a new copy, before it is returned.
  private List<T> choices = List.of();
  private List<String> aliases = List.of();
  private @Nullable T defaultValue;
  private boolean required;
  private boolean secret;
  private boolean allowsTemplateKey;
  private @Nullable Option<String> companion;

  private Option(String name, Type type, Class<?> valueClass, String description) {
    this.name = name;
    this.type = type;
    this.valueClass = valueClass;
    this.description = description;
    this.allowsTemplateKey = type == Type.PATH || type == Type.FORMAT;
  }

  /** Text. */
  public static Option<String> text(String name, String description) {
    return new Option<>(name, Type.TEXT, String.class, description);
  }

  /** True or false. */
  public static Option<Boolean> bool(String name, String description) {
    return new Option<>(name, Type.BOOLEAN, Boolean.class, description);
  }

  /** A whole number. */
  public static Option<Integer> integer(String name, String description) {
    return new Option<>(name, Type.INTEGER, Integer.class, description);
  }

  /** Any number. */
  public static Option<Double> decimal(String name, String description) {
    return new Option<>(name, Type.DECIMAL, Double.class, description);
  }

  /** Bytes: a number, or such as {@code 10MB}. */
  public static Option<Long> size(String name, String description) {
    return new Option<>(name, Type.SIZE, Long.class, description);
  }

  /** Seconds, or such as {@code 30s} and {@code 7d}. */
  public static Option<Duration> duration(String name, String description) {
    return new Option<>(name, Type.DURATION, Duration.class, description);
  }

  /** A level's name or number. */
  public static Option<Level> level(String name, String description) {
    return new Option<>(name, Type.LEVEL, Level.class, description);
  }

  /** A file or a folder. */
  public static Option<Path> path(String name, String description) {
    return new Option<>(name, Type.PATH, Path.class, description);
  }

  /** An encoding, by Java's name or Python's. */
  public static Option<Charset> charset(String name, String description) {
    return new Option<>(name, Type.CHARSET, Charset.class, description);
  }

  /** A list of texts, or one text. */
  public static Option<List<String>> textList(String name, String description) {
    return new Option<>(name, Type.TEXT_LIST, List.class, description);
  }

  /** A map of plain values. */
  public static Option<Map<String, Object>> map(String name, String description) {
    return new Option<>(name, Type.MAP, Map.class, description);
  }

  /** Another handler of the config, by name. */
  public static Option<Handler> handler(String name, String description) {
    return new Option<>(name, Type.HANDLER, Handler.class, description);
  }

  /** Other handlers of the config, by name. */
  public static Option<List<Handler>> handlers(String name, String description) {
    return new Option<>(name, Type.HANDLER_LIST, List.class, description);
  }

  /**
   * Filters of the config, by name or written in place. If the option belongs to a filter, then an
   * entry that is written in place and names no class gets the class of that filter.
   */
  public static Option<List<Filter>> filters(String name, String description) {
    return new Option<>(name, Type.FILTER_LIST, List.class, description);
  }

  /** One of an enum's constants, written as its {@code toString} in any letter case. */
  public static <E extends Enum<E>> Option<E> choice(
      String name, Class<E> type, String description) {
    Option<E> option = new Option<>(name, Type.CHOICE, type, description);
    option.choices = List.of(type.getEnumConstants());
    return option;
  }

  /** One of these words, in any letter case. */
  public static Option<String> choice(String name, List<String> words, String description) {
    Option<String> option = new Option<>(name, Type.CHOICE, String.class, description);
    option.choices = List.copyOf(words);
    return option;
  }

  /** An instance of the class. With {@code Object.class}, the factory gets whatever was written. */
  public static <T> Option<T> object(String name, Class<T> type, String description) {
    return new Option<>(name, Type.OBJECT, type, description);
  }

  /**
   * Either an instance of the class, which {@code ext://} may name as a static field, or plain
   * data. The factory gets whichever the config has.
   */
  public static Option<Object> objectOrData(String name, Class<?> type, String description) {
    return new Option<>(name, Type.OBJECT_OR_DATA, type, description);
  }

  /**
   * A format string in one of Python's styles. A <code>${name}</code> that may be one of its fields
   * is not taken for a variable.
   *
   * @param style the option that gives the style's sign, or null if it is always {@code %}
   */
  public static Option<String> format(
      String name, @Nullable Option<String> style, String description) {
    Option<String> option = new Option<>(name, Type.FORMAT, String.class, description);
    option.companion = style;
    return option;
  }

  /**
   * A map from levels to plain values. Read its keys with {@link Level#parse}: the name of a level
   * that the config itself defines has been replaced by its number.
   */
  public static Option<Map<String, Object>> levelMap(String name, String description) {
    return new Option<>(name, Type.LEVEL_MAP, Map.class, description);
  }

  /**
   * A handler's entry, written in place. It is checked with the rest of the config, and the factory
   * gets a template that makes a handler from it for each key.
   *
   * @param variable the option whose value names the variable that stands for the key. With {@code
   *     by: tenant}, the entry may say <code>filename: logs/${tenant}.log</code>.
   */
  public static Option<HandlerTemplate> handlerTemplate(
      String name, Option<String> variable, String description) {
    Option<HandlerTemplate> option =
        new Option<>(name, Type.HANDLER_TEMPLATE, HandlerTemplate.class, description);
    option.companion = variable;
    return option;
  }

  /**
   * A copy of a text option that may hold the key of a {@link #handlerTemplate}, as paths and
   * formats may. The key is logged data, so never allow it in an option that chooses a host.
   */
  public Option<T> allowingTemplateKey() {
    Option<T> copy = copy();
    copy.allowsTemplateKey = true;
    return copy;
  }

  /** A copy with a default. */
  public Option<T> withDefault(T value) {
    Option<T> copy = copy();
    copy.defaultValue = value;
    return copy;
  }

  /** A copy that may also be written under these names. */
  public Option<T> withAliases(String... names) {
    Option<T> copy = copy();
    copy.aliases = List.of(names);
    return copy;
  }

  /** A copy that a config must give. */
  public Option<T> required() {
    Option<T> copy = copy();
    copy.required = true;
    return copy;
  }

  /** A copy whose value is never shown, in errors or by {@code check}. */
  public Option<T> secret() {
    Option<T> copy = copy();
    copy.secret = true;
    return copy;
  }

  private Option<T> copy() {
    Option<T> copy = new Option<>(name, type, valueClass, description);
    copy.choices = choices;
    copy.aliases = aliases;
    copy.defaultValue = defaultValue;
    copy.required = required;
    copy.secret = secret;
    copy.allowsTemplateKey = allowsTemplateKey;
    copy.companion = companion;
    return copy;
  }

  /** The name in a config. */
  public String name() {
    return name;
  }

  /** Its other names. */
  public List<String> aliases() {
    return aliases;
  }

  /** What a config may write. */
  public Type type() {
    return type;
  }

  /** The class of the value. */
  public Class<?> valueClass() {
    return valueClass;
  }

  /** What it does. */
  public String description() {
    return description;
  }

  /** The values of a {@link Type#CHOICE}. */
  public List<T> choices() {
    return choices;
  }

  /** The default, if there is one. */
  public @Nullable T defaultValue() {
    return defaultValue;
  }

  /** Whether a config must give it. */
  public boolean isRequired() {
    return required;
  }

  /** Whether its value must not be shown. */
  public boolean isSecret() {
    return secret;
  }

  /** Whether it may hold the key of a {@link #handlerTemplate}. */
  public boolean allowsTemplateKey() {
    return allowsTemplateKey;
  }

  /** The option that says how this one is read: a format's style, or a template's variable. */
  public @Nullable Option<String> companion() {
    return companion;
  }

  @Override
  public String toString() {
    return name;
  }
}
