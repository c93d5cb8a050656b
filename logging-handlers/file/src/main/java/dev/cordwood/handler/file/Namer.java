package dev.cordwood.handler.file;

import java.nio.file.Path;

/**
 * Chooses the names of rotated files, as Python's {@code namer} does.
 *
 * <p>It is also asked about files that exist already, to find those that have expired. So it must
 * always give one answer for one name, give different answers for different names, and leave a date
 * as it is. It runs while the file is locked: keep it quick, and take no locks in it.
 */
@FunctionalInterface
public interface Namer {
  /**
   * Returns the name to use. A relative one is taken from the log file's folder.
   *
   * @param standard the absolute name that would be used otherwise, such as {@code app.log.1}
   */
  Path name(Path standard);
}
