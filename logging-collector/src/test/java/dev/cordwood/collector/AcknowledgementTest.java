package dev.cordwood.collector;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cordwood.FileHandler;
import dev.cordwood.Flush;
import dev.cordwood.Handler;
import dev.cordwood.Level;
import dev.cordwood.LogRecord;
import dev.cordwood.spi.Safekeeping;
import dev.cordwood.testing.Await;
import java.io.IOException;
import java.net.Socket;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Over HTTP, 200 means that the records would outlive the collector, and that they came once. */
class AcknowledgementTest extends CollectorFixture {
  /** Holds records in memory, and passes them on when it is flushed while it is up. */
  private static class Forwarder extends Handler {
    final AtomicInteger held = new AtomicInteger();
    volatile boolean up;

    Forwarder() {
      super(Completion.LATER);
      setName("forwarder");
    }

    @Override
    protected void emit(LogRecord record) {
      held.incrementAndGet();
    }

    @Override
    protected void onFlush() {
      ledger().delivered(up ? held.getAndSet(0) : 0);
    }
  }

  /** Its destination is down, and it has a spool, which takes a permit for each write. */
  private static final class Spooler extends Forwarder implements Safekeeping {
    final Semaphore disk = new Semaphore(0);
    final AtomicInteger writes = new AtomicInteger();

    @Override
    public boolean makeRecordsSafe() {
      writes.incrementAndGet();
      disk.acquireUninterruptibly();
      return true;
    }
  }

  private HttpRequest.Builder batch(String identity, String... messages) {
    StringBuilder body = new StringBuilder();
    List.of(messages).forEach(message -> body.append(line(message)));
    return post("/log", body.toString()).header("Cordwood-Batch", identity);
  }

  private static int status(HttpRequest.Builder request) throws Exception {
    return answerTo(request).statusCode();
  }

  private static CompletableFuture<Integer> statusLater(HttpRequest.Builder request) {
    return HTTP.sendAsync(request.build(), HttpResponse.BodyHandlers.discarding())
        .thenApply(HttpResponse::statusCode);
  }

  private List<String> messages() {
    return records.stream().map(LogRecord::message).toList();
  }

  @Test
  void aBufferedFileHasTheRecordsBeforeTheAnswer(@TempDir Path folder) throws Exception {
    Path file = folder.resolve("all.log");
    try (Handler buffered = FileHandler.builder(file).flush(Flush.BUFFERED).build()) {
      start();
      assertThat(status(batch("a-1", "before it was added"))).isEqualTo(200);
      tree.root().addHandler(buffered);

      assertThat(status(batch("a-2", "one", "two"))).isEqualTo(200);
      assertThat(file).hasContent("one\ntwo");
    }
  }

  @Test
  void aBatchThatIsSentAgainIsTakenOnce() throws Exception {
    start();
    for (String identity : List.of("a-1", "a-1", "b-1", "a-2", "a-1")) {
      assertThat(status(batch(identity, identity))).isEqualTo(200);
    }

    assertThat(messages()).containsExactly("a-1", "b-1", "a-2");
  }

  @Test
  void aBatchThatBrokeOffGoesOnWhereItStopped() throws Exception {
    start();
    String head =
        "POST /log HTTP/1.1\r\nHost: localhost\r\nCordwood-Batch: a-1\r\nContent-Length: 28\r\n\r\n";
    try (Socket broken = connect(collector.httpPort(), head + line("one"))) {
      awaitRecords(1);
      assertThat(status(batch("a-1", "one", "two"))).as("while it is under way").isEqualTo(503);
      broken.shutdownOutput();
    }

    Await.until("it is taken", () -> status(batch("a-1", "one", "two")) == 200);
    assertThat(messages()).containsExactly("one", "two");
  }

