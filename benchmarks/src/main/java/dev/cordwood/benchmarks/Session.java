package dev.cordwood.benchmarks;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One library at work in this JVM. It ends by counting the records that really arrived. */
final class Session {
  static final String LOGGER = "com.example.shop.OrderService";
  static final String TEMPLATE = "Order {} for {} was shipped in {} ms";
  static final Path SAMPLES = Path.of("benchmarks/target/samples.txt");
  private static final String IN_EVERY_RECORD = "Order ";

  final Logger logger;
  private final Library library;
  private final Output output;
  private final Path log;
  private final Path folder;
  private final @Nullable CompletableFuture<Long> linesReceived;

  Session(Library library, Output output) throws IOException {
    this.library = library;
    this.output = output;
    log =
        output.isPipe()
            ? StdoutPipe.connect()
            : Files.createTempDirectory("cordwood-benchmark").resolve("app.log");
    folder = Objects.requireNonNull(log.getParent());
    ServerSocket server =
        output.isTcp() ? new ServerSocket(0, 1, InetAddress.getLoopbackAddress()) : null;
    linesReceived = server == null ? null : CompletableFuture.supplyAsync(() -> receive(server));
    int port = server == null ? 0 : server.getLocalPort();
    library.configure(output, folder, log, port).forEach(System::setProperty);
    logger = LoggerFactory.getLogger(LOGGER);
  }

  private static long receive(ServerSocket server) {
    try (server;
        Socket client = server.accept();
        InputStream in = client.getInputStream()) {
      byte[] buffer = new byte[256 * 1024];
      long lines = 0;
      for (int length = in.read(buffer); length >= 0; length = in.read(buffer)) {
        for (int i = 0; i < length; i++) {
          lines += buffer[i] == '\n' ? 1 : 0;
        }
      }
      return lines;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Stops the library, and fails the benchmark unless exactly these records were written. */
  void finish(long expected) throws Exception {
    library.stop();
    if (output.isPipe()) {
      StdoutPipe.close();
    }
    try {
      long found = linesReceived != null ? linesReceived.get(1, TimeUnit.MINUTES) : count(log);
      if (found != expected) {
        throw new IllegalStateException(library + " wrote " + found + " records of " + expected);
      }
      if (linesReceived == null && expected > 0) {
        keepSample();
      }
    } finally {
      delete(folder);
    }
  }

  /** Keeps the first lines, so that a reader can see that the libraries did the same work. */
  private void keepSample() throws IOException {
    try (Stream<String> lines = Files.lines(log, ISO_8859_1)) {
      Stream<String> shown = lines.limit(3).map(line -> "%.500s".formatted(line));
      List<String> sample =
          Stream.concat(Stream.of("# " + output + ", " + library), shown).toList();
      Files.write(SAMPLES, sample, ISO_8859_1, CREATE, APPEND);
    }
  }

  static long count(Path log) throws IOException {
    if (!Files.exists(log)) {
      return 0;
    }
    try (BufferedReader reader = Files.newBufferedReader(log, ISO_8859_1)) {
      return reader.lines().filter(line -> line.contains(IN_EVERY_RECORD)).count();
    }
  }

  static void delete(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        Files.delete(file);
      }
    }
    Files.delete(folder);
  }
}
