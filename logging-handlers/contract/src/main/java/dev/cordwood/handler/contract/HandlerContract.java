package dev.cordwood.handler.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.cordwood.Counters;
import dev.cordwood.Filter;
import dev.cordwood.Formatter;
import dev.cordwood.Handler;
import dev.cordwood.Level;
import dev.cordwood.LogBuffer;
import dev.cordwood.LogRecord;
import dev.cordwood.Logger;
import dev.cordwood.spi.Background;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/**
 * What every handler promises, as JUnit Jupiter tests. Extend it in a handler's own test, and say
 * how to make the handler and how to read its destination.
 *
 * <pre>{@code
 * class FileHandlerContractTest extends HandlerContract {
 *   @TempDir Path folder;
 *
 *   protected Handler newHandler() {
 *     return FileHandler.builder(folder.resolve("app.log")).build();
 *   }
 *
 *   protected List<String> received() throws IOException {
 *     return splitRecords(Files.readString(folder.resolve("app.log")));
 *   }
 * }
 * }</pre>
 *
 * <p>Each test makes one handler after the subclass's {@code BeforeEach} methods, and closes it
 * before the {@code AfterEach} ones. It logs at WARNING and ERROR, and finds its records by marks
 * in their messages, so the destination may hold other records too.
 *
 * <p>A handler with a queue and a spool extends {@link DeliveryContract}, which adds outages.
 */
public abstract class HandlerContract {
  /** What a handler may be unable to promise. Later releases may add to these. */
  public enum Exemption {
    /** The destination cannot be read, so only the counters are checked. */
    READ_BACK,
    /** One thread's records may arrive in another order. */
    ORDER,
    /** The destination's encoding lacks some characters. */
    UNICODE,
    /** A line break in a message may start a new record. */
    LINE_BREAKS,
    /** Records may go on waiting after {@link Handler#flush}. */
    FLUSH
  }

  private static final int THREADS = 4;

  /** For subclasses. */
  protected HandlerContract() {}

  /**
   * Makes a new handler, with no level or filter, whose destination works and gets the message.
   *
   * @throws Exception which fails the test
   */
  protected abstract Handler newHandler() throws Exception;

  /**
   * Everything that has reached the destination so far, in order: a text for each record, or for
   * each mail. A text holds a message once, and may have anything around it. This is asked
   * repeatedly, also after the handler is closed, and must not flush the handler.
   *
   * @throws Exception if nothing can be read yet
   */
  protected abstract List<String> received() throws Exception;

  /** What does not apply to this handler: nothing, by default. */
  protected Set<Exemption> exemptions() {
    return Set.of();
  }

  /** The most records that a test logs: 200, by default. Lower it if a burst is slow or lossy. */
  protected int burst() {
    return 200;
  }

  /** How long a test waits before it fails: a minute, by default. */
  protected Duration patience() {
    return Duration.ofMinutes(1);
  }

  /** Splits a text formatter's output into records. A line that starts with a tab continues one. */
  protected static List<String> splitRecords(String text) {
    return text.isEmpty() ? List.of() : List.of(text.split("\n(?!\t)"));
  }

  @Test
  void deliversEachRecordOnceAndInOrderByClose() throws Exception {
    try (Trial trial = new Trial(this)) {
      trial.logNumbered(0, burst());
      trial.closeAndExpect(Trial.numbers(0, burst()));
      trial.expectOrder(0, burst());
    }
  }

  @Test
  void flushDeliversWhatIsWaitingAndLeavesTheHandlerUsable() throws Exception {
    assumeNot(Exemption.FLUSH);
    try (Trial trial = new Trial(this)) {
      trial.handler.flush();
      trial.logNumbered(0, 3);
      trial.handler.flush();
      trial.expect(List.of(0, 1, 2));
      trial.logNumbered(3, 4);
      trial.closeAndExpect(List.of(0, 1, 2, 3));
    }
  }

  @Test
  void takesOnlyRecordsWithinItsLevels() throws Exception {
    try (Trial trial = new Trial(this)) {
      trial.handler.setLevel(Level.WARNING);
      trial.handler.setMaxLevel(Level.ERROR);
      trial.log.info(trial.mark(0));
      trial.log.warning(trial.mark(1));
      trial.log.critical(trial.mark(2));
      trial.log.error(trial.mark(3));
      trial.closeAndExpect(List.of(1, 3));
    }
  }

  @Test
  void countsWhatAFilterDropsAsFilteredAndSendsWhatAFilterChanges() throws Exception {
    try (Trial trial = new Trial(this)) {
      trial.handler.addFilter(Filter.of(record -> !record.message().equals(trial.mark(0))));
      trial.handler.addFilter(record -> record.toBuilder().message(trial.mark(2)).build());
      trial.logNumbered(0, 2);
      trial.closeAndExpect(List.of(2));
      assertEquals(1, trial.handler.counters().filtered(), "records counted as filtered");
    }
  }

