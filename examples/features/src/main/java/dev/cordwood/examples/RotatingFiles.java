package dev.cordwood.examples;

import dev.cordwood.Flush;
import dev.cordwood.Handler;
import dev.cordwood.Level;
import dev.cordwood.Logger;
import dev.cordwood.Logging;
import dev.cordwood.handler.file.Compression;
import dev.cordwood.handler.file.RotatingFileHandler;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** A log that rotates by size, keeps three compressed files, and would survive a crash. */
public final class RotatingFiles {
  private RotatingFiles() {}

  /** Runs the example. */
  public static void main(String[] args) throws IOException {
    Path folder = Files.createTempDirectory("orders");
    Logger log = Logging.getLogger("orders");
    log.setLevel(Level.INFO);

    try (Handler file =
        RotatingFileHandler.builder(folder.resolve("orders.log"))
            .maxBytes(100_000)
            .backupCount(3)
            .compress(Compression.GZIP)
            .flush(Flush.JOURNAL)
            .build()) {
      log.addHandler(file);
      for (int order = 1; order <= 25_000; order++) {
        log.info("order %d has shipped", order);
      }
      log.removeHandler(file);
    }

    try (Stream<Path> files = Files.list(folder)) {
      for (Path path : files.sorted().toList()) {
        System.out.println(path + ": " + Files.size(path) + " bytes");
      }
    }
  }
}