  @Test
  void recordsThatAreOnlyInMemoryAreNotAcknowledgedAndNotTakenTwice() throws Exception {
    Forwarder forwarder = new Forwarder();
    tree.root().addHandler(forwarder);
    start();

    HttpResponse<String> refusal = answerTo(batch("a-1", "one"));
    assertThat(refusal.statusCode()).isEqualTo(503);
    assertThat(refusal.body()).contains("'forwarder' has neither written nor spooled");
    assertThat(refusal.headers().firstValue("Retry-After")).hasValue("1");
    assertThat(status(batch("a-1", "one"))).isEqualTo(503);
    forwarder.up = true;

    assertThat(status(batch("a-1", "one"))).isEqualTo(200);
    assertThat(messages()).containsExactly("one");
  }

  @Test
  void aHandlerInTroubleHoldsUpOnlyTheBatchesThatReachIt() throws Exception {
    Forwarder alerts = new Forwarder();
    alerts.setLevel(Level.ERROR);
    tree.root().addHandler(alerts);
    start();

    assertThat(status(post("/log", "{\"levelname\":\"ERROR\",\"msg\":\"x\"}"))).isEqualTo(503);
    assertThat(status(post("/log", "{\"levelname\":\"INFO\",\"msg\":\"x\"}"))).isEqualTo(200);
  }

  @Test
  void lostRecordsAreAskedForAgainForAsLongAsTheHandlerIsDown() throws Exception {
    AtomicBoolean diskFull = new AtomicBoolean(true);
    List<String> written = new ArrayList<>();
    tree.root()
        .addHandler(
            Handler.of(
                record -> {
                  if (diskFull.get()) {
                    throw new IllegalStateException("no space left");
                  }
                  written.add(record.message());
                }));
    start();

    for (int i = 0; i < 10; i++) {
      assertThat(status(batch("a-1", "one", "two"))).isEqualTo(503);
    }
    diskFull.set(false);

    assertThat(status(batch("a-1", "one", "two"))).isEqualTo(200);
    assertThat(written).containsOnlyOnce("one", "two");
    assertThat(answerTo(request("/api/records")).body()).containsOnlyOnce("\"one\"");
  }

  @Test
  void aRecordThatAHandlerWillNeverTakeDoesNotBlockItsSenderForGood() throws Exception {
    tree.root()
        .addHandler(
            Handler.of(
                record -> {
                  if (record.message().equals("poison")) {
                    throw new IllegalArgumentException("too large");
                  }
                }));
    start();

    List<Integer> answers = new ArrayList<>();
    for (int i = 0; i < 5; i++) {
      answers.add(status(batch("a-1", "fine", "poison")));
    }
    assertThat(answers).containsExactly(503, 503, 503, 503, 422);
  }

  @Test
  void requestsThatWaitTogetherShareOneWriteToTheSpool() throws Exception {
    Spooler spooler = new Spooler();
    tree.root().addHandler(spooler);
    start();
    List<CompletableFuture<Integer>> answers = new ArrayList<>();
    answers.add(statusLater(batch("first-1", "x")));
    Await.until("the first is being spooled", spooler.disk::hasQueuedThreads);
    for (int i = 0; i < 10; i++) {
      answers.add(statusLater(batch("sender" + i + "-1", "x")));
    }
    Await.until("the others wait for it", () -> blockedRequests() == 10);
    assertThat(answers).noneMatch(CompletableFuture::isDone);
    open(spooler.disk);

    assertThat(answers).allSatisfy(answer -> assertThat(answer.get()).isEqualTo(200));
    assertThat(spooler.writes).hasValue(2);
  }

  private static long blockedRequests() {
    return Thread.getAllStackTraces().entrySet().stream()
        .filter(thread -> thread.getKey().getState() == Thread.State.BLOCKED)
        .map(Map.Entry::getValue)
        .filter(stack -> stack.length > 0 && stack[0].getMethodName().equals("secure"))
        .count();
  }

  @Test
  void aMalformedIdentityIsNamed() throws IOException, InterruptedException {
    start();
    HttpResponse<String> answer = answerTo(batch("no number", "x"));

    assertThat(answer.statusCode()).isEqualTo(400);
    assertThat(answer.body()).contains("Cordwood-Batch must be");
  }
}
