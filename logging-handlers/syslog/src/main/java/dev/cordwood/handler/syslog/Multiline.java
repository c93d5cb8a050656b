package dev.cordwood.handler.syslog;

/** What becomes of a message of several lines, such as one with a stack trace. */
public enum Multiline {
  /** It is sent whole, with its line feeds. */
  KEEP,

  /** Each line is sent as a numbered part, indented with spaces, so a log file stays readable. */
  SPLIT
}
