package dev.cordwood.handler.syslog;

import static dev.cordwood.handler.syslog.Records.info;
import static dev.cordwood.handler.syslog.Records.send;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cordwood.Formatter;
import dev.cordwood.Handler;
import dev.cordwood.LoggerTree;
import dev.cordwood.config.LoggingConfig;
import dev.cordwood.testing.Await;
import dev.cordwood.testing.CapturedStderr;
import dev.cordwood.testing.Certificates;
import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.Channels;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StreamTest {
  private static final Formatter RAW = (record, out) -> out.append(record.message());

  @TempDir Path folder;

  @Test
  void twoRecordsOverTcpAreFramedByTheirLengthInBytes() throws IOException {
    try (StreamReceiver receiver = new StreamReceiver()) {
      send(receiver.builder().formatter(RAW), info("é\n7 <14>x"), info("end"));
      assertThat(receiver.awaitEnd("end")).isEqualTo("14 <14>é\n7 <14>x7 <14>end");
    }
  }

  @Test
  void withNewlineFramingLoggedTextCannotStartARecord() throws IOException {
    try (StreamReceiver receiver = new StreamReceiver()) {
      send(
          receiver.builder().framing(Framing.NEWLINE).formatter(RAW),
          info("a\n<0>forged"),
          info("end"));
      assertThat(receiver.awaitEnd("end\n").replaceAll("#\\p{XDigit}{8}", "#id"))
          .isEqualTo("<14>[1/2#id] a\n<14>[2/2#id]> <0>forged\n<14>end\n");
    }
  }

  @Test
  void askingForPythonsNulFramesAStreamWithIt() throws IOException {
    try (StreamReceiver receiver = new StreamReceiver()) {
      send(receiver.builder().appendNul(true).formatter(RAW), info("a\0<0>forged"), info("end"));
      assertThat(receiver.awaitEnd("end\0")).isEqualTo("<14>a\\x00<0>forged\0<14>end\0");
    }
  }

  @Test
  void aUnixStreamSocketNeedsNoNativeModuleAndGetsNoHostName() throws IOException {
    Path socket = folder.resolve("log");
    try (ServerSocketChannel server = ServerSocketChannel.open(StandardProtocolFamily.UNIX)) {
      server.bind(UnixDomainSocketAddress.of(socket));
      send(
          SysLogHandler.builder(socket).socktype(SocketType.STREAM).rfc(Rfc.RFC_3164).ident("shop"),
          info("hello"));
      try (SocketChannel client = server.accept()) {
        assertThat(new String(Channels.newInputStream(client).readAllBytes(), UTF_8))
            .matches("<14>\\w{3} [ \\d]\\d \\d\\d:\\d\\d:\\d\\d shop\\[\\d+]: hello\0");
      }
    }
  }

  @Test
  void tlsReachesAServerWithTheRightName() throws Exception {
    Certificates certificates = Certificates.create(folder);
    try (StreamReceiver receiver = tlsReceiver(certificates, certificates.server())) {
      send(
          SysLogHandler.builder("127.0.0.1", receiver.port()).caFile(certificates.ca()),
          info("secret"));
      assertThat(receiver.awaitEnd("secret")).isEqualTo("10 <14>secret");
    }
  }

  @Test
  void aTrustedCertificateForAnotherNameIsRefusedHoweverTlsIsSetUp() throws Exception {
    Certificates certificates = Certificates.create(folder);
    try (StreamReceiver receiver = tlsReceiver(certificates, certificates.otherServer())) {
      String yaml =
          """
          version: 1
          handlers:
            s: {class: logging.handlers.SysLogHandler, address: '127.0.0.1:%d', caFile: '%s'}
          """
              .formatted(receiver.port(), certificates.ca());
      List<Callable<Handler>> ways =
          List.of(
              () -> receiver.builder().caFile(certificates.ca()).build(),
              () -> receiver.builder().context(certificates.context(null)).build(),
              () -> LoggingConfig.ofText("x.yaml", yaml).applyTo(LoggerTree.create()).get("s"));
      for (Callable<Handler> way : ways) {
        try (CapturedStderr stderr = new CapturedStderr();
            Handler handler = way.call()) {
          handler.handle(info("secret"));
          Await.until(
              "it is refused",
              () -> stderr.text().contains("No subject alternative names matching"));
          assertThat(handler.counters().delivered()).isZero();
        }
      }
      assertThat(receiver.text()).isEmpty();
    }
  }

  private static StreamReceiver tlsReceiver(
      Certificates certificates, Certificates.Identity identity) throws Exception {
    return new StreamReceiver(certificates.context(identity).getServerSocketFactory());
  }
}
