package dev.cordwood.handler.memory;

import static dev.cordwood.handler.memory.Target.loggerFor;
import static dev.cordwood.handler.memory.Target.numbers;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cordwood.ErrorPolicy;
import dev.cordwood.Handler;
import dev.cordwood.Level;
import dev.cordwood.LogRecord;
import dev.cordwood.Logger;
import dev.cordwood.LoggerTree;
import dev.cordwood.LoggingException;
import dev.cordwood.TextFormatter;
import dev.cordwood.handler.memory.QueueHandler.Overflow;
import dev.cordwood.spi.Background;
import dev.cordwood.testing.Await;
import dev.cordwood.testing.CapturedStderr;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class QueueHandlerTest {
  enum Kind {
    BUILT_IN,
    USERS;

    QueueHandler.Builder of(int capacity, Handler... targets) {
      return this == BUILT_IN
          ? QueueHandler.builder(targets).capacity(capacity)
          : QueueHandler.builder(new ArrayBlockingQueue<>(capacity), targets);
    }

    /** Fills a queue of four. In the built-in one, the record in a target's hands has a slot. */
    int fill(Logger log, Target stalled) throws InterruptedException {
      int full = this == BUILT_IN ? 4 : 5;
      log.info("0");
      stalled.entered.await();
      numbers(1, full).forEach(log::info);
      return full;
    }
  }

  private final Target target = new Target();
  private final Target stalled = Target.stalled();

  @ParameterizedTest
  @EnumSource
  void keepsEveryThreadsOrderUnderPressure(Kind kind) throws InterruptedException {
    int each = 25_000;
    int[] next = new int[8];
    Handler inOrder =
        Handler.of(
            record -> {
              int thread = (int) record.args().get(0);
              next[thread] += record.args().get(1).equals(next[thread]) ? 1 : 0;
            });
    QueueHandler queue = kind.of(300, inOrder).build();
    Logger log = loggerFor(queue);
    List<Thread> threads = new ArrayList<>();
    for (int i = 0; i < next.length; i++) {
      int id = i;
      threads.add(
          start(
              () -> {
                for (int n = 0; n < each; n++) {
                  log.info("%d %d", id, n);
                }
              }));
    }
    for (Thread thread : threads) {
      thread.join();
    }
    queue.close();
    assertThat(next).containsOnly(each);
    assertThat(inOrder.counters().delivered()).isEqualTo(8L * each);
    assertThat(queue.counters().delivered()).isEqualTo(8L * each);
  }

  @ParameterizedTest
  @EnumSource
  void neverSleepsThroughARecord(Kind kind) {
    try (QueueHandler queue = kind.of(100, target).build()) {
      Logger log = loggerFor(queue);
      for (int i = 1; i <= 300; i++) {
        int flushes = target.flushes.get();
        log.info("wake up");
        // The next record comes just as the worker, having flushed, goes to sleep.
        while (target.counters().delivered() < i || target.flushes.get() == flushes) {
          LockSupport.parkNanos(1);
        }
      }
      assertThat(target.records).hasSize(300);
    }
  }

  @ParameterizedTest
  @EnumSource
  void anInterruptedCallerWaitsAtAFullQueueAndKeepsItsFlag(Kind kind) throws Exception {
    try (QueueHandler queue = kind.of(4, stalled).build()) {
      Logger log = loggerFor(queue);
      int full = kind.fill(log, stalled);
      FutureTask<Boolean> call =
          new FutureTask<>(
              () -> {
                Thread.currentThread().interrupt();
                log.info("%d", full);
                return Thread.interrupted();
              });
      Thread caller = start(call);
      awaitWaitingOrDone(caller);
      caller.interrupt();
      stalled.resume();
      assertThat(call.get()).isTrue();
      queue.flush();
      assertThat(stalled.messages()).isEqualTo(numbers(0, full + 1));
    }
  }

  @ParameterizedTest
  @EnumSource
  void toStringMayNeedALockThatACallerHoldsAtAFullQueue(Kind kind) throws Exception {
    ReentrantLock lock = new ReentrantLock();
    Object guarded =
        new Object() {
          @Override
          public String toString() {
            lock.lock();
            try {
              return "guarded";
            } finally {
              lock.unlock();
            }
          }
        };
    try (QueueHandler queue = kind.of(4, stalled).build()) {
      Logger log = loggerFor(queue);
      int full = kind.fill(log, stalled);
      Thread printer;
      lock.lock();
      try {
        printer = start(() -> log.info("%s", guarded));
        Await.until("toString waits", lock::hasQueuedThreads);
        stalled.resume();
        numbers(full, 50).forEach(log::info);
      } finally {
        lock.unlock();
      }
      printer.join();
    }
    assertThat(stalled.messages()).hasSize(51).endsWith("49", "guarded");
  }

  @ParameterizedTest
  @EnumSource
  void dropsAreCountedReportedAndAnnounced(Kind kind) throws InterruptedException {
    QueueHandler queue = kind.of(4, stalled).overflow(Overflow.DROP).name("q").build();
    Logger log = loggerFor(queue);
    int full = kind.fill(log, stalled);
    try (CapturedStderr stderr = new CapturedStderr()) {
      numbers(0, 1000).forEach(log::info);
      Await.until("the report", () -> stderr.text().contains("'q': is dropping records"));
      assertThat(queue.counters().lost()).isEqualTo(1000);
      stalled.resume();
      queue.close();
      assertThat(stderr.text().lines().filter(line -> line.contains("'q'"))).hasSize(1);
    }
    assertThat(stalled.messages()).hasSize(full + 1).contains("QueueHandler 'q' lost 1000 records");
    assertThat(stalled.records).noneMatch(LogRecord::isFromWorker);
    assertThat(queue.counters().pending()).isZero();
  }

  @Test
  void aDropThrowsUnderTheStrictPolicy() throws InterruptedException {
    LoggerTree tree = LoggerTree.create();
    tree.setErrorPolicy(ErrorPolicy.STRICT);
    tree.root().setLevel(Level.INFO);
    tree.root().addHandler(Kind.BUILT_IN.of(4, stalled).overflow(Overflow.DROP).build());
    Kind.BUILT_IN.fill(tree.root(), stalled);
    assertThatThrownBy(() -> tree.root().info("too many")).isInstanceOf(LoggingException.class);
    stalled.resume();
    tree.shutdown();
  }

  @ParameterizedTest
  @EnumSource
  void whatATargetLogsReachesTheOtherTargetsEvenAtAFullQueue(Kind kind) throws Exception {
    try (QueueHandler queue = kind.of(4, stalled, target).build()) {
      Logger log = loggerFor(queue);
      stalled.sideEffect = record -> log.debug("sent %s", record.message());
      int full = kind.fill(log, stalled);
      stalled.resume();
      queue.flush();
      assertThat(stalled.messages()).isEqualTo(numbers(0, full));
      assertThat(target.messages()).hasSize(2 * full).startsWith("sent 0", "0", "sent 1", "1");
    }
  }

  @ParameterizedTest
  @EnumSource
  void twoQueuesDoNotTradeTheirTargetsRecordsForEver(Kind kind) {
    Target other = new Target();
    QueueHandler first = kind.of(4, target).build();
    QueueHandler second = kind.of(4, other).build();
    Logger log = loggerFor(first, second);
    target.sideEffect = record -> log.debug("first sent");
    other.sideEffect = record -> log.debug("second sent");
    log.info("hello");
    List.of(first, second, first, second, first).forEach(Handler::flush);
    first.close();
    second.close();
    assertThat(target.messages()).containsExactlyInAnyOrder("hello", "second sent");
    assertThat(other.messages()).containsExactlyInAnyOrder("hello", "first sent");
  }

  @Test
  void anotherHandlersWorkerDoesNotWaitAtAFullQueue() throws InterruptedException {
    try (QueueHandler queue = Kind.BUILT_IN.of(4, stalled).build()) {
      Logger log = loggerFor(queue);
      Kind.BUILT_IN.fill(log, stalled);
      Background.start("test", () -> numbers(4, 20).forEach(log::info)).joinNanos(Long.MAX_VALUE);
      stalled.resume();
    }
    assertThat(stalled.messages()).isEqualTo(numbers(0, 20));
  }

  @Test
  void aQueueBehindAQueueLosesNothing() {
    try (QueueHandler inner = Kind.BUILT_IN.of(2, target).build();
        QueueHandler outer = QueueHandler.builder(inner).build()) {
      numbers(0, 3000).forEach(loggerFor(outer)::info);
    }
    assertThat(target.messages()).isEqualTo(numbers(0, 3000));
  }

  @ParameterizedTest
  @EnumSource
  void flushesOnceForABatchAndThenSleepsWithoutATimer(Kind kind) throws InterruptedException {
    try (QueueHandler queue = kind.of(2000, stalled).build()) {
      numbers(0, 1000).forEach(loggerFor(queue)::info);
      stalled.entered.await();
      int before = stalled.flushes.get();
      stalled.resume();
      Await.until(
          "the worker sleeps",
          () ->
              stalled.records.size() == 1000
                  && stalled.flushes.get() > before
                  && stalled.thread.getState() == Thread.State.WAITING);
      assertThat(stalled.flushes.get() - before).isLessThan(500);
    }
    Await.until("the worker ends", () -> !stalled.thread.isAlive());
  }

  @Test
  void runningDryDoesNotEmptyAMemoryHandlerBehindIt() {
    MemoryHandler memory =
        MemoryHandler.builder(10).flushOnClose(false).target(new Target()).build();
    try (QueueHandler queue = QueueHandler.builder(memory, target).build()) {
      loggerFor(queue).info("kept back");
    }
    assertThat(target.flushes).hasPositiveValue();
    assertThat(memory.buffer()).hasSize(1);
  }

  @ParameterizedTest
  @EnumSource
  void aFailingTargetCostsTheOthersNothing(Kind kind) {
    Handler failing =
        Handler.of(
            record -> {
              Thread.currentThread().interrupt();
              throw new StackOverflowError();
            });
    try (QueueHandler queue = kind.of(4, failing, target).build()) {
      numbers(0, 20).forEach(loggerFor(queue)::info);
    }
    assertThat(target.messages()).isEqualTo(numbers(0, 20));
    assertThat(failing.counters().lost()).isEqualTo(20);
  }

  @ParameterizedTest
  @EnumSource
  void aTargetMayFlushAndCloseItsOwnQueue(Kind kind) {
    QueueHandler queue = kind.of(4, target).build();
    AtomicInteger returned = new AtomicInteger();
    target.sideEffect =
        record -> {
          queue.flush();
          queue.close();
          returned.incrementAndGet();
        };
    loggerFor(queue).info("stop");
    Await.until("the worker ends", () -> returned.get() == 1 && !target.thread.isAlive());
    assertThat(queue.counters().delivered()).isEqualTo(1);
  }

  @Test
  void itsFormatterChangesTheRecordForItsTargetsAlone() {
    Target sibling = new Target();
    Exception failure = new Exception("boom");
    try (QueueHandler queue =
        QueueHandler.builder(target).formatter(TextFormatter.of("[%(message)s]")).build()) {
      loggerFor(queue, sibling).error("%d failed", 3, failure);
    }
    assertThat(target.records.element().message()).startsWith("[3 failed]\njava.lang.Exception");
    assertThat(target.records.element().exceptionText()).isNull();
    assertThat(sibling.messages()).containsExactly("3 failed");
    assertThat(sibling.records.element().throwable()).isSameAs(failure);
  }

  @Test
  void targetsSeeTheCallersThreadAndLineAndTheirOwnLevelsIfAsked() {
    target.setFormatter(TextFormatter.of("%(lineno)d"));
    target.setLevel(Level.INFO);
    try (QueueHandler queue = QueueHandler.builder(target).respectHandlerLevel(true).build()) {
      loggerFor(queue).debug("no");
      loggerFor(queue).info("yes");
    }
    LogRecord record = target.records.element();
    assertThat(record.message()).isEqualTo("yes");
    assertThat(record.className()).isEqualTo(getClass().getName());
    assertThat(record.threadName()).isEqualTo(Thread.currentThread().getName());
  }

  @Test
  void refusesWhatCannotWork() {
    assertThatIllegalArgumentException().isThrownBy(QueueHandler::builder);
    assertThatIllegalArgumentException().isThrownBy(() -> Kind.BUILT_IN.of(0, target));
    assertThatIllegalArgumentException().isThrownBy(() -> Kind.USERS.of(1, target).capacity(1));
  }

  private static void awaitWaitingOrDone(Thread thread) {
    Await.until("the caller waits", () -> thread.getState() != Thread.State.RUNNABLE);
  }

  private static Thread start(Runnable task) {
    Thread thread = new Thread(task);
    thread.start();
    return thread;
  }
}
