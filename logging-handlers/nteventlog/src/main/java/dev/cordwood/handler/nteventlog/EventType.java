package dev.cordwood.handler.nteventlog;

import dev.cordwood.Level;

/** The kinds of event, with the values of Windows's {@code EVENTLOG_} constants. */
public enum EventType {
  /** A significant problem. */
  ERROR(0x01),
  /** A possible problem to come. */
  WARNING(0x02),
  /** Normal operation. */
  INFORMATION(0x04),
  /** An audited access that succeeded. */
  AUDIT_SUCCESS(0x08),
  /** An audited access that failed. */
  AUDIT_FAILURE(0x10);

  final int value;

  EventType(int value) {
    this.value = value;
  }

  /** The default mapping: an error from ERROR up, a warning from WARNING up, else information. */
  public static EventType of(Level level) {
    return level.isAtLeast(Level.ERROR)
        ? ERROR
        : level.isAtLeast(Level.WARNING) ? WARNING : INFORMATION;
  }
}
