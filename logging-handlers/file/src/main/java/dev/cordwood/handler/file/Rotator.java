package dev.cordwood.handler.file;

import java.io.IOException;
import java.nio.file.Path;

/**
 * Turns the log file into a rotated one, in place of a rename, as Python's {@code rotator} does.
 *
 * <p>It runs while the file is locked, so every thread that writes to the file waits for it. It
 * must take no lock that such a thread may hold.
 */
@FunctionalInterface
public interface Rotator {
  /**
   * Moves the records away, leaving the source deleted or empty.
   *
   * @param source the log file, which is closed
   * @param destination a name that is free
   * @throws IOException to have it reported; the log file is kept, and rotated later
   */
  void rotate(Path source, Path destination) throws IOException;
}
