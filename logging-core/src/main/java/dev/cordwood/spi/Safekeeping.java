package dev.cordwood.spi;

/**
 * A handler that can keep records safe without delivering them, as one with a spool can.
 *
 * <p>The collector acknowledges records only when they would outlive its process. It calls {@link
 * #makeRecordsSafe} on a handler that has this interface. Any other handler it flushes, and it
 * treats the records that are still pending after that as unsafe.
 */
public interface Safekeeping {
  /**
   * Makes the records accepted so far outlive a kill of the process, within a time limit. Records
   * that are held only in case they are wanted, as in a ring, are exempt. A handler that wraps
   * others only has to pass its records on, since its targets are asked next.
   *
   * @return whether the records would now outlive a kill
   */
  boolean makeRecordsSafe();

  /** The size of the handler's spool on disk, or -1 if it has none. This must not wait. */
  default long spoolBytes() {
    return -1;
  }
}
