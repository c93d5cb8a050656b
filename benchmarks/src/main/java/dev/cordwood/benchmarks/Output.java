package dev.cordwood.benchmarks;

/** Where the records go and when they are written: what every library is set up to do alike. */
public enum Output {
  /** Text, written before the call returns. */
  FLUSHED,
  /** Text, through the library's buffer. */
  BUFFERED,
  /** Text, copied to mapped memory before the call returns. */
  MAPPED,

  /** For Log4j: its largest region, so that it never stops to map the next. */
  MAPPED_AT_ONCE,
  /** Buffered text behind a blocking queue of 16,384 records. */
  QUEUED,
  /** Buffered text with the caller's method and line. */
  CALLER,
  /** Buffered JSON, with Logstash's seven members. */
  JSON,
  /** That JSON over TCP, in the way that the library's own appender works. */
  TCP,
  /** That JSON over TCP behind Log4j's async loggers, since its appender has no thread. */
  QUEUED_TCP,

  /** Text to stdout, which is a pipe, written before the call returns. */
  PIPE,

  /** JSON to that pipe, written before the call returns. */
  JSON_PIPE,

  /** JSON to that pipe without waiting, and with nothing dropped: the peers' async consoles. */
  BUFFERED_PIPE,

  /** Buffered text in a pattern with <code>%logger{36}</code> and {@code %X}. */
  USUAL_PATTERN,

  /** That pattern, written before the call returns. */
  FLUSHED_USUAL_PATTERN,

  /** Buffered text in the pattern of Spring Boot's console, from Boot's own file. */
  BOOT_LINE,

  /** For Cordwood: buffered text, with a level rule that no call matches. */
  RULED,

  /** For Cordwood: a flight recorder that holds every record, and never writes one. */
  RECORDER;

  static final int QUEUE_SIZE = 16_384;

  boolean isFlushedFile() {
    return this == FLUSHED || this == FLUSHED_USUAL_PATTERN;
  }

  boolean isMapped() {
    return this == MAPPED || this == MAPPED_AT_ONCE;
  }

  boolean isPipe() {
    return this == PIPE || this == JSON_PIPE || this == BUFFERED_PIPE;
  }

  boolean isJson() {
    return this == JSON || this == JSON_PIPE || this == BUFFERED_PIPE || isTcp();
  }

  /** Whether a peer needs its queue for this. */
  boolean isQueued() {
    return this == QUEUED || this == QUEUED_TCP || this == BUFFERED_PIPE;
  }

  boolean isTcp() {
    return this == TCP || this == QUEUED_TCP;
  }
}
