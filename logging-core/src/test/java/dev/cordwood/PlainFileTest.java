package dev.cordwood;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cordwood.testing.Await;
import dev.cordwood.testing.Command;
import dev.cordwood.testing.Requires;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class PlainFileTest {
  private final LoggerTree tree = LoggerTree.create();
  private final Logger log = tree.root();
  private Path file;

  @BeforeEach
  void choosePath(@TempDir Path folder) {
    file = folder.resolve("new/folder/app.log");
  }

  @AfterEach
  void closeHandlers() {
    tree.shutdown();
  }

  private void logOnce(FileHandler.Builder builder, String message) {
    log.addHandler(builder.build());
    log.warning(message);
    tree.shutdown();
  }

  @Test
  void modesAppendReplaceOrRefuse() {
    logOnce(FileHandler.builder(file).mode("x"), "one");
    logOnce(FileHandler.builder(file).terminator("\r\n"), "two");
    assertThat(file).content().isEqualTo("one\ntwo\r\n");
    assertThatThrownBy(() -> FileHandler.builder(file).mode("x").build())
        .hasMessageContaining("exists");
    logOnce(FileHandler.builder(file).mode("w+").delay(true), "three");
    assertThat(file).content().isEqualTo("three\n");
    assertThatThrownBy(() -> FileHandler.builder(file).mode("r")).hasMessageContaining("'r'");
  }

  @Test
  void delayOpensNothingBeforeTheFirstRecord() {
    log.addHandler(FileHandler.builder(file).delay(true).build());
    assertThat(file.getParent()).doesNotExist();
    log.warning("now");
    assertThat(file).content().isEqualTo("now\n");
  }

  @Test
  void delayedReplaceSparesWhatAnotherHandlerHasWritten() {
    log.addHandler(FileHandler.builder(file).mode("w").delay(true).level(Level.ERROR).build());
    log.addHandler(FileHandler.builder(file).build());
    log.warning("kept");
    log.error("twice");
    assertThat(file).content().isEqualTo("kept\ntwice\ntwice\n");
  }

  @Test
  void newHandlerOpensWhatHasTheNameNow() throws IOException {
    Requires.unix("the deletion or renaming of an open log");
    try (Handler old = FileHandler.builder(file).build()) {
      Files.delete(file);
      logOnce(FileHandler.builder(file), "visible");
      assertThat(old.counters().lost()).isZero();
    }
    assertThat(file).content().isEqualTo("visible\n");
  }

  @Test
  void stackOverflowsInsideLoggingCallsLeaveTheFileUsable() throws Exception {
    Requires.unix("quick stack overflows");
    log.addHandler(FileHandler.builder(file).build());
    log.warning("loads the classes %d", 0);
    tree.setErrorPolicy(ErrorPolicy.SILENT);
    for (int padding = 0; padding < 60; padding++) {
      int frames = padding;
      FutureTask<Void> overflow = new FutureTask<>(() -> recurse(frames), null);
      new Thread(null, overflow, "deep", 160 * 1024).start();
      assertThatThrownBy(overflow::get).hasCauseInstanceOf(StackOverflowError.class);
    }
    log.warning("after");
    log.warning("and again");
    assertThat(Files.readAllLines(file)).contains("after", "and again");
    assertThat(tree.calls.any()).as("a call that a reload would wait for").isFalse();
  }

  @SuppressWarnings("InfiniteRecursion")
  private void recurse(int silentFrames) {
    if (silentFrames <= 0) {
      log.warning("deep %d", silentFrames);
    }
    recurse(silentFrames - 1);
  }

  @Test
  void encodingsGivePythonsBytes() throws IOException {
    for (var encoding : Map.of("utf-16", UTF_16, "latin-1", ISO_8859_1).entrySet()) {
      for (String errors : List.of("backslashreplace", "replace", "xmlcharrefreplace", "ignore")) {
        Path ours = file.resolveSibling(encoding.getKey() + errors);
        logOnce(FileHandler.builder(ours).encoding(encoding.getValue()).errors(errors), "é€😀");
        logOnce(FileHandler.builder(ours).encoding(encoding.getValue()).errors(errors), "é€😀");
        Command.python(
                """
                import logging, sys
                logging.basicConfig(filename=sys.argv[1], encoding=sys.argv[2], errors=sys.argv[3], format='%(message)s')
                for _ in range(2): logging.warning('\\xe9\\u20ac\\U0001f600')
                """,
                ours + ".py", encoding.getKey(), errors)
            .run()
            .output();
        assertThat(ours).hasBinaryContent(Files.readAllBytes(Path.of(ours + ".py")));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "ascii, namereplace, e9 20ac 1f600 4e2d ac01 d7a3 e000 378 20000 f900",
    "utf-8, surrogateescape, 61 dc80 e9 dcff dcc3",
    "latin1, surrogateescape, dce9 e9"
  })
  void rarerPoliciesGivePythonsBytes(String charset, String errors, String codes)
      throws IOException {
    StringBuilder text = new StringBuilder();
    for (String code : codes.split(" ", -1)) {
      text.appendCodePoint(Integer.parseInt(code, 16));
    }
    log.addHandler(
        FileHandler.builder(file).encoding(Charset.forName(charset)).errors(errors).build());
    log.warning("%s", text.toString());
    String script =
        """
        import sys
        text = ''.join(chr(int(code, 16)) for code in sys.argv[3].split()) + '\\n'
        print(text.encode(sys.argv[1], sys.argv[2]).hex(), end='')
        """;
    assertThat(HexFormat.of().formatHex(Files.readAllBytes(file)))
        .isEqualTo(Command.python(script, charset, errors, codes).run().output());
  }

  @Test
  void bufferedOutputArrivesByItselfAndAtOnceOnError() {
    log.addHandler(FileHandler.builder(file).flush(Flush.BUFFERED).build());
    log.warning("a");
    log.error("b");
    assertThat(file).content().isEqualTo("a\nb\n");
    for (String later : List.of("c", "d")) {
      log.warning(later);
      Await.until("the timer writes", () -> Files.readString(file).endsWith(later + "\n"));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"RECORD", "BUFFERED", "FSYNC"})
  void interruptedThreadsWriteEveryRecordInOrderAndStayInterrupted(Flush flush) throws Exception {
    Handler handler = FileHandler.builder(file).flush(flush).build();
    log.addHandler(handler);
    int each = flush == Flush.FSYNC ? 20 : 5000;
    List<Thread> threads = new ArrayList<>();
    for (String name : List.of("a", "b", "c", "d")) {
      threads.add(
          new Thread(
              () -> {
                Thread.currentThread().interrupt();
                for (int i = 0; i < each; i++) {
                  log.warning("%s %d %s", name, i, Thread.currentThread().isInterrupted());
                }
              }));
    }
    threads.forEach(Thread::start);
    for (Thread thread : threads) {
      thread.join();
    }
    handler.flush();

    List<String> lines = Files.readAllLines(file);
    for (String name : List.of("a", "b", "c", "d")) {
      assertThat(lines.stream().filter(line -> line.startsWith(name)).toList())
          .isEqualTo(IntStream.range(0, each).mapToObj(i -> name + " " + i + " true").toList());
    }
    assertThat(handler.counters().delivered()).isEqualTo(4L * each).isEqualTo(lines.size());
    assertThat(handler.counters().pending()).isZero();
  }

  @Test
  void recordsLargerThanABatchKeepTheirPlaceAmongSmallOnes() throws IOException {
    log.addHandler(FileHandler.builder(file).flush(Flush.BUFFERED).build());
    List<String> lines =
        List.of(
            "a", "b".repeat(300_000), "c".repeat(262_143), "d", "é".repeat(1_100_000), "f", "g");
    lines.forEach(log::warning);
    tree.shutdown();
    assertThat(Files.readAllLines(file)).isEqualTo(lines);
  }
}
