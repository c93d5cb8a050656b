package dev.cordwood.collector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cordwood.Handler;
import dev.cordwood.Level;
import dev.cordwood.LogRecord;
import dev.cordwood.TextFormatter;
import dev.cordwood.testing.Await;
import dev.cordwood.testing.Requires;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReceivingTest extends CollectorFixture {
  private static final String FORMAT =
      "%(asctime)s|%(created)f|%(relativeCreated)d|%(name)s|%(levelname)s|%(levelno)d|%(process)d|%(processName)s|%(thread)d|%(threadName)s"
          + "|%(pathname)s|%(module)s|%(funcName)s|%(lineno)d|%(when)s|%(id)s|%(price)s|%(pair)s|%(message)s";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SocketHandler('127.0.0.1', TCP)",
        "DatagramHandler('127.0.0.1', UDP)",
        "HTTPHandler(HTTP, '/log')",
        "HTTPHandler(HTTP, '/log', 'POST')"
      })
  void aRecordFromUnchangedCPythonPrintsAsItDidThere(String handler) throws IOException {
    start();

    String printedByPython =
        python(
            """
            import datetime, decimal, uuid
            logging.basicConfig(stream=sys.stdout, format=sys.argv[1])
            logging.addLevelName(25, 'NOTICE')
            log = logging.getLogger('shop.cart')
            log.addHandler(HANDLER)
            # Not the clock's: a float in the last half microsecond of a millisecond prints both as
            # the next (%f) and as this one (asctime), which no whole number of microseconds does.
            times = dict(created=1700000000.1234567, msecs=123.0, relativeCreated=12.75)
            log.addFilter(lambda record: vars(record).update(times) or True)
            def add():
                log.log(25, 'café %s costs %.2f & %d%%', 'x=y', 2.5, 7, extra=dict(
                    when=datetime.datetime.now(), id=uuid.uuid4(), price=decimal.Decimal('1.10'), pair=(1, b'x', 'y')))
            add()
            """
                .replace("HANDLER", handler),
            FORMAT);

    LogRecord record = awaitRecords(1).get(0);
    assertThat(TextFormatter.of(FORMAT).format(record)).isEqualTo(printedByPython);
    assertThat(record.fields())
        .containsEntry("source", "127.0.0.1")
        .containsEntry("app", "shop:" + record.processId());
  }

  @Test
  void aPythonRecordKeepsItsTracebackAndAPlaceholderForItsObject() throws IOException {
    start();

    python(
        """
        class Basket: pass
        logging.root.addHandler(SocketHandler('127.0.0.1', TCP))
        try: {}['sku']
        except KeyError: logging.exception('failed', extra=dict(basket=Basket()))
        """);

    LogRecord record = awaitRecords(1).get(0);
    assertThat(record.exceptionText()).startsWith("Traceback").endsWith("KeyError: 'sku'");
    assertThat(record.fields()).containsEntry("basket", "<__main__.Basket>");
  }

  @Test
  void jsonComesAsLinesAfterALengthOrInDatagrams() throws IOException {
    start();

    send(line("one") + line("two"));
    send("\0\0\0\17{\"msg\":\"three\"}");
    sendDatagram("not a record");
    sendDatagram(line("four") + line("five").strip());

    assertThat(awaitMessages(5)).containsExactlyInAnyOrder("one", "two", "three", "four", "five");
    assertThat(collector.counters().badInput()).isEqualTo(1);
  }

  @Test
  void aSenderCannotChooseItsSourceButWhatItSaidIsKept() throws IOException {
    start();

    send("{\"msg\":\"x\",\"source\":\"10.0.0.9\",\"app\":\"billing\"}\n");

    assertThat(awaitRecords(1).get(0).fields())
        .isEqualTo(Map.of("source", "127.0.0.1", "extra_source", "10.0.0.9", "app", "billing"));
  }

  @Test
  void aProcessKeepsTheNameThatItsFirstRecordGaveIt() throws IOException {
    start();

    send(
        "{\"name\":\"com.shop.Cart\",\"process\":7}\n{\"name\":\"__main__\",\"module\":\"cron\",\"process\":8}\n");
    awaitRecords(2);
    send("{\"name\":\"org.hibernate.SQL\",\"process\":7}\n{\"name\":\"x\"}\n");

    assertThat(awaitRecords(4))
        .map(record -> record.get("app"))
        .containsExactly("shop:7", "cron:8", "shop:7", "127.0.0.1");
  }

  @Test
  void theTreesLevelsAndFiltersApply() throws IOException {
    tree.getLogger("chatty").setLevel(Level.WARNING);
    tree.getLogger("filtered").addFilter(record -> null);
    start();

    send(
        "{\"name\":\"chatty.db\",\"msg\":\"low\"}\n{\"name\":\"filtered\"}\n{\"name\":\"chatty.db\",\"levelno\":40,\"msg\":\"high\"}\n");

    assertThat(awaitMessages(3)).containsExactly("high");
    assertThat(collector.counters().belowLevel()).isEqualTo(1);
  }

  @Test
  void pastTheLimitOfNamesRecordsAreStillRoutedAndTheTreeStopsGrowing() throws IOException {
    List<String> audited = new CopyOnWriteArrayList<>();
    tree.getLogger("audit").addHandler(Handler.of(record -> audited.add(record.loggerName())));
    tree.getLogger("audit").setPropagate(false);
    start(options -> options.maxLoggers(10));
    String longName = "audit" + ".x".repeat(5000);

    Socket socket = send("{\"name\":\"" + longName + "\"}\n");
    for (int i = 0; i < 500; i++) {
      write(socket, "{\"name\":\"user." + i + "\"}\n");
    }
    write(socket, "{\"name\":\"audit.login\"}\n{\"name\":\"audit\"}\n");

    assertThat(awaitRecords(503))
        .map(LogRecord::loggerName)
        .isEqualTo(IntStream.range(0, 500).mapToObj(i -> "user." + i).toList());
    assertThat(audited).containsExactly(longName, "audit.login", "audit");
    assertThat(tree.loggers()).hasSizeLessThan(20);
    assertThat(stderr.text()).containsOnlyOnce("more than 10 logger names");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "garbage\n",
        "{\"msg\":\n",
        "\0\0\0\2zz",
        "\0\1\0\0",
        "POST / HTTP/1.1\r\n\r\n{\"msg\":\"from a web page\"}\n"
      })
  void aBadClientIsCutOffAndCountedWhileTheOthersGoOn(String bad) throws IOException {
    start(options -> options.maxRecordBytes(1000));
    Socket good = send(line("before"));

    awaitClosed(send(bad));
    write(good, line("after"));

    assertThat(awaitMessages(2)).containsExactly("before", "after");
    assertThat(collector.counters().badInput()).isEqualTo(1);
    assertThat(stderr.text()).contains("bad input from 127.0.0.1");
  }

  @Test
  void theRecordsBeforeABadOneAreKept() throws IOException {
    start();

    awaitClosed(send(line("good") + "{oops\n"));

    assertThat(awaitMessages(1)).containsExactly("good");
  }

  @Test
  void aClientThatStallsInARecordIsCutOffButAnIdleOneIsNot() throws IOException {
    start(options -> options.stallTimeout(Duration.ofMillis(200)));
    Socket idle = send(line("before"));

    awaitClosed(send("\0\0\1\0only a part"));
    write(idle, line("after"));

    assertThat(awaitMessages(2)).containsExactly("before", "after");
    Await.until("the stall is counted", () -> collector.counters().stalled() == 1);
  }

  @Test
  void aClientThatTricklesARecordIsCutOffToo() throws IOException {
    start(options -> options.stallTimeout(Duration.ofMillis(200)));
    Socket trickler = send("{\"msg\":\"");

    Await.until(
        "the trickler is cut off",
        () -> {
          if (collector.counters().stalled() == 0) {
            write(trickler, "x");
          }
          return collector.counters().stalled() == 1;
        });

    assertThat(stderr.text()).contains("cut off 127.0.0.1: it stalled");
  }

  @Test
  void connectionsPastTheLimitAreRefusedUntilOneEnds() throws IOException {
    start(options -> options.maxConnections(2));
    Socket first = send(line("1"));
    send(line("2"));
    awaitRecords(2);

    awaitClosed(send(""));
    first.close();
    Await.until("a place is free", () -> collector.counters().connections() == 1);
    send(line("3"));

    assertThat(awaitMessages(3)).contains("3");
    assertThat(collector.counters().refused()).isEqualTo(1);
  }

  @Test
  void aConnectionThatNeverLogsGivesUpItsPlace() throws IOException {
    start(options -> options.maxConnections(1).stallTimeout(Duration.ofMillis(50)));
    Socket mute = send("");

    Await.until("a real sender gets in", () -> !records.isEmpty() || send(line("real")).isClosed());

    assertThat(awaitClosed(mute)).isEmpty();
    assertThat(collector.counters().stalled()).isPositive();
  }

  @Test
  void aFullPipelineSlowsTheSenderAndLosesNothing() throws Exception {
    Semaphore gate = blockPipeline();
    start();
    int count = 2000;
    Socket socket = send("");
    Thread sender = sendInBackground(socket, count, "x".repeat(30_000));

    Await.until("the handler is waiting", gate::hasQueuedThreads);
    sender.join(300); // Given for ever, it could not finish: 60 MB fit in no socket's buffers.
    assertThat(sender.isAlive()).isTrue();
    assertThat(records).hasSize(1);
    open(gate);

    assertThat(awaitRecords(count)).hasSize(count);
    assertThat(collector.counters().stalled()).isZero();
  }

  @Test
  void datagramsThatTheSystemDropsAreCounted() throws IOException {
    Requires.platform(Files.exists(Path.of("/proc/net/udp")), "Linux");
    Semaphore gate = blockPipeline();
    start();
    int count = 600;

    for (int i = 0; i < count; i++) {
      sendDatagram(line("x".repeat(60_000)));
    }
    open(gate);
    collector.close();

    assertThat(collector.counters().droppedDatagrams())
        .isPositive()
        .isEqualTo(count - records.size());
    assertThat(stderr.text()).contains("the system dropped datagrams");
  }

  @Test
  void closingWritesAllThatConnectedClientsHaveSent() throws IOException {
    start();
    List<Socket> senders = new ArrayList<>();
    for (int i = 0; i < 20; i++) {
      senders.add(send(line("x").repeat(500)));
    }
    send("");
    sendDatagram(line("last"));

    collector.close();

    assertThat(records).hasSize(20 * 500 + 1);
    assertThat(awaitClosed(senders.get(0))).isEmpty();
    assertThat(stderr.text()).isEmpty();
  }

  @Test
  void closingEndsEvenIfASenderNeverPauses() throws Exception {
    tree.root().setLevel(Level.ERROR);
    start();
    Thread sender = sendInBackground(send(""), Integer.MAX_VALUE, "x".repeat(1000));
    awaitRecords(1);

    collector.close();

    sender.join();
    assertThat(collector.counters().connections()).isZero();
  }

  @Test
  void aPortThatIsTakenIsNamedAndTheOthersAreLeftFree() throws IOException {
    start();
    int tcpPort = collector.tcpPort();

    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      collector.close(); // Only now, or the same port could be the one that is taken.
      assertThatThrownBy(builder().tcp(tcpPort).http(taken.getLocalPort())::start)
          .hasMessageStartingWith("cannot listen on 127.0.0.1, HTTP port " + taken.getLocalPort());
    }
    start(options -> options.tcp(tcpPort));
  }

  private static Thread sendInBackground(Socket socket, int count, String message) {
    Thread thread =
        new Thread(
            () -> {
              try {
                for (int i = 0; i < count; i++) {
                  write(socket, line(message));
                }
              } catch (IOException cutOff) {
                // The test counts what arrived.
              }
            });
    thread.start();
    return thread;
  }
}
