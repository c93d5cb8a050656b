package dev.cordwood.collector.internal.net;

/** An HTTP request that gets an error for an answer. The message is the body. */
final class Refusal extends Exception {
  private static final long serialVersionUID = 1L;

  final int status;

  Refusal(int status, String reason) {
    super(reason, null, false, false);
    this.status = status;
  }

  String reason() {
    return String.valueOf(getMessage());
  }
}
