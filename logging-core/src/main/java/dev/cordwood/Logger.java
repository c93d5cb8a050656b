package dev.cordwood;

import dev.cordwood.internal.Fields;
import dev.cordwood.internal.text.PercentTemplate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What code logs to. Get one from {@link Logging#getLogger(String)} and keep it in a static field.
 * It is thread-safe, and a logging call never throws.
 *
 * <p>A template is Python's: {@code "%s took %.1f ms"}, or {@code "%(user)s"} with one map. It is
 * filled in only if a handler takes the record. An argument that is a {@link Supplier} is called
 * only if the level is enabled. A {@link Throwable} in last place is the record's exception.
 */
public final class Logger {
  // The numbers of the standard levels, as constants, so that a disabled call is one comparison.
  private static final int TRACE = 5;
  private static final int DEBUG = 10;
  private static final int INFO = 20;
  private static final int WARNING = 30;
  private static final int ERROR = 40;
  private static final int CRITICAL = 50;

  final LoggerNode node;
  final Fields fields;

  Logger(LoggerNode node, Fields fields) {
    this.node = node;
    this.fields = fields;
  }

  /** Logs any object at TRACE. */
  public void trace(@Nullable Object message) {
    if (node.admits(TRACE)) {
      send(Level.TRACE, message, LogRecord.NO_ARGS);
    }
  }

  /** Logs at TRACE what the supplier returns, calling it only if the level is enabled. */
  public void trace(Supplier<?> message) {
    if (node.admits(TRACE)) {
      send(Level.TRACE, message, LogRecord.NO_ARGS);
    }
  }

  /** Logs a template at TRACE. */
  public void trace(String template, @Nullable Object arg) {
    if (node.admits(TRACE)) {
      send(Level.TRACE, template, new @Nullable Object[] {arg});
    }
  }

  /** Logs a template at TRACE, calling the supplier only if the level is enabled. */
  public void trace(String template, Supplier<?> arg) {
    trace(template, (Object) arg);
  }

  /** Logs a template at TRACE. */
  public void trace(String template, @Nullable Object first, @Nullable Object second) {
    if (node.admits(TRACE)) {
      send(Level.TRACE, template, new @Nullable Object[] {first, second});
    }
  }

  /** Logs a template at TRACE. */
  public void trace(String template, @Nullable Object... args) {
    if (node.admits(TRACE)) {
      send(Level.TRACE, template, copy(args));
    }
  }

  /** Logs any object at DEBUG. */
  public void debug(@Nullable Object message) {
    if (node.admits(DEBUG)) {
      send(Level.DEBUG, message, LogRecord.NO_ARGS);
    }
  }

  /** Logs at DEBUG what the supplier returns, calling it only if the level is enabled. */
  public void debug(Supplier<?> message) {
    if (node.admits(DEBUG)) {
      send(Level.DEBUG, message, LogRecord.NO_ARGS);
    }
  }

  /** Logs a template at DEBUG. */
  public void debug(String template, @Nullable Object arg) {
    if (node.admits(DEBUG)) {
      send(Level.DEBUG, template, new @Nullable Object[] {arg});
    }
  }

  /** Logs a template at DEBUG, calling the supplier only if the level is enabled. */
  public void debug(String template, Supplier<?> arg) {
    debug(template, (Object) arg);
  }

  /** Logs a template at DEBUG. */
  public void debug(String template, @Nullable Object first, @Nullable Object second) {
    if (node.admits(DEBUG)) {
      send(Level.DEBUG, template, new @Nullable Object[] {first, second});
    }
  }

  /** Logs a template at DEBUG. */
  public void debug(String template, @Nullable Object... args) {
    if (node.admits(DEBUG)) {
      send(Level.DEBUG, template, copy(args));
    }
  }

  /** Logs any object at INFO. */
  public void info(@Nullable Object message) {
    if (node.admits(INFO)) {
      send(Level.INFO, message, LogRecord.NO_ARGS);
    }
  }

  /** Logs at INFO what the supplier returns, calling it only if the level is enabled. */
  public void info(Supplier<?> message) {
    if (node.admits(INFO)) {
      send(Level.INFO, message, LogRecord.NO_ARGS);
    }
  }

  /** Logs a template at INFO. */
  public void info(String template, @Nullable Object arg) {
    if (node.admits(INFO)) {
      send(Level.INFO, template, new @Nullable Object[] {arg});
    }
  }

  /** Logs a template at INFO, calling the supplier only if the level is enabled. */
  public void info(String template, Supplier<?> arg) {
    info(template, (Object) arg);
  }

  /** Logs a template at INFO. */
  public void info(String template, @Nullable Object first, @Nullable Object second) {
    if (node.admits(INFO)) {
      send(Level.INFO, template, new @Nullable Object[] {first, second});
    }
  }

  /** Logs a template at INFO. */
  public void info(String template, @Nullable Object... args) {
    if (node.admits(INFO)) {
      send(Level.INFO, template, copy(args));
    }
  }

  /** Logs any object at WARNING. */
  public void warning(@Nullable Object message) {
    if (node.admits(WARNING)) {
      send(Level.WARNING, message, LogRecord.NO_ARGS);
    }
  }

  /** Logs at WARNING what the supplier returns, calling it only if the level is enabled. */
  public void warning(Supplier<?> message) {
    if (node.admits(WARNING)) {
      send(Level.WARNING, message, LogRecord.NO_ARGS);
    }
  }

  /** Logs a template at WARNING. */
  public void warning(String template, @Nullable Object arg) {
    if (node.admits(WARNING)) {
      send(Level.WARNING, template, new @Nullable Object[] {arg});
    }
  }

  /** Logs a template at WARNING, calling the supplier only if the level is enabled. */
  public void warning(String template, Supplier<?> arg) {
    warning(template, (Object) arg);
  }

  /** Logs a template at WARNING. */
  public void warning(String template, @Nullable Object first, @Nullable Object second) {
    if (node.admits(WARNING)) {
      send(Level.WARNING, template, new @Nullable Object[] {first, second});
    }
  }

  /** Logs a template at WARNING. */
  public void warning(String template, @Nullable Object... args) {
    if (node.admits(WARNING)) {
      send(Level.WARNING, template, copy(args));
    }
  }

  /** Logs any object at ERROR. */
  public void error(@Nullable Object message) {
    if (node.admits(ERROR)) {
      send(Level.ERROR, message, LogRecord.NO_ARGS);
    }
  }

  /** Logs at ERROR what the supplier returns, calling it only if the level is enabled. */
  public void error(Supplier<?> message) {
    if (node.admits(ERROR)) {
      send(Level.ERROR, message, LogRecord.NO_ARGS);
    }
  }

  /** Logs a template at ERROR. */
  public void error(String template, @Nullable Object arg) {
    if (node.admits(ERROR)) {
      send(Level.ERROR, template, new @Nullable Object[] {arg});
    }
  }

  /** Logs a template at ERROR, calling the supplier only if the level is enabled. */
  public void error(String template, Supplier<?> arg) {
    error(template, (Object) arg);
  }

  /** Logs a template at ERROR. */
  public void error(String template, @Nullable Object first, @Nullable Object second) {
    if (node.admits(ERROR)) {
      send(Level.ERROR, template, new @Nullable Object[] {first, second});
    }
  }

  /** Logs a template at ERROR. */
  public void error(String template, @Nullable Object... args) {
    if (node.admits(ERROR)) {
      send(Level.ERROR, template, copy(args));
    }
  }

  /** Logs any object at CRITICAL. */
  public void critical(@Nullable Object message) {
    if (node.admits(CRITICAL)) {
      send(Level.CRITICAL, message, LogRecord.NO_ARGS);
    }
  }

  /** Logs at CRITICAL what the supplier returns, calling it only if the level is enabled. */
  public void critical(Supplier<?> message) {
    if (node.admits(CRITICAL)) {
      send(Level.CRITICAL, message, LogRecord.NO_ARGS);
    }
  }

  /** Logs a template at CRITICAL. */
  public void critical(String template, @Nullable Object arg) {
    if (node.admits(CRITICAL)) {
      send(Level.CRITICAL, template, new @Nullable Object[] {arg});
    }
  }

  /** Logs a template at CRITICAL, calling the supplier only if the level is enabled. */
  public void critical(String template, Supplier<?> arg) {
    critical(template, (Object) arg);
  }

  /** Logs a template at CRITICAL. */
  public void critical(String template, @Nullable Object first, @Nullable Object second) {
    if (node.admits(CRITICAL)) {
      send(Level.CRITICAL, template, new @Nullable Object[] {first, second});
    }
  }

  /** Logs a template at CRITICAL. */
  public void critical(String template, @Nullable Object... args) {
    if (node.admits(CRITICAL)) {
      send(Level.CRITICAL, template, copy(args));
    }
  }

  /** Logs an exception at ERROR, with its description as the message. */
  public void exception(Throwable thrown) {
    error(thrown);
  }

  /** Logs a template and an exception at ERROR. The exception is the last argument. */
  public void exception(String template, @Nullable Object... argsThenThrowable) {
    error(template, argsThenThrowable);
  }

  /** Logs any object, or a template with its arguments, at any level. */
  public void log(Level level, @Nullable Object message, @Nullable Object... args) {
    if (isEnabledFor(level)) {
      send(level, message, copy(args));
    }
  }

  /** Starts a call that has fields or other options. It costs nothing if the level is disabled. */
  public LogCall at(Level level) {
    return isEnabledFor(level) ? new LogCall(node, level, fields) : LogCall.DISABLED;
  }

  /** Passes a record to this logger's filters and handlers, whatever its level. */
  public void handle(LogRecord record) {
    node.handle(record, LoggerNode.AT_FILTERS);
  }

  private void send(Level level, @Nullable Object message, @Nullable Object[] args) {
    Throwable thrown = thrownIn(message, args);
    node.log(level, message, trim(message, args), false, thrown, fields, null, 0, false);
  }

  /** The caller may reuse its array; copying also lets the JIT drop that of a disabled call. */
  static @Nullable Object[] copy(@Nullable Object @Nullable [] args) {
    return args == null ? new Object[1] : Arrays.copyOf(args, args.length, Object[].class);
  }

  static @Nullable Throwable thrownIn(@Nullable Object message, @Nullable Object[] args) {
    Object last = args.length == 0 ? message : args[args.length - 1];
    return last instanceof Throwable thrown ? thrown : null;
  }

  /** Takes a trailing exception out of the arguments, unless the template has a place for it. */
  static @Nullable Object[] trim(@Nullable Object message, @Nullable Object[] args) {
    boolean spare =
        args.length > 0
            && args[args.length - 1] instanceof Throwable
            && !(message instanceof String text
                && PercentTemplate.of(text).takesObjectAt(args.length));
    return spare ? Arrays.copyOf(args, args.length - 1) : args;
  }

  /** This logger with a field on each record, as Python's {@code LoggerAdapter}. */
  public Logger with(String key, @Nullable Object value) {
    return new Logger(node, fields.with(key, value));
  }

  /** This logger with these fields on each record. */
  public Logger with(Map<String, ? extends @Nullable Object> more) {
    return new Logger(node, fields.withAll(Fields.of(more)));
  }

  /** The dotted name. The root's is "root". */
  public String name() {
    return node.name.toString();
  }

  /** The nearest ancestor that has been asked for, or null for the root. */
  public @Nullable Logger parent() {
    LoggerNode above = node.parent;
    while (above != null && !above.requested) {
      above = above.parent;
    }
    return above == null ? null : above.logger;
  }

  /** The descendant with this suffix. It keeps the fields from {@link #with}. */
  public Logger getChild(String suffix) {
    Logger child = node.tree.getLogger(node.parent == null ? suffix : name() + "." + suffix);
    return fields.isEmpty() ? child : new Logger(child.node, fields);
  }

  /** Whether a call at this level would make a record. */
  public boolean isEnabledFor(Level level) {
    return node.admits(level.value());
  }

  /** This logger's own level: {@link Level#NOTSET} if it uses an ancestor's. */
  public Level level() {
    return node.level;
  }

  /** The first level that is set, from this logger up. */
  public Level effectiveLevel() {
    return node.effectiveLevel();
  }

  /** Sets this logger's own level. */
  public void setLevel(Level level) {
    Objects.requireNonNull(level, "level");
    node.tree.beginChange();
    try {
      node.level = level;
    } finally {
      node.tree.endChange(node);
    }
  }

  /** Whether records go on to the ancestors' handlers. They do by default. */
  public boolean propagates() {
    return node.propagates;
  }

  /** Sets whether records go on to the ancestors' handlers. */
  public void setPropagate(boolean propagate) {
    node.tree.beginChange();
    try {
      node.propagates = propagate;
    } finally {
      node.tree.endChange(null);
    }
  }

  /** Whether this logger is switched off. Its descendants are not affected. */
  public boolean isDisabled() {
    return node.disabled;
  }

  /** Switches this logger off or on. */
  public void setDisabled(boolean disabled) {
    node.tree.beginChange();
    try {
      node.disabled = disabled;
    } finally {
      node.tree.endChange(node);
    }
  }

  /** This logger's own handlers. */
  public List<Handler> handlers() {
    return node.handlers;
  }

  /** Whether a record would find a handler, here or by propagation. */
  public boolean hasHandlers() {
    return !node.reachableHandlers().isEmpty();
  }

  /** Adds a handler, unless it is there already. */
  public void addHandler(Handler handler) {
    node.tree.beginChange();
    try {
      List<Handler> changed = new ArrayList<>(node.handlers);
      if (!changed.contains(handler)) {
        changed.add(handler);
      }
      node.handlers = List.copyOf(changed);
    } finally {
      node.tree.endChange(null);
    }
  }

  /** Removes a handler, without closing it. */
  public void removeHandler(Handler handler) {
    node.tree.beginChange();
    try {
      List<Handler> changed = new ArrayList<>(node.handlers);
      changed.remove(handler);
      node.handlers = List.copyOf(changed);
    } finally {
      node.tree.endChange(null);
    }
  }

  /** The filters. As in Python, they see this logger's own records, and not its descendants'. */
  public List<Filter> filters() {
    return node.filters.filters;
  }

  /** Adds a filter, unless it is there already. */
  public void addFilter(Filter filter) {
    node.tree.beginChange();
    try {
      node.filters = node.filters.with(filter);
    } finally {
      node.tree.endChange(null);
    }
  }

  /** Removes a filter. */
  public void removeFilter(Filter filter) {
    node.tree.beginChange();
    try {
      node.filters = node.filters.without(filter);
    } finally {
      node.tree.endChange(null);
    }
  }

  @Override
  public String toString() {
    return "Logger '" + name() + "' (" + effectiveLevel() + ")";
  }
}
