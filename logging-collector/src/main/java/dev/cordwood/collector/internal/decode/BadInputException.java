package dev.cordwood.collector.internal.decode;

import java.io.IOException;

/** What a sender sent is malformed, or past a limit. The message names the cause. */
public final class BadInputException extends IOException {
  private static final long serialVersionUID = 1L;

  private final boolean tooLarge;

  public BadInputException(String cause) {
    this(cause, false);
  }

  private BadInputException(String cause, boolean tooLarge) {
    super(cause);
    this.tooLarge = tooLarge;
  }

  /** The input is past a limit of size. */
  public static BadInputException tooLarge(String what, long limitBytes) {
    return new BadInputException(
        what + " is larger than the limit of " + limitBytes + " bytes", true);
  }

  public boolean isTooLarge() {
    return tooLarge;
  }
}
