package dev.cordwood;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cordwood.spi.Background;
import dev.cordwood.spi.BackgroundTimer;
import dev.cordwood.spi.Worker;
import dev.cordwood.testing.Command;
import dev.cordwood.testing.Requires;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** The pipeline in a JVM that has no heap, stack or thread left, or whose stderr has stalled. */
class ShortagesTest {
  static final class FullHeap {
    static Object[] hog;

    public static void main(String[] args) throws InterruptedException {
      Handler handler = Handler.of(record -> {});
      Logger log = LoggerTree.create().root();
      log.addHandler(handler);
      CountDownLatch ran = new CountDownLatch(1);
      BackgroundTimer timer = Background.timer(ran::countDown);
      logThrice(log);
      for (int size = 1 << 16; size > 0; size /= 2) {
        try {
          while (true) {
            Object[] more = new Object[size];
            more[0] = hog;
            hog = more;
          }
        } catch (OutOfMemoryError full) {
          // Smaller arrays fill what is left.
        }
      }
      logThrice(log);
      timer.runAfterMillis(0);
      hog = null;
      ran.await();
      logThrice(log);
      System.out.print(handler.counters());
    }

    private static void logThrice(Logger log) {
      log.error("none");
      log.error("%s", "one");
      log.error("%s %s", "one", "two");
    }
  }

  @Test
  void callsInAFullHeapReturnAndAreCounted() {
    Command.Result result = Command.java(FullHeap.class).options("-Xmx16m").run();
    // Nine calls and one notice. A call may still find a few free bytes.
    assertThat(result.output()).matches("accepted 10, delivered \\d, pending 0, lost [1-3],.*");
  }

  static final class FullStack {
    static int callsLeft = 3000;

    public static void main(String[] args) {
      AtomicInteger delivered = new AtomicInteger();
      LoggerTree tree = LoggerTree.create();
      Logger log = tree.getLogger("app");
      log.addFilter(record -> record);
      log.addHandler(Handler.withCaller(record -> delivered.addAndGet(record.hasCaller() ? 1 : 0)));
      try {
        descend(log);
      } catch (StackOverflowError expected) {
        delivered.set(0);
      }
      log.at(Level.ERROR).with("key", "value").stackInfo().log("%s", "after");
      tree.update(() -> log.setLevel(Level.INFO));
      System.out.print(delivered.get() > 0);
    }

    @SuppressWarnings("InfiniteRecursion")
    private static void descend(Logger log) {
      try {
        descend(log);
      } catch (StackOverflowError e) {
        if (callsLeft-- > 0) {
          log.at(Level.ERROR).with("key", "value").log("%s", "deep");
        }
        throw e;
      }
    }
  }

  @Test
  void firstCallsOnAFullStackLeaveTheCallerSearchUsable() {
    Requires.unix("quick stack overflows");
    assertThat(Command.java(FullStack.class).options("-Xss400k").run().output()).isEqualTo("true");
  }

  static final class NoThreads {
    public static void main(String[] args) throws InterruptedException {
      BackgroundTimer standing = Background.timer(() -> {});
      Semaphore resume = new Semaphore(0);
      List<Thread> hogs = new ArrayList<>();
      try {
        while (hogs.size() < 1000) {
          Thread hog = new Thread(resume::acquireUninterruptibly);
          hog.start();
          hogs.add(hog);
        }
        throw new AssertionError("the threads did not run out");
      } catch (OutOfMemoryError noThread) {
        standing.runAfterMillis(0);
      }
      AtomicInteger runs = new AtomicInteger();
      Worker worker = Background.start("test", runs::incrementAndGet);
      int during = runs.get();
      resume.release(hogs.size());
      worker.joinNanos(Long.MAX_VALUE);
      System.out.print(during + " " + runs);
    }
  }

  @Test
  void workerStartsByItselfOnceAThreadCanBeHad() {
    Requires.platform(System.getProperty("os.name").equals("Linux"), "Linux");
    List<String> words = new ArrayList<>(List.of("-c", "ulimit -v 4000000; exec \"$@\"", "sh"));
    words.addAll(
        Command.java(NoThreads.class)
            .options("-Xmx32m", "-Xss200m", "-XX:CompressedClassSpaceSize=32m", "-Xlog:disable")
            .builder()
            .command());
    Command.Result result =
        Command.of("sh").args(words.toArray(String[]::new)).env("MALLOC_ARENA_MAX", "1").run();
    assertThat(result.output()).isEqualTo("0 1");
    assertThat(result.err()).contains("cannot start a thread");
  }

  static final class StalledStderr {
    public static void main(String[] args) {
      System.setErr(
          new PrintStream(
              new OutputStream() {
                @Override
                public void write(int b) {
                  new Semaphore(0).acquireUninterruptibly();
                }
              }));
      for (int i = 0; i < 5000; i++) {
        Handler failing =
            Handler.of(
                record -> {
                  throw new IllegalStateException("x".repeat(10_000));
                });
        failing.handle(LogRecord.builder("app", Level.INFO).build());
        failing.close();
      }
      System.out.print("done");
    }
  }

  @Test
  void stalledStderrHoldsUpNeitherCallsNorTheExitAndFillsNoHeap() {
    Command.Result result =
        Command.java(StalledStderr.class).options("-Xmx16m", "-XX:+ExitOnOutOfMemoryError").run();
    assertThat(result.output()).isEqualTo("done");
  }

  static final class ManyDots {
    public static void main(String[] args) {
      LoggerTree tree = LoggerTree.create();
      tree.getLogger("a").setLevel(Level.DEBUG);
      System.out.print(tree.getLogger("a.".repeat(20_000) + "z").effectiveLevel());
    }
  }

  @Test
  void nameWithManyDotsTakesLittleMemory() {
    assertThat(Command.java(ManyDots.class).options("-Xmx24m").run().output()).isEqualTo("DEBUG");
  }
}
