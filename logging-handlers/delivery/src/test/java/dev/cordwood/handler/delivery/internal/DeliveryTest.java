package dev.cordwood.handler.delivery.internal;

import static dev.cordwood.handler.delivery.internal.FakeDestination.State.DOWN;
import static dev.cordwood.handler.delivery.internal.FakeDestination.State.STALLED;
import static dev.cordwood.handler.delivery.internal.FakeDestination.State.UP;
import static dev.cordwood.handler.delivery.internal.TextHandler.log;
import static dev.cordwood.handler.delivery.internal.TextHandler.numbers;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cordwood.Handler;
import dev.cordwood.Logger;
import dev.cordwood.LoggerTree;
import dev.cordwood.handler.delivery.DeliveryBuilder.Overflow;
import dev.cordwood.spi.Background;
import dev.cordwood.testing.Await;
import dev.cordwood.testing.CapturedStderr;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class DeliveryTest {
  @AutoClose final CapturedStderr stderr = new CapturedStderr();

  @Test
  void keepsRecordsThroughAnOutageAndReportsItOnce() {
    FakeDestination destination = new FakeDestination(DOWN);
    try (Handler handler = TextHandler.to(destination).build()) {
      log(handler, numbers(0, 500));
      Await.until("several attempts", () -> destination.attempts() > 3);
      destination.set(UP);
      Await.until("they arrive", () -> handler.counters().delivered() == 500);
    }
    assertThat(destination.received()).isEqualTo(numbers(0, 500));
    assertThat(stderr.text()).contains("cannot send to the fake", "is down").hasLineCount(1);
  }

  @Test
  void dropsWhatDoesNotFitDuringAnOutageAndThenSaysHowMany() {
    FakeDestination destination = new FakeDestination(DOWN);
    try (Handler handler = TextHandler.to(destination).capacity(10).build()) {
      log(handler, numbers(0, 100));
      assertThat(handler.counters()).hasToString(counts(100, 0, 10, 90));
      destination.set(UP);
      Await.until("the notice", () -> handler.counters().delivered() == 11);
    }
    assertThat(destination.received()).startsWith("0").endsWith("9", "TextHandler lost 90 records");
    assertThat(stderr.text()).containsOnlyOnce("its queue is full");
  }

  @Test
  void boundsTheQueueInBytesYetTakesOneRecordLargerThanIt() {
    FakeDestination destination = new FakeDestination(DOWN);
    String huge = "x".repeat(100_000);
    try (Handler handler = TextHandler.to(destination).capacityBytes(1000).build()) {
      log(handler, List.of("small", huge, "no room"));
      assertThat(handler.counters().lost()).isEqualTo(1);
      destination.set(UP);
    }
    assertThat(destination.received()).containsExactly("small", huge, "TextHandler lost 1 record");
  }

  @Test
  void waitsForRoomWhileTheDestinationIsTakingRecords() {
    FakeDestination destination = new FakeDestination(UP);
    try (Handler handler = TextHandler.to(destination).capacity(4).build()) {
      log(handler, numbers(0, 5000));
    }
    assertThat(destination.received()).isEqualTo(numbers(0, 5000));
  }

  @Test
  void stopsWaitingWhenTheDestinationStalls() {
    FakeDestination destination = new FakeDestination(UP);
    Duration never = Duration.ofDays(1);
    Handler handler =
        TextHandler.to(destination).capacity(10).timeout(never).closeTimeout(Duration.ZERO).build();
    log(handler, List.of("first"));
    Await.until("it arrives", () -> handler.counters().delivered() == 1);
    destination.set(STALLED);
    log(handler, numbers(0, 100));
    assertThat(handler.counters()).hasToString(counts(101, 1, 10, 90));
    handler.close();
    assertThat(handler.counters()).hasToString(counts(101, 1, 0, 100));
    assertThat(stderr.text()).contains("lost 10 records that it had not sent to the fake");
  }

  @Test
  void abortsAnAttemptThatMakesNoProgressAndTriesAgain() {
    FakeDestination destination = new FakeDestination(STALLED);
    try (Handler handler = TextHandler.to(destination).timeout(Duration.ofMillis(100)).build()) {
      log(handler, List.of("kept"));
      Await.until("a second attempt", () -> destination.attempts() > 1);
      destination.set(UP);
    }
    assertThat(destination.received()).containsExactly("kept");
    assertThat(stderr.text()).contains("no progress in 100 ms");
  }

  @Test
  void blockWaitsOutAnOutageAndKeepsTheInterruptFlag() throws Exception {
    FakeDestination destination = new FakeDestination(DOWN);
    AtomicBoolean flagKept = new AtomicBoolean();
    try (Handler handler =
        TextHandler.to(destination).capacity(2).overflow(Overflow.BLOCK).build()) {
      Thread caller =
          new Thread(
              () -> {
                log(handler, numbers(0, 50));
                flagKept.set(Thread.interrupted());
              });
      caller.start();
      Await.until("it waits", () -> handler.counters().accepted() == 3);
      caller.interrupt();
      int attempts = destination.attempts();
      Await.until("more attempts", () -> destination.attempts() > attempts + 2);
      assertThat(handler.counters()).hasToString(counts(3, 0, 3, 0));
      destination.set(UP);
      caller.join();
    }
    assertThat(flagKept).isTrue();
    assertThat(destination.received()).isEqualTo(numbers(0, 50));
  }

  @Test
  void closeReleasesABlockedCallerAndCountsItsRecord() throws Exception {
    Handler handler =
        TextHandler.to(new FakeDestination(DOWN)).capacity(1).overflow(Overflow.BLOCK).build();
    Thread caller = new Thread(() -> log(handler, numbers(0, 2)));
    caller.start();
    Await.until("it waits", () -> handler.counters().accepted() == 2);
    handler.close();
    caller.join();
    assertThat(handler.counters()).hasToString(counts(2, 0, 0, 2));
  }

  @Test
  void dropNeverWaits() {
    FakeDestination destination = new FakeDestination(STALLED);
    try (Handler handler =
        TextHandler.to(destination).capacity(5).overflow(Overflow.DROP).build()) {
      log(handler, numbers(0, 8));
      assertThat(handler.counters().lost()).isEqualTo(3);
      destination.set(UP);
    }
  }

  @Test
  void doesNotSendWhatItsOwnLibraryLogs() {
    FakeDestination destination = new FakeDestination(UP);
    Handler handler = TextHandler.to(destination).capacity(1).overflow(Overflow.BLOCK).build();
    Logger logger = LoggerTree.create().getLogger("library");
    logger.addHandler(handler);
    destination.duringSend =
        () -> {
          logger.warning("sending");
          handler.flush();
        };
    log(handler, numbers(0, 20));
    handler.flush();
    handler.close();
    assertThat(destination.received()).isEqualTo(numbers(0, 20));
    assertThat(handler.counters().filtered()).isEqualTo(20);
  }

  @Test
  void anotherHandlersWorkerIsNotBlockedByAnOutage() throws Exception {
    try (Handler handler =
        TextHandler.to(new FakeDestination(DOWN)).capacity(1).overflow(Overflow.BLOCK).build()) {
      assertThat(
              Background.start("other", () -> log(handler, numbers(0, 3)))
                  .joinNanos(Long.MAX_VALUE))
          .isTrue();
      assertThat(handler.counters()).hasToString(counts(3, 0, 1, 2));
    }
  }

  @Test
  void closeRidesOutOneFailure() {
    FakeDestination destination = new FakeDestination(DOWN);
    destination.duringSend = () -> destination.set(destination.attempts() > 0 ? UP : DOWN);
    try (Handler handler = TextHandler.to(destination).build()) {
      log(handler, List.of("last words"));
    }
    assertThat(destination.received()).containsExactly("last words");
  }

  @Test
  void flushGivesUpDuringAnOutageAndKeepsTheRecords() {
    FakeDestination destination = new FakeDestination(DOWN);
    try (Handler handler = TextHandler.to(destination).closeTimeout(Duration.ofDays(1)).build()) {
      log(handler, numbers(0, 3));
      handler.flush();
      assertThat(handler.counters()).hasToString(counts(3, 0, 3, 0));
      destination.set(UP);
    }
    assertThat(destination.received()).isEqualTo(numbers(0, 3));
  }

  @Test
  void refusesValuesOutOfRangeByName() {
    TextHandler.Builder builder = TextHandler.to(new FakeDestination(UP));
    assertThatThrownBy(() -> builder.capacity(0)).hasMessageStartingWith("capacity must be from 1");
    assertThatThrownBy(() -> builder.timeout(Duration.ZERO)).hasMessageStartingWith("timeout must");
  }

  static String counts(long accepted, long delivered, long pending, long lost) {
    return "accepted %d, delivered %d, pending %d, lost %d, filtered 0, truncated 0"
        .formatted(accepted, delivered, pending, lost);
  }
}
