package dev.cordwood.syslog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.cordwood.Handler;
import dev.cordwood.Level;
import dev.cordwood.LogRecord;
import dev.cordwood.LoggerTree;
import dev.cordwood.config.LoggingConfig;
import dev.cordwood.handler.delivery.DeliveryBuilder.Overflow;
import dev.cordwood.handler.syslog.SocketType;
import dev.cordwood.handler.syslog.SysLogHandler;
import dev.cordwood.testing.Await;
import dev.cordwood.testing.CapturedStderr;
import dev.cordwood.testing.Command;
import dev.cordwood.testing.SyslogParts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UnixSocketTest {
  @TempDir Path folder;

  private static LogRecord info(String message) {
    return LogRecord.builder("shop", Level.INFO).message(message).build();
  }

  private SysLogHandler.Builder builder() {
    return SysLogHandler.builder(folder.resolve("socket")).retryMax(Duration.ofMillis(20));
  }

  @ParameterizedTest
  @ValueSource(strings = {"dgram", "stream"})
  void oneConfigSendsWhatPythonSendsToEitherKindOfSocket(String kind) throws IOException {
    try (Daemon daemon = new Daemon(folder, kind)) {
      Path config =
          Files.writeString(
              folder.resolve("logging.json"),
              """
              {"version": 1, "root": {"handlers": ["s"]}, "handlers": {"s":
                {"class": "logging.handlers.SysLogHandler", "address": "%s", "facility": "mail"}}}
              """
                  .formatted(daemon.socket));
      String python =
          """
          import json, logging.config, sys
          logging.config.dictConfig(json.load(open(sys.argv[1])))
          logging.error("gr\\u00fcn")
          """;
      Command.python(python, config.toString()).run().output();
      String fromPython = daemon.await(1).get(0);

      LoggerTree tree = LoggerTree.create();
      LoggingConfig.of(config).applyTo(tree);
      tree.root().error("grün");
      tree.shutdown();
      assertThat(daemon.await(2))
          .containsExactly(fromPython, "<19>grün\0")
          .containsOnly(fromPython);
    }
  }

  @ParameterizedTest
  @CsvSource({"dgram,dgram", "dgram,stream", "stream,dgram"})
  void nothingIsLostWhileTheDaemonRestarts(String before, String after) throws IOException {
    try (CapturedStderr stderr = new CapturedStderr();
        Handler handler = builder().build()) {
      try (Daemon daemon = new Daemon(folder, before)) {
        handler.handle(info("before"));
        daemon.await(1);
      }
      handler.handle(info("during"));
      Await.until("the outage is reported", () -> stderr.text().contains("Connection refused"));
      try (Daemon daemon = new Daemon(folder, after)) {
        handler.handle(info("after"));
        assertThat(daemon.await(3)).containsExactly("<14>before\0", "<14>during\0", "<14>after\0");
      }
    }
  }

  @Test
  void aRestartBetweenRecordsIsNotWorthAReport() throws IOException {
    try (CapturedStderr stderr = new CapturedStderr();
        Handler handler = builder().appendNul(false).build()) {
      for (int count = 1; count <= 2; count++) {
        try (Daemon daemon = new Daemon(folder, "dgram")) {
          handler.handle(info("hello"));
          assertThat(daemon.await(count)).containsOnly("<14>hello");
        }
      }
      assertThat(stderr.text()).isEmpty();
    }
  }

  @Test
  void aStalledDaemonHoldsUpNeitherTheCallerNorCloseAndTheLossIsCounted() throws IOException {
    try (Daemon daemon = new Daemon(folder, "stalled")) {
      Handler handler = builder().capacity(10).closeTimeout(Duration.ofMillis(50)).build();
      for (int i = 0; i < 5000; i++) {
        handler.handle(info("x".repeat(200)));
      }
      handler.close();
      assertThat(handler.counters().lost()).isGreaterThan(3000);
      assertThat(handler.counters().pending()).isZero();
      assertThat(daemon.texts()).isEmpty();
    }
  }

  @Test
  void morePartsThanTheSocketsQueueHoldsAllArrive() throws IOException {
    String text = "é日🌲 ".repeat(30_000);
    try (Daemon daemon = new Daemon(folder, "dgram");
        Handler handler = builder().appendNul(false).maxLength(480).build()) {
      handler.handle(info(text));
      handler.handle(info("end"));
      Await.until("all has arrived", () -> daemon.texts().contains("<14>end"));
      List<String> parts = daemon.texts();
      assertThat(SyslogParts.join(parts.subList(0, parts.size() - 1))).isEqualTo(text);
    }
  }

  @Test
  void aRecordTooLargeForTheSocketIsCountedAndLaterOnesGoOn() throws IOException {
    try (Daemon daemon = new Daemon(folder, "dgram");
        CapturedStderr stderr = new CapturedStderr();
        Handler handler = builder().maxLength(Integer.MAX_VALUE).overflow(Overflow.BLOCK).build()) {
      handler.handle(info("x".repeat(20_000_000)));
      handler.handle(info("next"));
      assertThat(daemon.await(2))
          .containsExactlyInAnyOrder("<14>next\0", "<12>SysLogHandler lost 1 record\0");
      assertThat(stderr.text()).contains("lower maxLength");
    }
  }

  @Test
  void askingForDatagramsOnAStreamSocketIsReported() throws IOException {
    try (Daemon daemon = new Daemon(folder, "stream");
        CapturedStderr stderr = new CapturedStderr();
        Handler handler = builder().socktype(SocketType.DGRAM).build()) {
      handler.handle(info("x"));
      Await.until("it is reported", () -> stderr.text().contains("it is not a datagram socket"));
      assertThat(daemon.texts()).isEmpty();
    }
  }

  @Test
  void aPathTooLongForASocketIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(SysLogHandler.builder(folder.resolve("x".repeat(120)))::build)
        .withMessageContaining("address is too long");
  }
}
