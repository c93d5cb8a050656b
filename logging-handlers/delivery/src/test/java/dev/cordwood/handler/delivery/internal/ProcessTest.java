package dev.cordwood.handler.delivery.internal;

import static dev.cordwood.handler.delivery.internal.FakeDestination.State.UP;
import static dev.cordwood.handler.delivery.internal.TextHandler.log;
import static dev.cordwood.handler.delivery.internal.TextHandler.numbers;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cordwood.Handler;
import dev.cordwood.testing.Await;
import dev.cordwood.testing.CapturedStderr;
import dev.cordwood.testing.Command;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What only a whole JVM shows: its exit, its death, and another's lock. */
class ProcessTest {
  @AutoClose final CapturedStderr stderr = new CapturedStderr();
  @TempDir Path spool;

  /** Logs 1,000 records and, from a shutdown hook, ten more. Never closes its handler. */
  static final class App {
    public static void main(String[] args) throws IOException {
      FakeDestination destination = new FakeDestination(FakeDestination.State.valueOf(args[0]));
      TextHandler.Builder builder = TextHandler.to(destination);
      Handler handler = (args.length > 1 ? builder.spool(Path.of(args[1])) : builder).build();
      Runnable late =
          () -> {
            Await.until("exit", dev.cordwood.internal.Exit::isUnderWay);
            log(handler, numbers(1000, 1010));
            System.out.println(handler.counters());
          };
      Runtime.getRuntime().addShutdownHook(new Thread(late));
      log(handler, numbers(0, 1000));
      System.in.readAllBytes();
    }
  }

  @Test
  void exitDeliversTheQueueAndALateHooksRecords() {
    assertThat(Command.java(App.class, "UP").run().output())
        .contains(DeliveryTest.counts(1010, 1010, 0, 0));
  }

  @Test
  void exitWithADeadDestinationCountsAndReportsTheLoss() {
    Command.Result result = Command.java(App.class, "DOWN").run();
    assertThat(result.output()).contains(DeliveryTest.counts(1010, 0, 0, 1010));
    assertThat(result.err()).contains("had not sent to the fake at exit");
    assertThat(result.err()).doesNotContain("did not finish");
  }

  @ParameterizedTest
  @ValueSource(strings = {"DOWN", "STALLED"})
  void exitSpoolsWhatItCannotSend(String state) {
    assertThat(Command.java(App.class, state, spool.toString()).run().output()).contains("lost 0");
    FakeDestination destination = new FakeDestination(UP);
    TextHandler.to(destination).spool(spool).build().close();
    assertThat(destination.received()).isEqualTo(numbers(0, 1010));
  }

  @Test
  void aSecondProcessDoesWithoutTheSpoolUntilItsOwnerIsKilled() throws Exception {
    Process owner = Command.java(App.class, "DOWN", spool.toString()).builder().start();
    FakeDestination destination = new FakeDestination(UP);
    try {
      Path file = spool.resolve("text-0000000000000001.spool");
      Await.until("all are spooled", () -> Files.readString(file, ISO_8859_1).endsWith("999"));
      try (Handler second = TextHandler.to(destination).spool(spool).build()) {
        log(second, List.of("mine"));
        second.flush();
        assertThat(destination.received()).containsExactly("mine");
        assertThat(stderr.text()).contains("is not free");
        owner.toHandle().destroyForcibly();
        Await.until("it takes over", () -> second.counters().delivered() == 1001);
      }
    } finally {
      owner.destroyForcibly().waitFor();
    }
    assertThat(destination.received().subList(1, 1001)).isEqualTo(numbers(0, 1000));
  }

  static final class Refused {
    public static void main(String[] args) {
      try {
        TextHandler.to(new FakeDestination(UP)).spool(Path.of(args[0])).build();
      } catch (UncheckedIOException expected) {
        System.out.print("refused");
      }
    }
  }

  @Test
  void aHandlerThatCouldNotBeBuiltIsNotDrainedAtExit() throws IOException {
    Path notAFolder = Files.createFile(spool.resolve("file"));
    Command.Result result = Command.java(Refused.class, notAFolder.toString()).run();
    assertThat(result.output() + result.err()).isEqualTo("refused");
  }

  /** The compiler infers it as the type of a list of mixed handlers. */
  @Test
  void theCommonSuperclassIsInTheExportedPackage() {
    assertThat(TextHandler.class.getSuperclass())
        .isPublic()
        .hasPackage("dev.cordwood.handler.delivery");
  }
}
