package dev.cordwood;

/** What happens when logging itself fails. A lost record is counted under every policy. */
public enum ErrorPolicy {
  /** Say so on stderr: at once, then at most once a minute. The default. */
  REPORT,

  /** Say nothing. */
  SILENT,

  /**
   * For tests: the logging call throws a {@link LoggingException}, after every handler has had the
   * record. A template that does not match its arguments counts as a failure too. Failures on a
   * handler's own thread are reported.
   */
  STRICT
}
