package dev.cordwood;

import dev.cordwood.internal.Fields;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A logger as a bridge from another logging API sees it. Programs use {@link Logger}. The bridge
 * checks the level first, so that a disabled call does nothing else:
 *
 * <pre>{@code
 * if (bridge.isEnabled(20)) {
 *   bridge.log(Level.INFO, TemplateStyle.braces(), text, args, null, Map.of(), "a.b.TheirLogger");
 * }
 * }</pre>
 */
public abstract sealed class LoggerBridge permits LoggerNode {
  /** The lowest level that any call may have, which is all that most disabled calls read. */
  volatile int lowest;

  /** The lowest level that needs no rule. */
  volatile int lowestForAll;

  volatile @Nullable LevelRules rules;

  LoggerBridge() {}

  /** The bridge to this logger. It leaves out the fields from {@link Logger#with}. */
  public static LoggerBridge to(Logger logger) {
    return logger.node;
  }

  /**
   * Returns an immutable map of these fields and one more. {@link #log} takes such a map without
   * copying it.
   */
  public static Map<String, @Nullable Object> withField(
      Map<String, ? extends @Nullable Object> fields, String key, @Nullable Object value) {
    return Fields.of(fields).with(key, value);
  }

  /**
   * Whether the level with this {@linkplain Level#value number} is enabled for the current thread.
   * Without a {@link LevelRule}, a disabled level takes one comparison.
   */
  public final boolean isEnabled(int level) {
    return level >= lowest && (level >= lowestForAll || isEnabledByRule(level));
  }

  private boolean isEnabledByRule(int level) {
    LevelRules current = rules;
    return current != null && current.enable(level);
  }

  /**
   * Logs a call whose level is enabled. It throws only as the {@link ErrorPolicy} says.
   *
   * @param message the template, or any object if there are no arguments
   * @param args an array that the record keeps, and that nobody changes afterwards
   * @param fields the call's own fields, which join the thread's context
   * @param boundary the name of the class that the program called. The record's caller is the first
   *     frame outside it. With null, it is the first frame outside Cordwood.
   */
  public abstract void log(
      Level level,
      TemplateStyle style,
      @Nullable Object message,
      @Nullable Object[] args,
      @Nullable Throwable thrown,
      Map<String, ? extends @Nullable Object> fields,
      @Nullable String boundary);

  /**
   * Logs a record that the bridge built, as it must if the other API gives the time or the caller.
   * Unlike {@link Logger#handle}, this adds the thread's context and runs the enrichers.
   */
  public abstract void log(LogRecord record);

  /** Whether a record that the bridge builds needs its caller, which is slow to find. */
  public abstract boolean needsCaller();

  /** Counts and reports a call that failed before it could be logged, as in a full heap. */
  public abstract void lost(Level level, Throwable failure);
}
