package dev.cordwood.spi;

import dev.cordwood.Handler;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The values that a config gives a factory, converted to their declared types. Only Cordwood
 * implements this.
 */
public interface Options {
  /** The option's value, else its default, else null. A null in the config counts as not given. */
  <T> @Nullable T find(Option<T> option);

  /** The value of an option that is required or has a default. */
  default <T> T get(Option<T> option) {
    T value = find(option);
    if (value == null) {
      throw invalid(option, "is required");
    }
    return value;
  }

  /** Whether the config gives the option a value. */
  boolean isSet(Option<?> option);

  /**
   * Passes the option's value to the action, such as a builder's method, if the config gives one.
   * The option's default is not passed.
   */
  default <T> void ifSet(Option<T> option, Consumer<? super T> action) {
    if (isSet(option)) {
      action.accept(get(option));
    }
  }

  /**
   * Returns an {@link OptionException}, to be thrown. The problem continues a sentence that starts
   * with the option's name, such as "must be positive".
   */
  IllegalArgumentException invalid(Option<?> option, String problem);

  /**
   * Warns of a value that is legal but looks like a mistake. The problem is worded as for {@link
   * #invalid}.
   */
  void warn(Option<?> option, String problem);

  /** Warns of something about the entry as a whole, in a sentence of its own. */
  default void warn(String problem) {}

  /** Runs the action once the whole config has loaded, before any record reaches its handlers. */
  void whenApplied(Runnable action);

  /**
   * If the handler being created replaces one of the same name, gives that one to the action. It
   * runs in turn with the {@link #whenApplied} actions. The old handler, which may be of any class,
   * is still open then, and is closed soon afterwards.
   */
  default void whenReplacing(Consumer<? super Handler> action) {}

  /**
   * Whether this config is the one that the program starts with. If {@link PluginFactory#create}
   * fails at start-up, the rest of the config is applied, and {@code create} is called again until
   * it works. A handler that can wait for its destination by itself may prefer that to failing. At
   * any other time, a failure refuses the whole config.
   */
  default boolean isStartUp() {
    return false;
  }

  /**
   * Whether a {@link HandlerTemplate} has made a handler for the same key before. The new handler
   * must then skip what it would do at a first start, such as emptying its file.
   */
  default boolean isReopening() {
    return false;
  }
}
