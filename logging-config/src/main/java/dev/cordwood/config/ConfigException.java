package dev.cordwood.config;

import java.util.List;

/**
 * A config was refused, and nothing was changed. The message has a line for each error and warning,
 * in the form {@code FILE:LINE: what is wrong, and the fix}.
 */
public final class ConfigException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** An array, which unlike a list is sure to be serializable. */
  private final String[] errors;

  ConfigException(List<String> errors, List<String> withWarnings) {
    super(String.join("\n", withWarnings));
    this.errors = errors.toArray(new String[0]);
  }

  /**
   * Returns the errors, without the warnings.
   *
   * @return at least one line
   */
  public List<String> errors() {
    return List.of(errors);
  }
}
