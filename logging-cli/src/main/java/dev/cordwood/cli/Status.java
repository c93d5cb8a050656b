package dev.cordwood.cli;

/** The command's exit statuses. */
final class Status {
  /** Nothing was lost. What waits in a spool is not lost. */
  static final int OK = 0;

  static final int RECORDS_LOST = 1;

  /** The command line or the config is wrong. */
  static final int BAD_USAGE = 2;

  private Status() {}
}
