package dev.cordwood.handler.memory;

import static dev.cordwood.handler.memory.Target.loggerFor;
import static dev.cordwood.handler.memory.Target.numbers;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.cordwood.Level;
import dev.cordwood.LogRecord;
import dev.cordwood.Logger;
import dev.cordwood.testing.Await;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.SynchronousQueue;
import org.junit.jupiter.api.Test;

class QueueListenerTest {
  private final BlockingQueue<LogRecord> queue = new ArrayBlockingQueue<>(5);
  private final Logger log = loggerFor(QueueHandler.builder(queue).build());
  private final Target target = new Target();
  private final QueueListener listener = QueueListener.builder(queue, target).build();

  @Test
  void stopsAtAFullQueueLeavingNothingInItAndStartsAgain() {
    listener.stop();
    for (int round = 0; round < 2; round++) {
      numbers(5 * round, 5 * round + 5).forEach(log::info);
      listener.start();
      assertThatIllegalStateException().isThrownBy(listener::start);
      listener.stop();
      assertThat(queue).isEmpty();
      assertThat(target.thread.isAlive()).isFalse();
    }
    assertThat(target.messages()).isEqualTo(numbers(0, 10));
    assertThat(target.isClosed()).isFalse();
  }

  @Test
  void stopsAlthoughTheQueueNeverRunsDry() {
    target.sideEffect = queue::add;
    queue.add(LogRecord.builder("direct", Level.INFO).build());
    listener.start();
    listener.stop();
    assertThat(target.thread.isAlive()).isFalse();
  }

  @Test
  void stoppingDoesNotInterruptAHandler() throws InterruptedException {
    Target slow = Target.stalled();
    QueueListener busy = QueueListener.builder(queue, slow).build();
    busy.start();
    log.info("slow");
    slow.entered.await();
    Thread stopper = new Thread(busy::stop);
    stopper.start();
    Await.until("stop() waits", () -> stopper.getState() != Thread.State.RUNNABLE);
    slow.resume();
    stopper.join();
    assertThat(slow.messages()).containsExactly("slow");
  }

  @Test
  void aReaderOfTheQueueGetsTheCallerUnlessThatIsTurnedOff() {
    log.info("with");
    loggerFor(QueueHandler.builder(queue).caller(false).build()).info("without");
    assertThat(queue).extracting(LogRecord::hasCaller).containsExactly(true, false);
  }

  @Test
  void worksOverAQueueWithNoRoomAtAll() {
    try (QueueHandler handler = QueueHandler.builder(new SynchronousQueue<>(), target).build()) {
      numbers(0, 100).forEach(loggerFor(handler)::info);
    }
    assertThat(target.messages()).isEqualTo(numbers(0, 100));
  }

  @Test
  void closingFreesACallerAtAQueueThatNobodyReads() throws InterruptedException {
    Thread caller = new Thread(() -> numbers(0, 6).forEach(log::info));
    caller.start();
    Await.until("the caller waits", () -> log.handlers().get(0).counters().accepted() == 6);
    log.handlers().get(0).close();
    caller.join();
    assertThat(log.handlers().get(0).counters().lost()).isEqualTo(1);
  }
}
