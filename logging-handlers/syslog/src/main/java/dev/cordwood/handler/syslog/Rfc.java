package dev.cordwood.handler.syslog;

/** The header that a message gets. */
public enum Rfc {
  /** Python's: only {@code <PRI>} and the ident. The daemon adds the time and the host. */
  NONE("none"),

  /** The BSD header: local time to the second, host, ident and process id. */
  RFC_3164("3164"),

  /** The modern header: exact time, host, ident, process id, and extras as structured data. */
  RFC_5424("5424");

  private final String word;

  Rfc(String word) {
    this.word = word;
  }

  /** The word for it in a config. */
  @Override
  public String toString() {
    return word;
  }
}
