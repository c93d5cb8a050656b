package dev.cordwood.spi;

import java.io.BufferedReader;
import java.io.File;
import java.io.FileReader;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** The machine that this JVM runs on. */
public final class Host {
  private static volatile @Nullable String name;

  private Host() {}

  /**
   * The host's name, or "localhost" while that cannot be found. The first call may be slow, so make
   * it when the plugin is built.
   */
  public static String name() {
    String known = name;
    if (known == null) {
      try {
        known = find();
        name = known;
      } catch (IOException | RuntimeException unknown) {
        return "localhost";
      }
    }
    return known;
  }

  private static String find() throws IOException {
    // The JDK's way also resolves the name, which can take seconds or fail.
    File kernel = new File("/proc/sys/kernel/hostname");
    if (!kernel.canRead()) {
      return InetAddress.getLocalHost().getHostName();
    }
    try (BufferedReader in = new BufferedReader(new FileReader(kernel, StandardCharsets.UTF_8))) {
      return in.readLine().strip();
    }
  }
}
