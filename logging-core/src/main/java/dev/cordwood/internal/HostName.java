package dev.cordwood.internal;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;

/** This machine's name, found once. */
public final class HostName {
  private static final String NAME = find();

  private HostName() {}

  public static String get() {
    return NAME;
  }

  private static String find() {
    try {
      // The JDK's way also resolves the name, which can take seconds or fail.
      Path kernel = Path.of("/proc/sys/kernel/hostname");
      return Files.isReadable(kernel)
          ? Files.readAllLines(kernel).get(0).strip()
          : InetAddress.getLocalHost().getHostName();
    } catch (IOException | RuntimeException unknown) {
      return "localhost";
    }
  }
}
