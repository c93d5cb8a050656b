package dev.cordwood.config.internal.source;

/** Abandons one piece of a config. Whoever catches it notes it and goes on with the next piece. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final int line;
  private final String reason;
  private final boolean fatal;

  /** The line is 0 if there is none. The reason must quote no secret. */
  public Refusal(int line, String reason) {
    this(line, reason, false);
  }

  private Refusal(int line, String reason, boolean fatal) {
    super(reason, null, false, false);
    this.line = line;
    this.reason = reason;
    this.fatal = fatal;
  }

  /** One that abandons the whole config. */
  public static Refusal fatal(int line, String reason) {
    return new Refusal(line, reason, true);
  }

  public int line() {
    return line;
  }

  public String reason() {
    return reason;
  }

  public boolean isFatal() {
    return fatal;
  }
}
