package dev.cordwood.handler.file;

/** When a file's size is compared with its limit. */
public enum SizeCheck {
  /** Before a record is added, so that files stay below the limit, as in Python. */
  BEFORE,

  /**
   * After a record is added, so that a file may exceed the limit by its last record, as in Logback.
   */
  AFTER
}
