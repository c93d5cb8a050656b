package dev.cordwood.handler.syslog;

/** How one message is told from the next on a stream; see RFC 6587. */
public enum Framing {
  /** Its length comes first. The default for TCP and TLS. */
  OCTETS,

  /** A line feed follows it, so a message of several lines is sent as several parts. */
  NEWLINE,

  /** A NUL follows it, as Python and the C library send. The default for a Unix socket. */
  NUL
}
