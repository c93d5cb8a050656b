package dev.cordwood.collector.internal.net;

/** One port. It is bound when it is made, and takes nothing until it is started. */
interface Listener {
  /** How long, at shutdown, a sender that does not pause may go on. */
  long GRACE_NANOS = 2_000_000_000L;

  /** How often a thread that waits on a port looks whether the collector is closing. */
  int POLL_MILLIS = 100;

  int port();

  void start();

  /** Stops taking new clients, and lets the present ones finish. Does not wait. */
  void beginClosing();

  /** Whether all that was received has gone to the handlers, after {@link #beginClosing}. */
  boolean isDrained();

  /** Frees the port, and drops whoever is left. */
  void close();
}
