package dev.cordwood.config.format;

/**
 * Says that one piece of a config cannot be read or used. Whoever catches it notes the error and
 * goes on with the next piece, so that one run finds all the errors. Programs never see it: they
 * get a {@link dev.cordwood.config.ConfigException} that lists those errors.
 */
public final class RefusalException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final int line;
  private final String reason;
  private final boolean fatal;

  /**
   * Refuses one piece of the config.
   *
   * @param line a {@linkplain ConfigInput#line line}, or 0 if there is none
   * @param reason what is wrong, and how to fix it. It must quote no secret.
   */
  public RefusalException(int line, String reason) {
    this(line, reason, false);
  }

  private RefusalException(int line, String reason, boolean fatal) {
    super(reason, null, false, false);
    this.line = line;
    this.reason = reason;
    this.fatal = fatal;
  }

  /** Returns an exception that refuses the whole config at once. */
  public static RefusalException fatal(int line, String reason) {
    return new RefusalException(line, reason, true);
  }

  /** The line that it is about. */
  public int line() {
    return line;
  }

  /** What is wrong, and the fix. */
  public String reason() {
    return reason;
  }

  /** Whether it refuses the whole config. Whoever catches such an exception must throw it again. */
  public boolean isFatal() {
    return fatal;
  }
}