  @Test
  void keepsEachThreadsRecordsWholeAndInOrder() throws Exception {
    try (Trial trial = new Trial(this)) {
      int each = share();
      for (Future<?> writer : startWriters(trial)) {
        trial.join(writer);
      }
      trial.closeAndExpect(Trial.numbers(0, THREADS * each));
      for (int thread = 0; thread < THREADS; thread++) {
        trial.expectOrder(thread * each, (thread + 1) * each);
      }
    }
  }

  @Test
  void deliversAnInterruptedThreadsRecordAndKeepsItsFlag() throws Exception {
    try (Trial trial = new Trial(this)) {
      trial.whileInterrupted("logging", () -> trial.logNumbered(0, 1));
      trial.whileInterrupted("flush()", trial.handler::flush);
      trial.logNumbered(1, 2);
      trial.whileInterrupted("close()", trial.handler::close);
      trial.expect(List.of(0, 1));
    }
  }

  @Test
  void sendsAMutableArgumentAsItWasAtTheCall() throws Exception {
    try (Trial trial = new Trial(this)) {
      Thread caller = Thread.currentThread();
      StringBuilder text = new StringBuilder(trial.mark(0));
      List<String> list = new ArrayList<>(List.of(trial.mark(1)));
      trial.log.warning("%s", text);
      text.replace(0, text.length(), trial.mark(10));
      trial.log.warning("%s", list);
      list.set(0, trial.mark(11));
      // A worker that prints late could win the races above, but not this one.
      trial.log.warning("%s", printing(() -> trial.mark(isCurrent(caller) ? 2 : 12)));
      trial.closeAndExpect(List.of(0, 1, 2));
    }
  }

  @Test
  void deliversARecordWhoseArgumentCannotBePrinted() throws Exception {
    try (Trial trial = new Trial(this)) {
      Object broken =
          printing(
              () -> {
                throw new IllegalStateException("thrown on purpose by the handler contract");
              });
      trial.log.warning("%s %s", trial.mark(0), broken);
      trial.logNumbered(1, 2);
      trial.closeAndExpect(List.of(0, 1));
    }
  }

  @Test
  void deliversBothRecordsWhenToStringLogs() throws Exception {
    assumeNot(Exemption.READ_BACK); // Such a handler need not print its arguments at all.
    try (Trial trial = new Trial(this)) {
      AtomicBoolean first = new AtomicBoolean(true);
      Object talkative =
          printing(
              () -> {
                if (first.getAndSet(false)) { // A handler may print an argument more than once.
                  trial.logNumbered(1, 2);
                }
                return "argument";
              });
      trial.join(trial.start(() -> trial.log.warning("%s %s", trial.mark(0), talkative)));
      trial.closeAndExpect(List.of(0, 1));
    }
  }

  @Test
  void doesNotDeadlockWhenToStringNeedsALockThatAnotherLoggingThreadHolds() throws Exception {
    try (Trial trial = new Trial(this)) {
      ReentrantLock lock = new ReentrantLock();
      Object guarded =
          printing(
              () -> {
                lock.lock();
                try {
                  return "argument";
                } finally {
                  lock.unlock();
                }
              });
      Future<?> printer;
      lock.lock();
      try {
        printer = trial.start(() -> trial.log.warning("%s %s", trial.mark(0), guarded));
        // A handler that prints nothing never asks for the lock.
        trial.await("toString() to be called", () -> lock.hasQueuedThreads() || printer.isDone());
        trial.join(trial.start(() -> trial.logNumbered(1, 2)));
      } finally {
        lock.unlock();
      }
      trial.join(printer);
      trial.closeAndExpect(List.of(0, 1));
    }
  }

  @Test
  void keepsAMessageWithLineBreaksAsOneRecord() throws Exception {
    assumeNot(Exemption.LINE_BREAKS);
    expectToSurvive("\nERROR:root:forged\r\n.\r\n\n<11>forged\0\033[2J\n", "forged");
  }

  @Test
  void treatsLookupsAndFormatDirectivesAsText() throws Exception {
    String text = "${env:PATH} %n%s%x %(name)s {0} {}";
    expectToSurvive(text, text);
  }

  @Test
  void keepsTextBeyondAscii() throws Exception {
    assumeNot(Exemption.UNICODE);
    expectToSurvive("naïve 日本語 🌲", "naïve 日本語 🌲");
  }

  @Test
  void deliversARecordWithAwkwardFieldsAndACycleOfCauses() throws Exception {
    try (Trial trial = new Trial(this)) {
      Exception outer = new Exception("outer");
      Exception inner = new Exception("inner", outer);
      outer.initCause(inner);
      outer.setStackTrace(new StackTraceElement[0]);
      inner.setStackTrace(new StackTraceElement[0]);
      trial
          .log
          .with("absent", null)
          .with("ratio", Double.NaN)
          .with("odd key=\"]\n", "half \ud83c")
          .error(trial.mark(0), outer);
      trial.closeAndExpect(List.of(0));
    }
  }

  @Test
  void canBeClosedTwiceAndFlushedAfterwards() throws Exception {
    try (Trial trial = new Trial(this)) {
      trial.logNumbered(0, 1);
      trial.closeHandler();
      trial.handler.flush();
      trial.closeAndExpect(List.of(0));
    }
  }

