package dev.cordwood;

/** When a file handler's records leave the process, and so what they survive. */
public enum Flush {
  /** Written before the call returns. Survives a crash of the process. The default. */
  RECORD,

  /** Written within a second, and at once from ERROR up. A crash loses that last second. */
  BUFFERED,

  /**
   * Copied to a memory-mapped side file before the call returns, and written in batches. Survives a
   * crash of the process, not a power cut. Needs {@code logging-handler-file}.
   */
  JOURNAL,

  /** Written and forced to the disk before the call returns. Survives a power cut. */
  FSYNC
}
