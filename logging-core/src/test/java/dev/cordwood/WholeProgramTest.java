package dev.cordwood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cordwood.testing.Await;
import dev.cordwood.testing.Command;
import dev.cordwood.testing.Requires;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What only shows in a JVM of its own: start-up, the environment, terminals and exit. */
class WholeProgramTest {
  @TempDir Path folder;

  static final class Program {
    public static void main(String[] args) throws Exception {
      Logger log = Logging.getLogger("com.foo.Bar");
      switch (args[0]) {
        case "split" -> Logging.basicConfig().splitStreams().level(Level.INFO).color(true).apply();
        case "root" -> Logging.error("root %d", 1);
        case "unopened" -> assertThatThrownBy(FileHandler.builder(Path.of(args[1]))::build);
        case "exit" -> exitEarly(log, Path.of(args[1]));
        case "stalled" -> stallAtExit(log, Path.of(args[1]));
        case "virtual" -> onVirtualThreads(log, Path.of(args[1]));
        default -> {}
      }
      log.debug("debug");
      log.info("info");
      log.warning("warning");
    }

    private static void exitEarly(Logger log, Path file) {
      log.addHandler(FileHandler.builder(file).flush(Flush.BUFFERED).build());
      // The hook waits for the drain, so that its own record comes after it.
      Runtime.getRuntime()
          .addShutdownHook(
              new Thread(
                  () -> {
                    Await.until("the drain", () -> Files.readAllLines(file).size() == 1000);
                    log.warning("from a late hook");
                  }));
      for (int i = 0; i < 1000; i++) {
        log.warning("record %d", i);
      }
      System.exit(0);
    }

    private static void stallAtExit(Logger log, Path file) {
      log.addHandler(
          new Handler() {
            @Override
            protected void emit(LogRecord record) {}

            @Override
            protected void onFlush() throws InterruptedException {
              new CountDownLatch(1).await();
            }
          });
      log.addHandler(FileHandler.builder(file).flush(Flush.BUFFERED).build());
    }

    private static void onVirtualThreads(Logger log, Path file) throws Exception {
      log.addHandler(FileHandler.builder(file).build());
      log.addHandler(FileHandler.builder(Path.of(file + ".2")).flush(Flush.BUFFERED).build());
      var pool =
          (ExecutorService)
              Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
      Object monitor = new Object();
      for (int i = 0; i < 5000; i++) {
        pool.execute(
            () -> {
              log.warning("outside");
              synchronized (monitor) {
                log.warning("inside");
              }
            });
      }
      pool.shutdown();
      System.exit(pool.awaitTermination(1, TimeUnit.HOURS) ? 0 : 1);
    }
  }

  private static Command program(String... args) {
    return Command.java(Program.class, args);
  }

  @Test
  void withNoConfigWarningsGoToStderr() {
    assertThat(program("none").run()).isEqualTo(new Command.Result(0, "", "warning\n"));
  }

  @Test
  void rootMethodsSetUpAConsoleAsInPython() {
    assertThat(program("root").run().err())
        .isEqualTo("ERROR:root:root 1\nWARNING:com.foo.Bar:warning\n");
  }

  @Test
  void environmentAloneGivesAConsoleAndNamesABadLevel() {
    String err = program("none").env("CORDWOOD_LEVEL", "error, com.foo=Debug,x=loud").run().err();
    assertThat(err).startsWith("cordwood: CORDWOOD_LEVEL: unknown level 'loud'").hasLineCount(4);
    assertThat(err).containsPattern("\\d,\\d{3} DEBUG +com.foo.Bar - debug\n");
  }

  @Test
  void configThatNothingCanReadIsPointedOut() {
    assertThat(program("none").options("-Dcordwood.config=log.yaml").run().err())
        .contains("log.yaml is not read", "logging-config");
  }

  @Test
  void splitSendsInfoToStdoutAndWarningsToStderrWithoutColourOnAPipe() {
    assertThat(program("split").run())
        .isEqualTo(
            new Command.Result(0, "INFO:com.foo.Bar:info\n", "WARNING:com.foo.Bar:warning\n"));
    assertThat(program("split").env("FORCE_COLOR", "1").run().out())
        .startsWith("\u001b[32mINFO\u001b[0m:");
  }

  @Test
  void onlyTheStreamThatIsATerminalGetsColourUnlessNoColorIsSet() {
    String stdoutOnPty =
        """
        import os, pty, subprocess, sys
        reader, terminal = pty.openpty()
        subprocess.run(sys.argv[1:], stdout=terminal, check=True)
        sys.stdout.buffer.write(os.read(reader, 1000))
        """;
    String[] java = program("split").builder().command().toArray(String[]::new);
    Command.Result result = Command.python(stdoutOnPty, java).env("TERM", "xterm").run();
    assertThat(result.output()).startsWith("\u001b[32mINFO");
    assertThat(result.err()).startsWith("WARNING");
    assertThat(
            Command.python(stdoutOnPty, java)
                .env("TERM", "xterm")
                .env("NO_COLOR", "1")
                .run()
                .output())
        .startsWith("INFO");
  }

  @Test
  void exitDrainsBuffersAndKeepsRecordsOfLateHooks() throws IOException {
    Path file = folder.resolve("app.log");
    program("exit", file.toString()).run().output();
    assertThat(Files.readAllLines(file)).hasSize(1001).endsWith("record 999", "from a late hook");
  }

  @Test
  void handlerThatCouldNotOpenIsNotDrainedAtExit() {
    assertThat(program("unopened", folder.toString()).run())
        .isEqualTo(new Command.Result(0, "", "warning\n"));
  }

  @Test
  void stalledHandlerNeitherBlocksTheExitNorCostsOthersTheirRecords() {
    Path file = folder.resolve("app.log");
    Command.Result result =
        program("stalled", file.toString()).options("-Dcordwood.exitTimeoutMillis=3000").run();
    assertThat(result.err()).contains("did not finish before exit");
    assertThat(file).content().isEqualTo("warning\n");
  }

  @Test
  void thousandsOfVirtualThreadsOnTwoCarriersFinish() throws IOException {
    Requires.platform(Command.modernJdk().isPresent(), "a JDK with virtual threads");
    Path file = folder.resolve("app.log");
    Command.java(Command.modernJdk().orElseThrow(), Program.class, "virtual", file.toString())
        .options(
            "-Djdk.virtualThreadScheduler.parallelism=2",
            "-Djdk.virtualThreadScheduler.maxPoolSize=2")
        .run()
        .output();
    assertThat(Files.readAllLines(file)).hasSize(10_000);
    assertThat(Files.readAllLines(Path.of(file + ".2"))).hasSize(10_000);
  }
}
