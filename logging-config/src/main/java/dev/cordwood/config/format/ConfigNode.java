package dev.cordwood.config.format;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A value of a config, and the {@linkplain ConfigInput#line line} that it is on. The value is null,
 * a String, Long, Double or Boolean, a list of nodes, a map from strings to nodes, or an object
 * that an option takes as it is.
 *
 * <p>The value may also be a {@link RefusalException}, for something that could not be read. That
 * becomes an error only where the node is used, and only of the entry that uses it.
 */
public final class ConfigNode {
  private final @Nullable Object value;
  private final @Nullable String spelling;
  private final int line;
  private final boolean literal;
  private final @Nullable String withVariables;

  private ConfigNode(
      @Nullable Object value,
      @Nullable String spelling,
      int line,
      boolean literal,
      @Nullable String withVariables) {
    this.value = value instanceof Integer number ? (Object) number.longValue() : value;
    this.spelling = spelling;
    this.line = line;
    this.literal = literal;
    this.withVariables = withVariables;
  }

  /**
   * A value. In text, <code>${NAME}</code> and prefixes such as {@code ext://} will be followed.
   */
  public static ConfigNode of(@Nullable Object value, int line) {
    return new ConfigNode(value, null, line, false, null);
  }

  /** A value whose text is taken as it stands. */
  public static ConfigNode literal(@Nullable Object value, int line) {
    return new ConfigNode(value, null, line, true, null);
  }

  /**
   * A value together with the text that it was parsed from. An option that wants text then gets
   * {@code 0123} or {@code no} as written, and not a number or a boolean.
   */
  public static ConfigNode spelled(@Nullable Object value, String spelling, int line) {
    return new ConfigNode(value, spelling, line, false, null);
  }

  /**
   * A copy that {@code cordwood convert} prints as the given text. A format that replaces its own
   * variables uses this to keep them as variables, in Cordwood's syntax, in the converted file.
   */
  public ConfigNode withVariables(String text) {
    return new ConfigNode(value, spelling, line, literal, text);
  }

  /** The text given to {@link #withVariables}, if any. */
  public @Nullable String textWithVariables() {
    return withVariables;
  }

  /** The same value on another line. The value of a map's entry belongs on the line of its key. */
  public ConfigNode at(int otherLine) {
    return otherLine == line
        ? this
        : new ConfigNode(value, spelling, otherLine, literal, withVariables);
  }

  /** The line, or 0 if there is none. */
  public int line() {
    return line;
  }

  /** Whether its text is taken as it stands. */
  public boolean isLiteral() {
    return literal;
  }

  /**
   * The value.
   *
   * @throws RefusalException if that is what it holds
   */
  public @Nullable Object value() {
    if (value instanceof RefusalException refusal) {
      throw refusal;
    }
    return value;
  }

  /** Whether the value is null. */
  public boolean isNull() {
    return value == null;
  }

  /** Whether the value is a string. */
  public boolean isString() {
    return value instanceof String;
  }

  /** Whether the value is a list. */
  public boolean isList() {
    return value instanceof List;
  }

  /** Whether the value is a map. */
  public boolean isMap() {
    return value instanceof Map;
  }

  /** Whether {@link #text} has an answer. */
  public boolean hasText() {
    return value instanceof String
        || value instanceof Number
        || value instanceof Boolean
        || (spelling != null && value != null);
  }

  /** A string, number or boolean as it was written. */
  public String text() {
    if (!hasText()) {
      throw expected("text");
    }
    return spelling != null ? spelling : String.valueOf(value);
  }

  /** The items of a list. For any other value it throws a {@link RefusalException}. */
  @SuppressWarnings("unchecked") // Readers put only nodes in a list.
  public List<ConfigNode> list() {
    if (!isList() || value == null) {
      throw expected("a list");
    }
    return (List<ConfigNode>) value;
  }

  /** The entries of a map. For any other value it throws a {@link RefusalException}. */
  @SuppressWarnings("unchecked") // Readers put only nodes in a map.
  public Map<String, ConfigNode> map() {
    if (!isMap() || value == null) {
      throw expected("a map of keys and values");
    }
    return (Map<String, ConfigNode>) value;
  }

  /**
   * Returns an exception, to be thrown, that says what was expected in place of this value. It does
   * not quote the value, which may be a secret.
   */
  public RefusalException expected(String wanted) {
    return value instanceof RefusalException refusal
        ? refusal
        : new RefusalException(line, "expected " + wanted + ", but found " + kind());
  }

  private String kind() {
    if (value == null) {
      return "nothing";
    } else if (value instanceof String) {
      return "text";
    } else if (value instanceof Number) {
      return "a number";
    } else if (value instanceof Boolean) {
      return "true or false";
    } else if (value instanceof List) {
      return "a list";
    }
    return value instanceof Map ? "a map" : "a " + value.getClass().getName();
  }
}
