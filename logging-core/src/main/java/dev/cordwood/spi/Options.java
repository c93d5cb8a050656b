package dev.cordwood.spi;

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
   * Returns an exception, to be thrown, that points to the option's line. The problem continues a
   * sentence that starts with the option's name, such as "must be positive".
   */
  IllegalArgumentException invalid(Option<?> option, String problem);

  /** Warns of something legal that looks like a slip, in a sentence as for {@link #invalid}. */
  void warn(Option<?> option, String problem);

  /** Runs the action once the whole config has loaded, before any record reaches its handlers. */
  void whenApplied(Runnable action);
}
