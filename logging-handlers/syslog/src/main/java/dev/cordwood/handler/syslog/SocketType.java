package dev.cordwood.handler.syslog;

/** Python's {@code SOCK_DGRAM} and {@code SOCK_STREAM}. */
public enum SocketType {
  /** UDP, or a Unix datagram socket. */
  DGRAM,

  /** TCP, or a Unix stream socket. */
  STREAM
}
