package dev.cordwood.handler.syslog;

/** What becomes of a message that is longer than {@code maxLength}. */
public enum Oversize {
  /** It is sent in parts, each starting with a mark such as {@code [2/9#5f3a09c1]}. */
  SPLIT,

  /** It is cut, ends with {@code [truncated N bytes]}, and is counted. */
  TRUNCATE
}
