package dev.cordwood.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cordwood.Handler;
import dev.cordwood.LoggerTree;
import dev.cordwood.config.LoggingConfig;
import dev.cordwood.testing.Await;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Configs with the handlers of other modules, which logging-config cannot depend on. */
public class RealHandlersTest {
  public static final BlockingQueue<Object> QUEUE = new LinkedBlockingQueue<>();
  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

  @TempDir Path folder;
  private final LoggerTree tree = LoggerTree.create();

  @AfterEach
  void shutDown() {
    tree.shutdown();
  }

  private LoggingConfig handler(String entry) {
    return LoggingConfig.ofText(
            "c.yaml",
            "version: 1\nroot: {level: INFO, handlers: [h]}\nhandlers: {h: {" + entry + "}}")
        .variable("DIR", folder.toString());
  }

  private LoggingConfig ini(String keys) {
    String head =
        "[loggers]\nkeys=root\n[handlers]\nkeys=h,file\n[formatters]\nkeys=\n[logger_root]\nlevel=INFO\nhandlers=h\n[handler_file]\nclass=FileHandler\nargs=('${DIR}/a.log',)\n[handler_h]\n";
    return LoggingConfig.ofText("c.ini", head + keys).variable("DIR", folder.toString());
  }

  /** The examples of Python's own manual, with our own values. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          SocketHandler | ('localhost', handlers.DEFAULT_TCP_LOGGING_PORT)
          DatagramHandler | ('localhost', handlers.DEFAULT_UDP_LOGGING_PORT)
          SysLogHandler | (('localhost', handlers.SYSLOG_UDP_PORT), handlers.SysLogHandler.LOG_LOCAL7)
          SysLogHandler | (('localhost', 601), 'daemon', handlers.socket.SOCK_STREAM)
          NTEventLogHandler | ('Shop', '', 'Application')
          SMTPHandler | (('localhost', 587), 'app@example.org', ['ops@example.org'], 'Error', ('user', 'pw'), ())
          HTTPHandler | ('localhost:9022', '/log', 'POST', True, ('user', 'pw'))
          TimedRotatingFileHandler | ('a.log', 'midnight', 1, 7, 'utf8', False, True)
          RotatingFileHandler | ('a.log', 'a', 5 * 2**20, 3)
          WatchedFileHandler | ('a.log',)
          """)
  void pythonsArgumentsAreUnderstood(String type, String args) {
    assertThat(ini("class=handlers." + type + "\nargs=" + args).check())
        .allMatch(warning -> warning.contains("Windows"));
  }

  @Test
  void aMemoryHandlerInIniFindsItsTarget() {
    ini("class=handlers.MemoryHandler\nargs=(10, ERROR)\ntarget=file").applyTo(tree);
    tree.root().info("held");
    assertThat(folder.resolve("a.log")).isEmptyFile();
    tree.root().error("now");
    assertThat(folder.resolve("a.log")).hasContent("held\nnow");
  }

  @Test
  void aQueueCanBeAStaticField() {
    handler(
            "class: logging.handlers.QueueHandler, queue: 'ext://"
                + getClass().getName()
                + ".QUEUE'")
        .applyTo(tree);
    tree.root().info("hi");
    assertThat(QUEUE).hasSize(1);
  }

  @Test
  void concurrentLogHandlerRotatesAndCompresses() {
    handler(
            "class: concurrent_log_handler.ConcurrentRotatingFileHandler, filename: '${DIR}/a.log', maxBytes: 10, backupCount: 2, use_gzip: true, debug: false")
        .applyTo(tree);
    tree.root().info("first one");
    tree.root().info("next one");
    tree.shutdown();
    assertThat(folder.toFile().list()).contains("a.log", "a.log.1.gz");
  }

  @Test
  void rfc5424loggingSendsRfc5424() throws IOException {
    try (DatagramSocket server = new DatagramSocket(0, LOOPBACK)) {
      String entry =
          "class: rfc5424logging.Rfc5424SysLogHandler, address: [127.0.0.1, "
              + server.getLocalPort()
              + "], facility: 'ext://rfc5424logging.LOG_LOCAL0', appname: shop, hostname: web1, msg_as_utf8: false, enterprise_id: 7";
      handler(entry).applyTo(tree);
      tree.root().with("k", "v").info("hi");
      DatagramPacket packet = new DatagramPacket(new byte[1000], 1000);
      server.receive(packet);
      assertThat(new String(packet.getData(), 0, packet.getLength(), UTF_8))
          .matches("<134>1 \\S+ web1 shop \\d+ \\S+ \\[extras@7 .*\\] hi");
      assertThatThrownBy(handler(entry + ", tls_verify: false")::check)
          .hasMessageContaining("TLS always verifies");
    }
  }

  @Test
  void journalHandlersFieldsAreOptionsOrWarnings() {
    assertThat(
            handler(
                    "class: systemd.journal.JournalHandler, SYSLOG_IDENTIFIER: shop, SYSLOG_FACILITY: 16, TEAM: a")
                .check())
        .containsExactly("c.yaml:3: warning: handler 'h': 'TEAM' has no effect in Java");
  }

  @Test
  void checkShowsNoSecret() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("c.yaml"),
            """
            version: 1
            handlers:
              mail: {class: logging.handlers.SMTPHandler, mailhost: localhost, fromaddr: a@example.org, toaddrs: b@example.org, subject: s, credentials: [u, hunter2], secure: []}
              hook: {class: logging.handlers.HTTPHandler, host: localhost, url: /hunter2, secure: true, headers: {X-Key: hunter2}}
            root: {handlers: [mail, hook]}
            """);
    StringWriter output = new StringWriter();
    PrintWriter writer = new PrintWriter(output, true);
    assertThat(Main.run(writer, writer, "check", file.toString(), "--route", "a:ERROR"))
        .as("%s", output)
        .isZero();
    assertThat(output.toString())
        .contains("hook (HTTPHandler, localhost)")
        .doesNotContain("hunter2");
  }

  @Test
  void replacingARotatingHandlerAgainAndAgainLosesNothing() throws IOException {
    for (int i = 0; i < 200; i++) {
      if (i % 7 == 0) {
        handler(
                "class: logging.handlers.RotatingFileHandler, filename: '${DIR}/a.log', maxBytes: "
                    + (100 + i)
                    + ", backupCount: 99")
            .applyTo(tree);
      }
      tree.root().info("%d", i);
    }
    tree.shutdown();
    List<String> lines = new ArrayList<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        lines.addAll(Files.readAllLines(file));
      }
    }
    assertThat(lines)
        .containsExactlyInAnyOrderElementsOf(
            IntStream.range(0, 200).mapToObj(String::valueOf).toList());
  }

  @Test
  void aNewConfigTakesOverTheOldOnesSpool() throws IOException {
    String entry =
        "class: logging.handlers.SocketHandler, host: 127.0.0.1, wire: json, spool: '${DIR}/spool', port: ";
    try (Socket reserved = new Socket();
        ServerSocket server = new ServerSocket(0, 1, LOOPBACK)) {
      reserved.bind(new InetSocketAddress(LOOPBACK, 0)); // Ours, but not listening.
      handler(entry + reserved.getLocalPort()).applyTo(tree);
      tree.root().info("before");
      Handler next = handler(entry + server.getLocalPort()).applyTo(tree).get("h");
      tree.root().info("after");
      try (Socket peer = server.accept()) {
        BufferedReader in = new BufferedReader(new InputStreamReader(peer.getInputStream(), UTF_8));
        assertThat(in.readLine()).contains("before");
        assertThat(in.readLine()).contains("after");
        Await.until("both are counted", () -> next.counters().delivered() == 2);
      }
    }
  }
}
