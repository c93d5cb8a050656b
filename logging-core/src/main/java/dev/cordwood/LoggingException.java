package dev.cordwood;

import org.jspecify.annotations.Nullable;

/** Thrown by a logging call under {@link ErrorPolicy#STRICT}, and never otherwise. */
public final class LoggingException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Says what failed and, if known, why. */
  public LoggingException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
