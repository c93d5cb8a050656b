package dev.cordwood.bridge.jdk;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cordwood.Handler;
import dev.cordwood.Level;
import dev.cordwood.LogRecord;
import dev.cordwood.Logger;
import dev.cordwood.Logging;
import dev.cordwood.StreamHandler;
import dev.cordwood.spi.Background;
import dev.cordwood.testing.Await;
import dev.cordwood.testing.CapturedStderr;
import dev.cordwood.testing.Command;
import java.io.IOException;
import java.io.PrintStream;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class StreamsTest {
  @RegisterExtension final DefaultTree tree = new DefaultTree();
  private final Logger log = Logging.getLogger("tool");

  private List<String> messages() {
    return tree.records.stream().map(LogRecord::message).toList();
  }

  @Test
  void standardStreamsBecomeLoggersEvenUnderAQuietRoot() {
    PrintStream before = System.out;
    Logging.getLogger().setLevel(Level.ERROR);
    JdkLogging.captureStandardStreams(true);
    JdkLogging.captureStandardStreams(true);
    System.out.print("one ");
    System.out.flush();
    System.out.printf("%d%%s%n", 1);
    assertThat(tree.records.get(0).functionName()).isNotIn("text", "write", "format");
    System.err.println(2.5);
    assertThat(tree.records.get(1).lineNumber()).isEqualTo(DefaultTree.currentLine() - 1);
    System.out.append("unfinished");
    JdkLogging.captureStandardStreams(false);
    assertThat(System.out).isSameAs(before);
    assertThat(tree.lines())
        .containsExactly("INFO:stdout:one 1%s", "WARNING:stderr:2.5", "INFO:stdout:unfinished");
  }

  @Test
  void whatHandlersPrintReachesTheRealStreamAndDoesNotLoop() throws InterruptedException {
    try (CapturedStderr real = new CapturedStderr()) {
      JdkLogging.captureStandardStreams(true);
      Logging.getLogger().addHandler(StreamHandler.builder().stream(System.err).build());
      Logging.getLogger().addHandler(Handler.of(record -> System.err.println("own " + record)));
      System.err.println("hello");
      Background.start("test", () -> System.err.println("from a worker")).joinNanos(Long.MAX_VALUE);
      JdkLogging.captureStandardStreams(false);
      assertThat(real.text().lines())
          .containsExactly("hello", "own WARNING:stderr:hello", "from a worker");
    }
    assertThat(messages()).containsExactly("hello");
  }

  @Test
  void aHandlerMayWaitForAThreadThatPrints() {
    PrintStream stream = JdkLogging.printStream(log, Level.INFO);
    log.addHandler(
        Handler.of(
            record -> {
              if (record.message().equals("outer")) {
                CompletableFuture.runAsync(() -> stream.printf("inner%n")).join();
              }
            }));
    stream.printf("%s%n", "outer");
    assertThat(messages()).containsExactly("inner", "outer");
  }

  @Test
  void linesAreTheSameHoweverTheWritesAreCut() throws IOException {
    Random random = new Random(3);
    List<String> pieces = List.of("a", "é", "支", "😀", "\n", "\r\n", " ");
    for (int round = 0; round < 100; round++) {
      StringBuilder built = new StringBuilder();
      random.ints(40, 0, pieces.size()).forEach(i -> built.append(pieces.get(i)));
      String text = built.toString();
      byte[] bytes = text.getBytes(UTF_8);
      try (PrintStream stream = JdkLogging.printStream(log, Level.INFO)) {
        for (int at = 0, next; at < bytes.length; at = next) {
          next = Math.min(bytes.length, at + 1 + random.nextInt(5));
          stream.write(Arrays.copyOfRange(bytes, at, next));
        }
      }
      try (Writer writer = JdkLogging.writer(log, Level.INFO)) {
        for (int i = 0; i < text.length(); i++) {
          writer.write(text.charAt(i));
        }
      }
      List<String> expected = new ArrayList<>(text.lines().toList());
      expected.addAll(text.lines().toList());
      assertThat(messages()).isEqualTo(expected);
      tree.records.clear();
    }
  }

  @Test
  void anEndlessLineIsSplitBetweenCharacters() {
    String text = "支".repeat(50_000);
    JdkLogging.printStream(log, Level.INFO).println(text);
    assertThat(messages()).hasSize(3);
    assertThat(String.join("", messages())).isEqualTo(text);
  }

  @Test
  void aStreamThatIsDroppedUnclosedStillLogsItsLastWords() {
    JdkLogging.printStream(log, Level.INFO).print("last words");
    Await.until(
        "the stream is collected",
        () -> {
          System.gc();
          return !tree.records.isEmpty();
        });
    assertThat(messages()).containsExactly("last words");
  }

  static final class Crashes {
    public static void main(String[] args) {
      JdkLogging.captureStandardStreams(true);
      JdkLogging.captureUncaughtExceptions(true);
      System.out.println("before any handler");
      Logging.basicConfig().apply();
      System.out.print("no line feed");
      throw new IllegalStateException("boom");
    }

    private Crashes() {}
  }

  @Test
  void aCrashIsOneRecordAndAnUnfinishedLineIsLoggedAtExit() {
    Command.Result result = Command.java(Crashes.class).run();
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.out().lines()).containsExactly("before any handler");
    assertThat(result.err().lines().filter(line -> !line.startsWith("\tat ")))
        .containsExactly(
            "CRITICAL:uncaught:Exception in thread \"main\"",
            "java.lang.IllegalStateException: boom",
            "INFO:stdout:no line feed");
  }
}
