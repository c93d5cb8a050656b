package dev.cordwood.collector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.cordwood.testing.Await;
import dev.cordwood.testing.Certificates;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SecurityTest extends CollectorFixture {
  private static final String TOKEN = "s3cret:token";

  private static Certificates certificates;
  private static SSLContext serverTls;

  @BeforeAll
  static void makeCertificates(@TempDir Path folder) throws Exception {
    certificates = Certificates.create(folder);
    serverTls = certificates.context(certificates.server());
  }

  @Test
  void listeningBeyondLoopbackNeedsTlsAndATokenOrTheFlag() throws IOException {
    InetAddress everywhere = InetAddress.getByAddress(new byte[4]);

    assertThatIllegalArgumentException()
        .isThrownBy(builder().bind(everywhere)::start)
        .withMessageContaining("--insecure");
    assertThatIllegalArgumentException()
        .isThrownBy(builder().bind(everywhere).token(TOKEN)::start)
        .withMessageContaining("both TLS and a token");
    assertThatIllegalArgumentException()
        .isThrownBy(builder().bind(everywhere).context(serverTls)::start)
        .withMessageContaining("both TLS and a token");
    assertThatIllegalArgumentException()
        .isThrownBy(builder().bind(everywhere).context(serverTls).token(TOKEN)::start)
        .withMessageContaining("UDP has no TLS");
  }

  @Test
  void tlsTurnsUdpOffUnlessItIsAskedFor() throws IOException {
    collector = Collector.builder(tree).tcp(0).http(0).context(serverTls).start();

    assertThat(collector.udpPort()).isEqualTo(Collector.OFF);
  }

  @Test
  void pythonLogsOverTlsWithTheToken() throws IOException {
    start(options -> options.context(serverTls).token(TOKEN));

    python(
        """
        import ssl
        context = ssl.create_default_context(cafile=sys.argv[1])
        class SecureSocketHandler(SocketHandler):
            def makeSocket(self, timeout=60):
                sock = context.wrap_socket(super().makeSocket(timeout), server_hostname=self.host)
                sock.sendall(super().makePickle(logging.makeLogRecord({'msg': 'connected', 'collectorToken': sys.argv[2]})))
                return sock
        logging.root.addHandler(SecureSocketHandler('127.0.0.1', TCP))
        logging.root.addHandler(HTTPHandler(HTTP, '/log', 'POST', True, ('any', sys.argv[2]), context))
        logging.info('hello')
        """,
        certificates.ca().toString(),
        TOKEN);

    assertThat(awaitMessages(3)).containsExactlyInAnyOrder("connected", "hello", "hello");
    assertThat(records).noneMatch(record -> record.toMap().toString().contains(TOKEN));
  }

  @Test
  void aTlsSenderThatExitsWithoutEverReadingLosesNothing() throws IOException {
    Semaphore gate = blockPipeline();
    start(options -> options.context(serverTls));

    python(
        """
        import socket, ssl
        plain = socket.create_connection(('127.0.0.1', TCP))
        plain.setsockopt(socket.SOL_SOCKET, socket.SO_SNDBUF, 1 << 20)
        sock = ssl.create_default_context(cafile=sys.argv[1]).wrap_socket(plain, server_hostname='localhost')
        for _ in range(200): sock.sendall(b'{"msg":"%s"}\\n' % (b'x' * 1000))
        """,
        certificates.ca().toString());
    open(gate);

    Await.until("the connection has ended", () -> collector.counters().connections() == 0);
    assertThat(records).hasSize(200);
  }

  @Test
  void aTlsSendersRecordsAreAllWrittenAtClose() throws Exception {
    start(options -> options.context(serverTls));
    try (Socket socket =
        certificates
            .context(null)
            .getSocketFactory()
            .createSocket("127.0.0.1", collector.tcpPort())) {
      write(socket, line("x").repeat(5000));

      collector.close();
    }

    assertThat(records).hasSize(5000);
  }

  @Test
  void plainTextIsRefusedByATlsPort() throws IOException {
    start(options -> options.context(serverTls));

    awaitClosed(send(line("plain")));

    Await.until("the refusal is counted", () -> collector.counters().refused() == 1);
    assertThat(stderr.text()).contains("TLS failed");
    assertThat(records).isEmpty();
  }

  @Test
  void aHandshakeThatStallsIsCutOff() throws IOException {
    start(options -> options.context(serverTls).stallTimeout(Duration.ofMillis(200)));

    awaitClosed(send("\026\003"));
    awaitClosed(connect(collector.httpPort(), "\026\003"));

    Await.until("both are counted", () -> collector.counters().stalled() == 2);
    assertThat(records).isEmpty();
  }

  @Test
  void aConnectionShowsTheTokenOnceAndItIsNeverLogged() throws IOException {
    start(options -> options.token(TOKEN));

    awaitClosed(send(line("no token")));
    awaitClosed(send("{\"msg\":\"wrong\",\"collectorToken\":\"s3cret\"}\n"));
    send("{\"collectorToken\":\"" + TOKEN + "\"}\n" + line("admitted"));

    assertThat(awaitMessages(1)).containsExactly("admitted");
    assertThat(collector.counters().refused()).isEqualTo(2);
    assertThat(stderr.text()).contains("collectorToken").doesNotContain("s3cret");
  }

  @Test
  void everyDatagramNeedsTheToken() throws IOException {
    start(options -> options.token(TOKEN));

    python(
        """
        logging.root.addHandler(DatagramHandler('127.0.0.1', UDP))
        logging.info('with', extra={'collectorToken': sys.argv[1]})
        logging.info('without')
        """,
        TOKEN);

    Await.until("one is refused", () -> collector.counters().refused() == 1);
    assertThat(awaitMessages(1)).containsExactly("with");
  }

  @Test
  void aConnectionThatNeverShowsTheTokenIsCutOff() throws IOException {
    start(options -> options.token(TOKEN).stallTimeout(Duration.ofMillis(200)));

    assertThat(awaitClosed(send("\n\n"))).isEmpty();

    Await.until("it is counted", () -> collector.counters().stalled() == 1);
  }

  @Test
  void httpNeedsTheTokenToPostAndToRead() throws Exception {
    start(options -> options.token(TOKEN));

    for (String wrong : new String[] {"", "Bearer nope", "Basic !!!", "Other " + TOKEN}) {
      assertThat(answerTo(post("/log", line("x")).header("Authorization", wrong)).statusCode())
          .isEqualTo(401);
    }
    assertThat(answerTo(request("/api/records")).statusCode()).isEqualTo(401);
    assertThat(answerTo(request("/api/status")).statusCode()).isEqualTo(401);
    assertThat(records).isEmpty();
    assertThat(
            answerTo(post("/log", line("x")).header("Authorization", "bearer " + TOKEN))
                .statusCode())
        .isEqualTo(200);
  }
}
