package dev.cordwood.handler.file;

import static dev.cordwood.handler.file.Logs.log;
import static dev.cordwood.handler.file.Logs.numbered;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cordwood.FileHandler;
import dev.cordwood.Flush;
import dev.cordwood.Handler;
import dev.cordwood.Level;
import dev.cordwood.LogRecord;
import dev.cordwood.LoggerTree;
import dev.cordwood.config.LoggingConfig;
import dev.cordwood.testing.Await;
import dev.cordwood.testing.Command;
import dev.cordwood.testing.Requires;
import dev.cordwood.testing.Windows;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A file that does not take its records holds up only those who log to it. */
class StallTest extends InAFolder {
  private static final String LINE = "x".repeat(999);
  private static final int LINES = 200;

  private void makeFifo() {
    Requires.unix("FIFOs");
    Command.of(Requires.program("mkfifo").toString(), file.toString()).run().output();
  }

  private Command child(Class<?> main, String... args) {
    return Command.java(main, args).options("-Dcordwood.exitTimeoutMillis=1000").in(folder);
  }

  @Test
  void stalledFilesHoldUpNoOtherAndTakeAFewThreadsEach() throws Exception {
    Semaphore stalled = new Semaphore(0);
    CountDownLatch over = new CountDownLatch(1);
    Rotator stalling =
        (source, destination) -> {
          stalled.release();
          try {
            over.await();
          } catch (InterruptedException e) {
            throw new IOException(e);
          }
          Files.move(source, destination);
        };
    List<Handler> slow = new ArrayList<>();
    try {
      for (int i = 0; i < 5; i++) {
        RotatingFileHandler.Builder builder =
            RotatingFileHandler.builder(folder.resolve("slow" + i));
        slow.add(
            closedLater(
                builder
                    .maxBytes(15)
                    .backupCount(99)
                    .rotator(stalling)
                    .flush(Flush.BUFFERED)
                    .build()));
        log(slow.get(i), numbered(0, 2));
      }
      stalled.acquire(slow.size());
      Handler healthy = closedLater(FileHandler.builder(file).flush(Flush.JOURNAL).build());
      for (int i = 0; i < 10; i++) {
        slow.forEach(handler -> log(handler, "more"));
        log(healthy, "through");
        Await.until("the healthy file is written", () -> healthy.counters().pending() == 0);
      }
      assertThat(Thread.getAllStackTraces().values())
          .filteredOn(stack -> Arrays.toString(stack).contains("SharedFile$Linger"))
          .hasSizeBetween(slow.size(), slow.size() + 1);
    } finally {
      over.countDown();
    }
    Await.until(
        "all are written", () -> slow.stream().allMatch(h -> h.counters().delivered() == 12));
  }

  /** Fills a pipe, reloads twice, and only then reads the pipe. */
  static final class Reloading {
    public static void main(String[] args) throws IOException {
      String yaml =
          """
          version: 1
          root: {level: INFO, handlers: [pipe]}
          loggers: {other: {handlers: [file], propagate: false}}
          handlers:
            pipe: {class: %s, filename: app.log, flush: buffered}
            file: {class: logging.FileHandler, filename: other.log}
          """;
      LoggerTree loggers = LoggerTree.create();
      for (int round = 0; round < 3; round++) {
        LoggingConfig.ofText("c.yaml", yaml.formatted(args[0])).applyTo(loggers);
        for (int i = 0; i < LINES / 2; i++) {
          loggers.root().info(LINE);
        }
        loggers.flush();
        loggers.getLogger("other").info("round " + round);
      }
      try (InputStream pipe = new FileInputStream("app.log")) {
        int whole = 0;
        byte[] line = new byte[LINE.length() + 1];
        while (whole < 3 * LINES / 2 && pipe.readNBytes(line, 0, line.length) == line.length) {
          whole += new String(line, UTF_8).equals(LINE + "\n") ? 1 : 0;
        }
        System.out.print(whole);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"logging.FileHandler", "logging.handlers.WatchedFileHandler"})
  void pipeThatNobodyReadsHoldsUpNoReloadAndLosesNothing(String type) {
    makeFifo();
    Command.Result result = child(Reloading.class, type).run();
    assertThat(result.output()).isEqualTo("" + 3 * LINES / 2);
    assertThat(result.err()).contains("app.log has stalled");
    assertThat(folder.resolve("other.log")).hasContent("round 0\nround 1\nround 2");
  }

  /** Exits while its pipe is full, with a shutdown hook that logs to it. */
  static final class Exiting {
    private static RandomAccessFile neverRead;

    public static void main(String[] args) throws IOException {
      neverRead = new RandomAccessFile("app.log", "rw");
      Handler pipe = FileHandler.builder(Path.of("app.log")).flush(Flush.BUFFERED).build();
      Handler other = FileHandler.builder(Path.of("other.log")).flush(Flush.BUFFERED).build();
      for (int i = 0; i < LINES; i++) {
        log(pipe, LINE);
      }
      if (args[0].equals("close")) {
        pipe.close();
      } else {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> logLate(pipe)));
      }
      log(other, "last words");
      System.out.print(neverRead.getFD().valid());
    }

    private static void logLate(Handler pipe) {
      Await.until("the exit is under way", dev.cordwood.spi.Exit::isUnderWay);
      for (int i = 0; i < LINES; i++) {
        pipe.handle(LogRecord.builder("hook", Level.ERROR).message(LINE).build());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"close", "hook"})
  void fullPipeDoesNotKeepTheJvmFromExitingAndIsNamed(String how) {
    makeFifo();
    Command.Result result = child(Exiting.class, how).run();
    assertThat(result.output()).isEqualTo("true");
    assertThat(result.err()).contains("app.log has stalled");
    assertThat(folder.resolve("other.log")).hasContent("last words");
  }

  /** Has many virtual threads wait for a stalled file, and prints how many were written after. */
  static final class Waiting {
    private static final int CALLERS = 2000;

    public static void main(String[] args) throws Exception {
      Semaphore over = new Semaphore(0);
      Rotator stalling =
          (source, destination) -> {
            over.acquireUninterruptibly();
            Files.move(source, destination);
          };
      RotatingFileHandler handler =
          RotatingFileHandler.builder(Path.of("app.log")).backupCount(1).rotator(stalling).build();
      log(handler, "first");
      new Thread(handler::doRollover).start();
      Await.until("the file stalls", over::hasQueuedThreads);
      List<Thread> callers = new ArrayList<>();
      for (int i = 0; i < CALLERS; i++) {
        Runnable call = () -> log(handler, "waits");
        callers.add(
            (Thread)
                Thread.class.getMethod("startVirtualThread", Runnable.class).invoke(null, call));
      }
      // If they kept their carriers, or spun, most of them would never get as far as that.
      Await.until(
          "all sleep", () -> callers.stream().allMatch(t -> LockSupport.getBlocker(t) != null));
      over.release();
      for (Thread caller : callers) {
        caller.join();
      }
      System.out.print(handler.counters().delivered());
    }
  }

  @Test
  void virtualThreadsThatWaitForAFileAreAsleep() {
    Optional<Path> jdk = Command.modernJdk();
    Requires.platform(jdk.isPresent() && !Windows.isWine(), "a JDK with virtual threads");
    assertThat(Command.java(jdk.orElseThrow(), Waiting.class).in(folder).run().output())
        .isEqualTo("" + (Waiting.CALLERS + 1));
  }
}
