package dev.cordwood.handler.delivery.internal;

import java.io.IOException;
import java.time.Duration;

/** The destination has said when to come back. Not even a close tries sooner. */
public final class RetryLater extends IOException {
  private static final long serialVersionUID = 1;

  final Duration delay;

  public RetryLater(String message, Duration delay) {
    super(message);
    this.delay = delay;
  }
}
