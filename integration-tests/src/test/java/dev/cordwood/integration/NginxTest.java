package dev.cordwood.integration;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cordwood.Handler;
import dev.cordwood.LoggerTree;
import dev.cordwood.config.LoggingConfig;
import dev.cordwood.testing.Certificates;
import dev.cordwood.testing.Command;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NginxTest {
  private static final int RECORDS = 100_000;

  @TempDir Path folder;
  private Certificates certificates;
  private int port;

  /** For each line "from to" on stdin, logs those numbers. At the end it exits, closing nothing. */
  static final class Sender {
    public static void main(String[] args) throws IOException {
      LoggerTree tree = LoggerTree.create();
      LoggingConfig.of(Path.of(args[0])).applyTo(tree);
      BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        String[] range = line.split(" ", -1);
        IntStream.range(Integer.parseInt(range[0]), Integer.parseInt(range[1]))
            .forEach(number -> tree.root().warning("%d", number));
      }
    }
  }

  @BeforeEach
  void prepare() throws Exception {
    certificates = Certificates.create(folder);
    port = ServerContainer.freePort();
    ServerContainer.copyResource("http_receiver.py", folder);
  }

  @Test
  void everyRecordArrivesAcrossAnOutageAndARestartOfTheSender() throws Exception {
    String config = config("body: ndjson, gzip: true, caller: false").toString();
    Command command = Command.java(Sender.class, config);
    Process first = command.builder().redirectError(folder.resolve("stderr").toFile()).start();
    Process second = null;
    try {
      try (ServerContainer server = start()) {
        order(first, 0, 50_000);
        server.await("some arrive", () -> received().size() > 5000);
      }
      order(first, 50_000, 80_000);
      first.getOutputStream().close();
      assertThat(first.waitFor()).isZero();
      assertThat(received()).hasSizeLessThanOrEqualTo(50_000);
      second = command.builder().start();
      order(second, 80_000, RECORDS);
      try (ServerContainer server = start()) {
        server.await("the last arrives", () -> received().contains("" + (RECORDS - 1)));
      }
    } finally {
      first.destroyForcibly().waitFor();
      if (second != null) {
        second.destroyForcibly().waitFor();
      }
    }
    // Only the batch whose answer the outage cut off may come twice.
    assertThat(received().size()).isBetween(RECORDS, RECORDS + 1000);
    assertThat(received().stream().distinct().mapToInt(Integer::parseInt).toArray())
        .isEqualTo(IntStream.range(0, RECORDS).toArray());
  }

  @Test
  void aFormArrivesAndOneThatNginxFindsTooLongIsCountedAsLost() throws IOException {
    LoggerTree tree = LoggerTree.create();
    try (ServerContainer server = start();
        Handler handler = LoggingConfig.of(config("method: GET")).applyTo(tree).get("web")) {
      tree.root().error("x".repeat(5000));
      tree.root().error("naïve & %s", "🌲");
      server.await("the notice", () -> received().size() == 2);
      assertThat(received()).containsExactly("naïve & 🌲", "HTTPHandler 'web' lost 1 record");
      assertThat(handler.counters().lost()).isEqualTo(1);
    }
  }

  private Path config(String options) throws IOException {
    String yaml =
        """
        version: 1
        handlers:
          web: {class: logging.handlers.HTTPHandler, url: "https://127.0.0.1:%d/log", token: sesame,
            caFile: '%s', certFile: '%s', keyFile: '%s', spool: '%s', retryMax: 0.2, %s}
        root: {handlers: [web]}
        """;
    Certificates.Identity me = certificates.client();
    Path spool = folder.resolve("spool");
    return Files.writeString(
        folder.resolve("logging.yaml"),
        yaml.formatted(port, certificates.ca(), me.certificate(), me.key(), spool, options));
  }

  private static void order(Process sender, int from, int to) throws IOException {
    sender.getOutputStream().write((from + " " + to + "\n").getBytes(UTF_8));
    sender.getOutputStream().flush();
  }

  private ServerContainer start() throws IOException {
    Certificates.Identity identity = certificates.server();
    ServerContainer server =
        ServerContainer.start(
            folder,
            "python3",
            "http_receiver.py",
            "" + port,
            identity.certificate().toString(),
            identity.key().toString(),
            certificates.ca().toString());
    server.awaitPort(port);
    return server;
  }

  private List<String> received() throws IOException {
    return Files.readAllLines(folder.resolve("received.log"));
  }
}
