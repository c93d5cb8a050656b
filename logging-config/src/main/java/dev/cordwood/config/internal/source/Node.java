package dev.cordwood.config.internal.source;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A value of a config and the line that it is on. The value is null, a String, Long, Double or
 * Boolean, a list or map of nodes, or an object that a program put in its Map.
 *
 * <p>A value that could not be read holds its {@link Refusal} and throws it when it is used, since
 * a config may share its file with things that are none of our business.
 */
public final class Node {
  private final @Nullable Object value;
  private final @Nullable String spelling;
  private final int line;
  private final boolean settled;

  private Node(@Nullable Object value, @Nullable String spelling, int line, boolean settled) {
    this.value = value;
    this.spelling = spelling;
    this.line = line;
    this.settled = settled;
  }

  public static Node of(@Nullable Object value, int line) {
    return new Node(value, null, line, false);
  }

  /**
   * Keeps how the value was written, for an option that wants {@code 0123} or {@code no} as text.
   */
  public static Node spelled(@Nullable Object value, String spelling, int line) {
    return new Node(value, spelling, line, false);
  }

  /** A value whose {@code ${...}} have been replaced already. */
  public static Node settled(@Nullable Object value, int line) {
    return new Node(value, null, line, true);
  }

  /** The same value on another line. The value of a map's entry is on the line of its key. */
  public Node at(int otherLine) {
    return otherLine == line ? this : new Node(value, spelling, otherLine, settled);
  }

  public int line() {
    return line;
  }

  public boolean isSettled() {
    return settled;
  }

  public @Nullable Object value() {
    if (value instanceof Refusal refusal) {
      throw refusal;
    }
    return value;
  }

  public boolean isNull() {
    return value == null;
  }

  public boolean isString() {
    return value instanceof String;
  }

  public boolean isList() {
    return value instanceof List;
  }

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

  @SuppressWarnings("unchecked") // Readers put only nodes in a list.
  public List<Node> list() {
    if (!isList() || value == null) {
      throw expected("a list");
    }
    return (List<Node>) value;
  }

  @SuppressWarnings("unchecked") // Readers put only nodes in a map.
  public Map<String, Node> map() {
    if (!isMap() || value == null) {
      throw expected("a map of keys and values");
    }
    return (Map<String, Node>) value;
  }

  /** Says what should be here instead. It does not quote the value, which may be a secret. */
  public Refusal expected(String wanted) {
    return value instanceof Refusal refusal
        ? refusal
        : new Refusal(line, "expected " + wanted + ", but found " + kind());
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
