package dev.cordwood.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cordwood.Handler;
import dev.cordwood.Logger;
import dev.cordwood.Logging;
import dev.cordwood.config.LoggingConfig;
import dev.cordwood.testing.Await;
import dev.cordwood.testing.Certificates;
import dev.cordwood.testing.Command;
import dev.cordwood.testing.Requires;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ServeCommandTest {
  private static final String PYTHON_SENDER =
      """
      import json, logging.config, sys
      # By default it drops a record that a busy collector keeps waiting for a second.
      logging.handlers.SocketHandler.makeSocket.__defaults__ = (120,)
      logging.config.dictConfig(json.loads(sys.argv[1]))
      for n in range(int(sys.argv[3])):
          logging.getLogger(sys.argv[2]).info('%d', n)
      """;

  @TempDir Path folder;

  @BeforeEach
  void writeConfig() throws IOException {
    Files.writeString(
        folder.resolve("collector.yaml"),
        """
        version: 1
        formatters: {plain: {format: '%(name)s %(source)s %(message)s'}}
        handlers: {file: {class: logging.FileHandler, filename: all.log, mode: w, formatter: plain, flush: buffered}}
        root: {level: INFO, handlers: [file]}
        """);
  }

  @Test
  void pythonAndJavaProcessesLogAtOnceAndEveryNumberedRecordIsInTheFile() throws Exception {
    Requires.program("python3");
    try (Served served = new Served(folder, Served.serve("-c", "collector.yaml"))) {
      String tcp =
          "'class': 'logging.handlers.SocketHandler', 'host': '127.0.0.1', 'port': " + served.tcp();
      String udp =
          "'class': 'logging.handlers.DatagramHandler', 'host': '127.0.0.1', 'port': "
              + served.udp();
      String http =
          "'class': 'logging.handlers.HTTPHandler', 'host': '127.0.0.1:"
              + served.http()
              + "', 'url': '/log'";
      // So few datagrams that all fit in the smallest buffer that a system grants.
      List<Source> sources =
          List.of(
              new Source("python.tcp", 3000, tcp),
              new Source("python.udp", 30, udp),
              new Source("python.get", 100, http),
              new Source("python.post", 100, http + ", 'method': 'POST'"),
              new Source("java.pickle", 3000, tcp),
              new Source("java.json", 3000, tcp + ", 'wire': 'json'"),
              new Source("java.udp", 30, udp),
              new Source("java.form", 100, http + ", 'method': 'POST'"),
              new Source(
                  "java.ndjson",
                  3000,
                  http + ", 'method': 'POST', 'body': 'ndjson', 'gzip': true"));
      List<CompletableFuture<Command.Result>> running = new ArrayList<>();
      for (Source source : sources) {
        running.add(
            CompletableFuture.supplyAsync(source.command()::run, task -> new Thread(task).start()));
      }
      assertThat(running).map(CompletableFuture::join).containsOnly(new Command.Result(0, "", ""));

      assertThat(served.terminate()).isZero();

      Map<String, List<String>> written =
          Files.readAllLines(folder.resolve("all.log")).stream()
              .collect(Collectors.groupingBy(line -> line.split(" ", -1)[0]));
      assertThat(written).hasSameSizeAs(sources);
      for (Source source : sources) {
        assertThat(written.get(source.name()))
            .isEqualTo(
                IntStream.range(0, source.count())
                    .mapToObj(n -> source.name() + " 127.0.0.1 " + n)
                    .toList());
      }
    }
  }

  @Test
  void sigtermStopsItWithClientsConnectedAndEverythingWritten() throws Exception {
    try (Served served = new Served(folder, Served.serve("-c", "collector.yaml"));
        Socket idle = Served.send(Integer.parseInt(served.tcp()), "");
        Socket busy =
            Served.send(Integer.parseInt(served.tcp()), "{\"msg\":\"x\"}\n".repeat(20_000))) {

      assertThat(served.terminate()).isZero();

      assertThat(Files.readAllLines(folder.resolve("all.log"))).hasSize(20_000);
      assertThat(served.err()).contains("received 20000,");
      assertThat(List.of(idle.getInputStream().read(), busy.getInputStream().read()))
          .containsOnly(-1);
    }
  }

  @Test
  void withNoConfigItPrintsEveryRecordAsText() throws Exception {
    try (Served served = new Served(folder, Served.serve())) {
      String record =
          "{'app':'shop','name':'cart','levelno':10,'msg':'a\\u001b[2J','user':'b\\nc','exc_text':'KeyError'}\n";
      Served.send(Integer.parseInt(served.tcp()), record.replace('\'', '"')).close();

      assertThat(served.terminate()).isZero();

      assertThat(served.out())
          .contains(" DEBUG    shop cart: a\\x1b[2J  user=b\n\tc\n")
          .endsWith("KeyError\n");
      assertThat(served.err()).contains("live view at http://127.0.0.1:" + served.http() + "/");
    }
  }

  @Test
  void recordsThatAHandlerLostGiveStatusOne() throws Exception {
    Files.writeString(
        folder.resolve("broken.yaml"),
        "version: 1\nhandlers: {file: {class: logging.FileHandler, filename: blocked/all.log, delay: true}}\nroot: {level: INFO, handlers: [file]}\n");
    try (Served served = new Served(folder, Served.serve("-c", "broken.yaml"))) {
      int port = Integer.parseInt(served.tcp());
      Files.writeString(folder.resolve("blocked"), "a file where the folder should be");
      Served.send(port, "{\"msg\":\"x\"}\n").close();

      assertThat(served.terminate()).isEqualTo(Status.RECORDS_LOST);
      assertThat(served.err()).contains("serve: FileHandler 'file'");
    }
  }

  @Test
  void aTakenPortIsNamedAndNoFileIsEmptied() throws IOException {
    Path log = Files.writeString(folder.resolve("all.log"), "the other collector's\n");
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      Command.Result result =
          Command.java(
                  Main.class,
                  "serve",
                  "-c",
                  "collector.yaml",
                  "--tcp",
                  "" + taken.getLocalPort(),
                  "--udp",
                  "off",
                  "--http",
                  "off")
              .in(folder)
              .run();

      assertThat(result.status()).isEqualTo(Status.BAD_USAGE);
      assertThat(result.err())
          .startsWith(
              "cordwood serve: cannot listen on 127.0.0.1, TCP port " + taken.getLocalPort())
          .hasLineCount(1);
      assertThat(log).hasContent("the other collector's");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "--bind 0.0.0.0, --insecure",
    "--token-file none, there is no such file",
    "--tls-key none.pem, --tls-key needs --tls-cert",
    "-c none.yaml, none.yaml",
  })
  void badUsageIsOneLineAndStatusTwo(String options, String cause) {
    Command.Result result = Served.serve(options.split(" ", -1)).in(folder).run();

    assertThat(result.status()).isEqualTo(Status.BAD_USAGE);
    assertThat(result.err()).contains(cause).hasLineCount(1);
  }

  @Test
  void tlsAndATokenServeCordwoodsSenderAndTail() throws Exception {
    Certificates certificates = Certificates.create(folder);
    String token = Files.writeString(folder.resolve("token"), "sesame\r\n", UTF_16).toString();
    Certificates.Identity identity = certificates.server();
    try (Served served =
        new Served(
            folder,
            Served.serve(
                "--tls-cert",
                identity.certificate().toString(),
                "--tls-key",
                identity.key().toString(),
                "--token-file",
                token))) {
      String handler =
          "'class': 'logging.handlers.SocketHandler', 'host': '127.0.0.1', 'port': %s, 'caFile': '%s', 'token': 'sesame'"
              .formatted(served.tcp(), certificates.ca());
      new Source("java.tls", 2, handler).command().run().output();
      Await.until("both are printed", () -> served.out().lines().count() == 2);

      Command.Result tail =
          Command.java(
                  Main.class,
                  "tail",
                  "https://127.0.0.1:" + served.http(),
                  "--no-follow",
                  "--tls-ca",
                  certificates.ca().toString())
              .env("CORDWOOD_TOKEN", "sesame")
              .run();

      assertThat(tail.output())
          .isEqualTo(served.out())
          .contains("java.tls: 1")
          .doesNotContain("sesame");
    }
  }

  /**
   * A process that logs numbered records through one handler. Both languages get the same config.
   */
  private record Source(String name, int count, String handler) {
    Command command() {
      String config =
          "{'version': 1, 'handlers': {'out': {%s}}, 'root': {'level': 'INFO', 'handlers': ['out']}}"
              .formatted(handler)
              .replace('\'', '"');
      String[] args = {config, name, String.valueOf(count)};
      return name.startsWith("python")
          ? Command.python(PYTHON_SENDER, args)
          : Command.java(JavaSender.class, args);
    }
  }

  static final class JavaSender {
    private JavaSender() {}

    public static void main(String[] args) {
      Handler handler = LoggingConfig.ofText("sender.json", args[0]).apply().get("out");
      Logger log = Logging.getLogger(args[1]);
      for (int n = 0; n < Integer.parseInt(args[2]); n++) {
        log.info("%d", n);
      }
      // The wait at exit has a time limit, which a busy machine could reach.
      Await.until("all are sent", () -> handler.counters().pending() == 0);
    }
  }
}
