package dev.cordwood;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cordwood.spi.Background;
import dev.cordwood.spi.BackgroundTimer;
import dev.cordwood.spi.Worker;
import dev.cordwood.testing.Await;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class BackgroundTest {
  private static final long AN_HOUR = 3_600_000;

  private final AtomicInteger runs = new AtomicInteger();

  @Test
  void workerIsRunAgainUntilItReturns() {
    Worker worker =
        Background.start(
            "test",
            () -> {
              switch (runs.incrementAndGet()) {
                case 1 -> throw new OutOfMemoryError("on purpose");
                case 2 -> throw new IllegalStateException("on purpose");
                default -> {}
              }
            });
    assertThat(worker.joinNanos(Long.MAX_VALUE)).isTrue();
    assertThat(runs).hasValue(3);
  }

  @Test
  void stalledTimersHoldUpNoOther() throws InterruptedException {
    Semaphore resume = new Semaphore(0);
    CountDownLatch stalled = new CountDownLatch(10);
    for (int i = 0; i < 10; i++) {
      Background.timer(
              () -> {
                stalled.countDown();
                resume.acquireUninterruptibly();
              })
          .runAfterMillis(0);
    }
    stalled.await();
    Background.timer(runs::incrementAndGet).runAfterMillis(5);
    Await.until("the healthy timer has run", () -> runs.get() == 1);
    resume.release(10);
  }

  @Test
  void timerThatIsSetWhileItRunsWaitsForItself() {
    Semaphore resume = new Semaphore(0);
    BackgroundTimer timer =
        Background.timer(
            () -> {
              runs.incrementAndGet();
              resume.acquireUninterruptibly();
            });
    timer.runAfterMillis(0);
    Await.until("it runs", () -> runs.get() == 1);
    timer.runAfterMillis(0);
    timer.runAfterMillis(0);
    CompletableFuture<Integer> seenByALaterTimer = new CompletableFuture<>();
    Background.timer(() -> seenByALaterTimer.complete(runs.get())).runAfterMillis(1);
    assertThat(seenByALaterTimer.join()).isEqualTo(1);
    resume.release(2);
    Await.until("it runs again", () -> runs.get() == 2);
    assertThat(timer.isSet()).isFalse();
  }

  @Test
  void soonerTimeWinsAndCancelClears() {
    BackgroundTimer timer = Background.timer(runs::incrementAndGet);
    timer.runAfterMillis(AN_HOUR);
    timer.runAfterMillis(1);
    timer.runAfterMillis(AN_HOUR);
    Await.until("it runs", () -> runs.get() == 1);
    timer.runAfterMillis(Long.MAX_VALUE);
    assertThat(timer.isSet()).isTrue();
    timer.cancel();
    assertThat(timer.isSet()).isFalse();
  }

  @Test
  void timerThatRanOutOfMemoryIsRunAgain() {
    Background.timer(
            () -> {
              if (runs.incrementAndGet() == 1) {
                throw new OutOfMemoryError("on purpose");
              }
            })
        .runAfterMillis(0);
    Await.until("it runs again", () -> runs.get() == 2);
  }

  @Test
  void recordsOfWorkersAreMarked() {
    Rig rig = new Rig();
    Background.start("test", () -> rig.log.info("theirs")).joinNanos(Long.MAX_VALUE);
    rig.log.info("ours");
    assertThat(rig.records).extracting(LogRecord::isFromWorker).containsExactly(true, false);
  }
}
