package dev.cordwood.handler.syslog;

import dev.cordwood.Level;

/** How urgent a syslog message is; the RFCs call it the severity. */
public enum Priority {
  /** The system is unusable. */
  EMERG(0),
  /** Someone must act at once. */
  ALERT(1),
  /** A critical condition. */
  CRIT(2),
  /** An error. */
  ERR(3),
  /** A warning. */
  WARNING(4),
  /** Normal, but significant. */
  NOTICE(5),
  /** Information. */
  INFO(6),
  /** Detail for debugging. */
  DEBUG(7);

  private final int code;

  Priority(int code) {
    this.code = code;
  }

  /** The number in the protocol, and in C. */
  public int code() {
    return code;
  }

  /**
   * The default mapping: Python's for the standard levels, and for any other level that of the
   * nearest standard one. A level halfway between two, such as 25, goes with the lower.
   */
  public static Priority nearest(Level level) {
    int value = level.value();
    return value <= 15
        ? DEBUG
        : value <= 25 ? INFO : value <= 35 ? WARNING : value <= 45 ? ERR : CRIT;
  }

  /**
   * Reads any of Python's names, such as {@code err}, {@code error} or {@code LOG_ERR}, in any
   * letter case, or a code.
   *
   * @throws IllegalArgumentException if it is neither
   */
  public static Priority parse(String text) {
    String name = Names.normalize(text);
    return switch (name) {
      case "PANIC" -> EMERG;
      case "CRITICAL" -> CRIT;
      case "ERROR" -> ERR;
      case "WARN" -> WARNING;
      default -> Names.find("priority", text, name, values(), Priority::code);
    };
  }
}
