package dev.cordwood;

import dev.cordwood.internal.Fields;
import dev.cordwood.internal.Reporter;
import dev.cordwood.internal.ThreadState;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import org.jspecify.annotations.Nullable;

/**
 * Fields that every record of the current thread gets. SLF4J's MDC is the same context.
 *
 * <pre>{@code
 * try (LogContext.Scope scope = LogContext.with("request", id)) {
 *   log.info("started");
 * }
 * }</pre>
 *
 * <p>A new thread starts with none. To carry the context along, wrap the task or the executor.
 */
public final class LogContext {
  /**
   * Is told when a scope sets a field and when that scope closes, on the thread of the scope. A
   * handler can use it to learn that a request has ended. It is not told of {@link #put} or {@link
   * #remove}.
   */
  public interface Listener {
    /** A scope has set the field. */
    default void opened(String key, @Nullable Object value) {}

    /** The scope that set the field has closed. */
    default void closed(String key, @Nullable Object value) {}
  }

  private static final List<Listener> LISTENERS = new CopyOnWriteArrayList<>();

  private static final String LEVEL_FIELD = "logLevel";
  private static final Map<Level, LevelRule> LEVEL_RULES = new ConcurrentHashMap<>();

  private LogContext() {}

  /** Undoes one {@link #with}. Close it on the thread that opened it. */
  public static final class Scope implements AutoCloseable {
    private final ThreadState state = ThreadState.current();
    private final Fields before = state.context;
    private final Fields added;
    private boolean closed;

    private Scope(Fields added) {
      this.added = added;
      state.context = before.withAll(added);
      tellListeners(true);
    }

    private void tellListeners(boolean opened) {
      for (int i = 0; i < added.size() && !LISTENERS.isEmpty(); i++) {
        for (Listener listener : LISTENERS) {
          try {
            if (opened) {
              listener.opened(added.keyAt(i), added.valueAt(i));
            } else {
              listener.closed(added.keyAt(i), added.valueAt(i));
            }
          } catch (Throwable failure) {
            Reporter.PIPELINE.report("a listener of LogContext failed", failure);
          }
        }
      }
    }

    /** Gives this scope's keys their earlier values back. */
    @Override
    public void close() {
      if (closed) {
        return;
      }
      for (int i = 0; i < added.size(); i++) {
        String key = added.keyAt(i);
        Fields now = state.context;
        state.context = before.containsKey(key) ? now.with(key, before.get(key)) : now.without(key);
      }
      closed = true;
      tellListeners(false);
    }
  }

  /** Sets a field until the scope is closed. */
  public static Scope with(String key, @Nullable Object value) {
    return new Scope(Fields.EMPTY.with(key, value));
  }

  /** Sets fields until the scope is closed. */
  public static Scope with(Map<String, ? extends @Nullable Object> fields) {
    return new Scope(Fields.of(fields));
  }

  /**
   * Lowers the level of the default tree's loggers, for this context, until the scope is closed.
   *
   * <p>It sets the field {@code logLevel}, so the lower level travels wherever the context does.
   * The first use adds a {@link LevelRule} for that field. The rule is never removed, because a
   * copy of the context may still be in use.
   */
  public static Scope withLevel(Level level) {
    LevelRule rule =
        LEVEL_RULES.computeIfAbsent(
            level, key -> LevelRule.of(LEVEL_FIELD, List.of(key.name()), key));
    if (!Logging.tree().levelRules().contains(rule)) {
      Logging.tree().addLevelRule(rule);
    }
    return with(LEVEL_FIELD, rule.values().get(0));
  }

  /**
   * Sets a field until it is removed, as {@code MDC.put} does. Prefer {@link #with}, whose scope
   * removes the field for you.
   */
  public static void put(String key, @Nullable Object value) {
    ThreadState state = ThreadState.current();
    state.context = state.context.with(key, value);
  }

  /** Removes a field. */
  public static void remove(String key) {
    ThreadState state = ThreadState.current();
    state.context = state.context.without(key);
  }

  /** Replaces all of the thread's fields. A map from {@link #current} is not copied. */
  public static void replace(Map<String, ? extends @Nullable Object> fields) {
    ThreadState.current().context = Fields.of(fields);
  }

  /** The current thread's fields, as an immutable map. */
  public static Map<String, @Nullable Object> current() {
    return ThreadState.current().context;
  }

  /** A task that runs, on any thread, in the context that this thread has now. */
  public static Runnable wrap(Runnable task) {
    Fields captured = ThreadState.current().context.freeze();
    return () -> {
      Fields own = swap(captured);
      try {
        task.run();
      } finally {
        ThreadState.current().context = own;
      }
    };
  }

  /** A task that runs, on any thread, in the context that this thread has now. */
  public static <T extends @Nullable Object> Callable<T> wrap(Callable<T> task) {
    Fields captured = ThreadState.current().context.freeze();
    return () -> {
      Fields own = swap(captured);
      try {
        return task.call();
      } finally {
        ThreadState.current().context = own;
      }
    };
  }

  /** An executor that runs each task in the context of the thread that submitted it. */
  public static Executor carriedInto(Executor executor) {
    return task -> executor.execute(wrap(task));
  }

  /** An executor service that runs each task in the context of the thread that submitted it. */
  public static ExecutorService carriedInto(ExecutorService executor) {
    return new ContextExecutorService(executor);
  }

  /** Adds a listener for the scopes of all threads. */
  public static void addListener(Listener listener) {
    LISTENERS.add(listener);
  }

  /** Removes a listener. */
  public static void removeListener(Listener listener) {
    LISTENERS.remove(listener);
  }

  private static Fields swap(Fields context) {
    ThreadState state = ThreadState.current();
    Fields own = state.context;
    state.context = context;
    return own;
  }
}
