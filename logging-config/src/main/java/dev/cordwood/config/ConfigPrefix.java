package dev.cordwood.config;

import org.jspecify.annotations.Nullable;

/**
 * Gives a meaning to values such as {@code vault://smtp/password}, as {@code ext://} and {@code
 * cfg://} have one. Implementations are found by {@link java.util.ServiceLoader}, or passed to
 * {@link LoggingConfig#prefix}. A value whose prefix nobody claims is left as it is.
 */
public interface ConfigPrefix {
  /**
   * Returns the word before {@code ://}.
   *
   * @return lower-case letters, such as {@code vault}
   */
  String name();

  /**
   * Looks a value up. This is also called when a config is only checked.
   *
   * @param reference what follows {@code ://}
   * @return a string, number, boolean, list or map, or an object of the type that the option takes
   * @throws Exception if there is no such value; the message is shown, so keep secrets out of it
   */
  @Nullable Object resolve(String reference) throws Exception;
}
