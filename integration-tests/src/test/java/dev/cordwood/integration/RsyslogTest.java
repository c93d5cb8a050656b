package dev.cordwood.integration;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import dev.cordwood.Handler;
import dev.cordwood.Level;
import dev.cordwood.LogRecord;
import dev.cordwood.LoggerTree;
import dev.cordwood.config.LoggingConfig;
import dev.cordwood.testing.Certificates;
import dev.cordwood.testing.SyslogParts;
import java.io.IOException;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Real rsyslog, with its default parsers and limits, over each transport and in each format. */
class RsyslogTest {
  private static final AtomicInteger PROGRAMS = new AtomicInteger();

  @AutoClose private static ServerContainer server;
  private static RsyslogOutput output;
  private static Certificates certificates;
  private static int plainPort;
  private static int tlsPort;

  private final String program = "shop" + PROGRAMS.incrementAndGet();

  @BeforeAll
  static void startRsyslog(@TempDir Path folder) throws Exception {
    certificates = Certificates.create(folder);
    plainPort = ServerContainer.freePort();
    tlsPort = ServerContainer.freePort();
    ServerContainer.copyResource("rsyslog-output.conf", folder);
    Path conf = ServerContainer.copyResource("rsyslog-network.conf", folder);
    server =
        ServerContainer.start(
            folder,
            "env",
            "PLAIN_PORT=" + plainPort,
            "TLS_PORT=" + tlsPort,
            "rsyslogd",
            "-n",
            "-f" + conf);
    server.awaitPort(plainPort);
    server.awaitPort(tlsPort);
    output = new RsyslogOutput(server, folder);
  }

  static List<Arguments> transportsAndFormats() {
    List<Arguments> all = new ArrayList<>();
    for (String transport : List.of("UDP", "TCP", "TLS")) {
      for (String rfc : List.of("none", "3164", "5424")) {
        all.add(Arguments.of(transport, rfc));
      }
    }
    return all;
  }

  private void send(String transport, String options, LogRecord... records) {
    String route =
        transport.equals("TLS")
            ? "address: [127.0.0.1, %d], caFile: '%s', certFile: '%s', keyFile: '%s'"
                .formatted(
                    tlsPort,
                    certificates.ca(),
                    certificates.client().certificate(),
                    certificates.client().key())
            : "address: [127.0.0.1, %d], socktype: %s".formatted(plainPort, transport);
    String yaml =
        """
        version: 1
        handlers:
          s: {class: logging.handlers.SysLogHandler, ident: '%s: ', closeTimeout: 60, %s, %s}
        """
            .formatted(program, route, options);
    try (Handler handler =
        LoggingConfig.ofText("x.yaml", yaml).applyTo(LoggerTree.create()).get("s")) {
      List.of(records).forEach(handler::handle);
    }
  }

  private static LogRecord.Builder record(Level level, String message) {
    return LogRecord.builder("shop", level).message(message);
  }

  @ParameterizedTest
  @MethodSource("transportsAndFormats")
  void everyFieldIsParsedRight(String transport, String rfc) throws IOException {
    LogRecord first =
        record(Level.WARNING, "größe 日本 🌲").field("user", "a\"b]c\\ é").field("count", 3).build();
    String more =
        switch (rfc) {
          case "3164" -> ", hostname: web1";
          case "5424" -> ", hostname: web1, msgid: ORDER";
          default -> "";
        };
    send(
        transport,
        "facility: local3, rfc: " + rfc + more,
        first,
        record(Level.CRITICAL, "{\"a\": 1}").build());

    List<Map<String, String>> messages = output.await(program, 2);
    // rsyslog counts the space after a BSD tag as part of the text.
    String gap = rfc.equals("5424") ? "" : " ";
    assertThat(messages)
        .map(
            m ->
                String.join(
                    "|", m.get("input"), m.get("facility"), m.get("severity"), m.get("msg")))
        .containsExactly(
            transport + "|local3|warning|" + gap + "größe 日本 🌲",
            transport + "|local3|crit|" + gap + "{\"a\": 1}");

    Map<String, String> fields = messages.get(0);
    OffsetDateTime time = OffsetDateTime.parse(fields.get("time"));
    if (!rfc.equals("none")) {
      assertThat(fields).containsEntry("host", "web1").containsEntry("pid", "" + first.processId());
      assertThat(time.toLocalDateTime().truncatedTo(ChronoUnit.SECONDS))
          .isEqualTo(first.created().atZone(ZoneId.systemDefault()).toLocalDateTime().withNano(0));
    }
    if (rfc.equals("5424")) {
      assertThat(time.toInstant()).isEqualTo(first.created());
      assertThat(fields).containsEntry("msgid", "ORDER");
      assertThat(JsonParser.parseString(fields.get("data")))
          .isEqualTo(
              JsonParser.parseString("{'extras@32473': {user: 'a\"b]c\\\\ é', count: '3'}}"));
    }
  }

  @ParameterizedTest
  @MethodSource("transportsAndFormats")
  void seventyKilobytesOfMultiByteTextAreJoinedFromTheirParts(String transport, String rfc)
      throws IOException {
    String text = "é日🌲 ".repeat(7000) + "end";
    send(transport, "rfc: " + rfc, record(Level.INFO, text).field("id", 7).build());
    assertThat(SyslogParts.join(output.awaitParts(program))).isEqualTo(text);
  }

  @ParameterizedTest
  @ValueSource(strings = {"none", "5424"})
  void aLongStackTraceSurvivesRsyslogsEscaping(String rfc) throws IOException {
    String trace = "java.lang.Error: deep" + "\n\tat a.B.c(B.java:1)".repeat(1000);
    send("TCP", "rfc: " + rfc, record(Level.ERROR, "failed").exceptionText(trace).build());
    assertThat(
            RsyslogOutput.unescape(SyslogParts.join(output.awaitParts(program)))
                .replaceAll("\t+", "\t"))
        .isEqualTo("failed\n" + trace);
  }

  @ParameterizedTest
  @ValueSource(strings = {"rfc: 3164", "framing: newline", "rfc: 5424, multiline: split"})
  void aStackTraceSentLineByLineNeedsNoEscapes(String options) throws IOException {
    Exception failure = new IllegalStateException("boom");
    failure.setStackTrace(
        new StackTraceElement[] {new StackTraceElement("Cart", "pay", "Cart.java", 7)});
    send("TCP", options, record(Level.ERROR, "failed").throwable(failure).build());
    assertThat(SyslogParts.join(output.awaitParts(program)))
        .isEqualTo("failed\njava.lang.IllegalStateException: boom\n    at Cart.pay(Cart.java:7)");
  }
}