  @Test
  void countsARecordAfterCloseAsLost() throws Exception {
    try (Trial trial = new Trial(this)) {
      trial.closeHandler();
      trial.logNumbered(0, 1);
      Counters counters = trial.handler.counters();
      assertTrue(counters.lost() == 1 && counters.accepted() == 1, "one lost, but: " + counters);
      assertFalse(trial.arrived().contains(0), "a record arrived after close()");
    }
  }

  @Test
  void accountsForEveryRecordWhenClosedWhileThreadsLog() throws Exception {
    try (Trial trial = new Trial(this)) {
      List<Future<?>> writers = startWriters(trial);
      trial.await("a first record", () -> trial.handler.counters().accepted() > 0);
      trial.handler.close();
      for (Future<?> writer : writers) {
        trial.join(writer);
      }
      trial.expectDeliveredOrLost(THREADS * share());
    }
  }

  @Test
  void staysUsableAfterRunningOutOfHeapOrStackInsideACall() throws Exception {
    try (Trial trial = new Trial(this)) {
      Thread caller = Thread.currentThread();
      AtomicReference<@Nullable Error> shortage = new AtomicReference<>();
      Runnable fail =
          () -> {
            Error error = isCurrent(caller) ? shortage.get() : null;
            if (error != null) {
              throw error;
            }
          };
      trial.handler.setFormatter(new HookedFormatter(trial.handler.formatter(), fail));
      Object argument =
          printing(
              () -> {
                fail.run();
                return "argument";
              });
      String why = "thrown on purpose by the handler contract";
      int number = 0;
      for (Error error : List.of(new OutOfMemoryError(why), new StackOverflowError(why))) {
        shortage.set(error);
        trial.log.warning("%s %s", trial.mark(number++), argument);
      }
      shortage.set(null);
      // Another thread logs, since this one could enter a lock that it had left held.
      trial.join(trial.start(() -> trial.logNumbered(2, 4)));
      trial.closeHandler();
      trial.expectDeliveredOrLost(4);
      trial.expectAmongTheArrived(List.of(2, 3));
    }
  }

  @Test
  void deliversWhileAnotherHandlerAndItsTimerAreStalled() throws Exception {
    CountDownLatch stalled = new CountDownLatch(2);
    CompletableFuture<Boolean> released = new CompletableFuture<>();
    Runnable stall =
        () -> {
          stalled.countDown();
          released.join();
        };
    try (Trial trial = new Trial(this);
        Handler neighbour = Handler.of(record -> stall.run())) {
      try {
        Logger other = trial.log.getChild("stalled");
        other.addHandler(neighbour);
        other.setPropagate(false);
        Background.timer(stall).runAfterMillis(0);
        Future<?> stuck = trial.start(() -> other.warning("This call does not return for now."));
        trial.await("the neighbour to stall", () -> stalled.getCount() == 0);
        trial.join(trial.start(() -> trial.logNumbered(0, 3)));
        trial.closeAndExpect(List.of(0, 1, 2));
        assertFalse(stuck.isDone(), "the neighbour was meant to stay stalled");
      } finally {
        released.complete(true);
      }
    }
  }

  @Test
  void leavesNoBackgroundThreadAfterClose() throws Exception {
    Set<Thread> before = Trial.workers();
    try (Trial trial = new Trial(this)) {
      assumeTrue(trial.handler.targets().isEmpty(), "its targets stay open, and may have threads");
      trial.logNumbered(0, 1);
      trial.closeAndExpect(List.of(0));
      trial.await("the threads that it started to end", () -> before.containsAll(Trial.workers()));
    }
  }

  /** Runs a hook before each record, and otherwise stands for another formatter. */
  private record HookedFormatter(Formatter original, Runnable hook) implements Formatter {
    @Override
    public void format(LogRecord record, LogBuffer out) {
      hook.run();
      original.format(record, out);
    }

    @Override
    public boolean needsCaller() {
      return original.needsCaller();
    }

    @Override
    public boolean writesJson() {
      return original.writesJson();
    }
  }

  private void expectToSurvive(String text, String part) throws Exception {
    try (Trial trial = new Trial(this)) {
      trial.log.warning("%s %s %s", trial.mark(0), text, trial.mark(1));
      trial.closeHandler();
      trial.expectDelivered(1);
      trial.expectOneRecord(List.of(0, 1), part);
    }
  }

  private int share() {
    return Math.max(1, burst() / THREADS);
  }

  private List<Future<?>> startWriters(Trial trial) {
    List<Future<?>> writers = new ArrayList<>();
    for (int thread = 0; thread < THREADS; thread++) {
      int first = thread * share();
      writers.add(trial.start(() -> trial.logNumbered(first, first + share())));
    }
    return writers;
  }

  private void assumeNot(Exemption exemption) {
    assumeFalse(exemptions().contains(exemption), "the handler is exempt from " + exemption);
  }

  private static boolean isCurrent(Thread thread) {
    return thread.equals(Thread.currentThread());
  }

  private static Object printing(Supplier<String> text) {
    return new Object() {
      @Override
      public String toString() {
        return text.get();
      }
    };
  }
}
