package dev.cordwood.handler.memory;

import static dev.cordwood.handler.memory.Target.loggerFor;
import static dev.cordwood.handler.memory.Target.numbers;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.cordwood.Handler;
import dev.cordwood.Level;
import dev.cordwood.LogContext;
import dev.cordwood.LogRecord;
import dev.cordwood.Logger;
import dev.cordwood.testing.Await;
import dev.cordwood.testing.Command;
import dev.cordwood.testing.Requires;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

@SuppressWarnings("try") // The scopes are opened for their effect.
class FlightRecorderTest {
  private final Target target = new Target();

  private static MemoryHandler.Builder recorder(int capacity, Handler target) {
    return MemoryHandler.builder(capacity)
        .ring(true)
        .by("request")
        .passLevel(Level.INFO)
        .target(target);
  }

  @Test
  void errorWritesItsOwnRequestsLastRecordsAndNoOthers() {
    try (MemoryHandler recorder = recorder(2, target).build()) {
      Logger log = loggerFor(recorder);
      Logger ada = log.with("request", 1);
      numbers(0, 5).forEach(ada::debug);
      log.with("request", 2).debug("a neighbour's");
      log.debug("nobody's");
      ada.info("straight on");
      assertThat(target.messages()).containsExactly("straight on");
      log.with("request", "1").error("failed");
      ada.error("failed again");
      assertThat(target.messages())
          .containsExactly("straight on", "3", "4", "failed", "failed again");
      assertThat(target.records)
          .extracting(record -> record.get("replayed"))
          .containsExactly(null, true, true, null, null);
      assertThat(recorder.counters().toString())
          .startsWith("accepted 7, delivered 5, pending 2, lost 0, filtered 3");
    }
  }

  @Test
  void replayedRecordsKeepTheirTimeAndWhatTheirArgumentsWere() {
    try (MemoryHandler recorder = recorder(5, target).build()) {
      List<String> cart = new ArrayList<>(List.of("tea"));
      Instant then = Instant.parse("2020-01-01T00:00:00Z");
      recorder.handle(
          LogRecord.builder("shop", Level.DEBUG)
              .message("has %s", cart)
              .field("request", "r")
              .created(then)
              .build());
      cart.clear();
      loggerFor(recorder).with("request", "r").error("failed");
      assertThat(target.records.peek().message()).isEqualTo("has ['tea']");
      assertThat(target.records.peek().created()).isEqualTo(then);
    }
  }

  @Test
  void ringGoesWhenTheLastScopeOfItsRequestCloses() {
    try (MemoryHandler recorder = recorder(5, target).build()) {
      Logger log = loggerFor(recorder);
      try (LogContext.Scope outer = LogContext.with("request", "r")) {
        try (LogContext.Scope inner = LogContext.with("request", "r")) {
          log.debug("inside");
        }
        assertThat(recorder.buffer()).hasSize(1);
      }
      assertThat(recorder.buffer()).isEmpty();
      log.with("request", "s").debug("ended by hand");
      recorder.discard("s");
      assertThat(recorder.counters().toString())
          .startsWith("accepted 0, delivered 0, pending 0, lost 0, filtered 2");
    }
  }

  @Test
  void ringGoesWhenItIsOld() {
    try (MemoryHandler recorder = recorder(5, target).idleTimeout(Duration.ofMillis(20)).build()) {
      loggerFor(recorder).with("request", "r").debug("forgotten");
      Await.until("it is forgotten", () -> recorder.counters().filtered() == 1);
      assertThat(recorder.buffer()).isEmpty();
    }
  }

  @Test
  void leastRecentlyUsedRingsMakeRoom() {
    try (MemoryHandler recorder = recorder(5, target).maxKeys(8).build()) {
      for (int i = 0; i < 100; i++) {
        recorder.handle(
            LogRecord.builder("shop", Level.DEBUG)
                .field("request", i)
                .created(Instant.ofEpochSecond(i))
                .build());
      }
      assertThat(recorder.buffer())
          .extracting(record -> record.get("request"))
          .containsExactlyInAnyOrder(92, 93, 94, 95, 96, 97, 98, 99);
    }
  }

  @Test
  void tooManyBytesCostEveryRequestItsOldestRecords() {
    try (MemoryHandler recorder = recorder(1000, target).capacityBytes(50_000).build()) {
      Logger log = loggerFor(recorder);
      log.with("request", "quiet").debug("kept");
      numbers(0, 1000).forEach(log.with("request", "chatty")::debug);
      assertThat(recorder.buffer().stream().mapToLong(LogRecord::retainedBytes).sum())
          .isLessThan(50_000);
      assertThat(recorder.buffer()).extracting(LogRecord::message).contains("kept", "999");
    }
  }

  @Test
  void byNeedsARing() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> MemoryHandler.builder(5).by("request").build())
        .withMessageContaining("ring: true");
  }

  static final class ManyRequests {
    public static void main(String[] args) throws Exception {
      AtomicInteger lastOwn = new AtomicInteger();
      Handler target =
          Handler.of(
              record -> {
                boolean own = record.get("request").equals(LogContext.current().get("request"));
                lastOwn.addAndGet(own && record.message().equals("step 49") ? 1 : 0);
              });
      MemoryHandler recorder = recorder(100, target).build();
      Logger log = loggerFor(recorder);
      CountDownLatch allUnderWay = new CountDownLatch(10_000);
      Method start = Thread.class.getMethod("startVirtualThread", Runnable.class);
      List<Thread> requests = new ArrayList<>();
      for (String id : numbers(0, 10_000)) {
        requests.add((Thread) start.invoke(null, (Runnable) () -> serve(id, log, allUnderWay)));
      }
      for (Thread request : requests) {
        request.join();
      }
      System.out.print(lastOwn + " " + recorder.counters().pending());
    }

    private static void serve(String id, Logger log, CountDownLatch allUnderWay) {
      try (LogContext.Scope scope = LogContext.with("request", id)) {
        for (int step = 0; step < 50; step++) {
          log.debug("step %d", step);
        }
        allUnderWay.countDown();
        allUnderWay.await();
        if (id.endsWith("7")) {
          log.error("failed");
        }
      } catch (InterruptedException e) {
        throw new AssertionError(e);
      }
    }
  }

  @Test
  void tenThousandConcurrentRequestsFitInASmallHeap() {
    Requires.platform(Command.modernJdk().isPresent(), "a JDK with virtual threads");
    Path jdk = Command.modernJdk().orElseThrow();
    Command.Result result =
        Command.java(jdk, ManyRequests.class)
            .options("-Xmx64m", "-XX:+ExitOnOutOfMemoryError")
            .run();
    assertThat(result.output()).isEqualTo("1000 0");
  }
}
