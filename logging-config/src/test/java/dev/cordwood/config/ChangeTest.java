package dev.cordwood.config;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cordwood.Handler;
import dev.cordwood.Level;
import dev.cordwood.Logger;
import dev.cordwood.testing.Command;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** One config after another. */
class ChangeTest extends ConfigFixture {
  private static final String FILE =
      "handlers: {h: {class: logging.FileHandler, filename: '${DIR}/%s', mode: %s, flush: buffered}}\n";

  @Test
  void underLoadNoRecordIsLostOrDoubled() throws Exception {
    // The handler moves between a logger and its parent, and between two files.
    List<LoggingConfig> configs =
        List.of(
            yaml(FILE.formatted("a.log", "a") + "root: {level: INFO, handlers: [h]}"),
            yaml(FILE.formatted("a.log", "a") + "loggers: {app: {level: INFO, handlers: [h]}}"),
            yaml(
                FILE.formatted("b.log", "a")
                    + "root: {level: ERROR, handlers: [h]}\nloggers: {app: {level: DEBUG, handlers: [h], propagate: no}}"));
    apply(configs.get(0));
    Logger log = tree.getLogger("app");
    AtomicInteger next = new AtomicInteger();
    AtomicBoolean done = new AtomicBoolean();
    ExecutorService threads = Executors.newCachedThreadPool();
    List<CompletableFuture<Void>> writers = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      Runnable write =
          () -> {
            while (!done.get() && next.get() < 300_000) {
              log.info("%d", next.getAndIncrement());
            }
          };
      writers.add(CompletableFuture.runAsync(write, threads));
    }
    for (int i = 1; i <= 60 || next.get() < 1000; i++) {
      apply(configs.get(i % configs.size()));
    }
    done.set(true);
    writers.forEach(CompletableFuture::join);
    threads.shutdown();
    tree.shutdown();

    List<String> lines = new ArrayList<>(Files.readAllLines(folder.resolve("a.log")));
    lines.addAll(Files.readAllLines(folder.resolve("b.log")));
    assertThat(lines.stream().mapToInt(Integer::parseInt).sorted().toArray())
        .isEqualTo(IntStream.range(0, next.get()).toArray());
  }

  @Test
  void aFailedConfigChangesNothingAndEmptiesNoFile() throws Exception {
    Path precious = Files.writeString(folder.resolve("old.log"), "precious");
    apply(yaml("handlers: {h: {class: SINK}}\nroot: {level: INFO, handlers: [h]}"));
    String emptier =
        "root: {level: ERROR, handlers: [%s]}\nhandlers:\n file: {class: logging.FileHandler, filename: '${DIR}/old.log', mode: w}\n";

    assertThat(error(yaml(emptier.formatted("fiel")))).startsWith("c.yaml:2: ").contains("'fiel'");
    assertThat(error(yaml(emptier.formatted("file") + " late: {class: probe, fail: yes}")))
        .startsWith("c.yaml:5: ");

    tree.root().info("still here");
    assertThat(lines("h")).containsExactly("still here");
    assertThat(precious).hasContent("precious");

    apply(yaml(emptier.formatted("file")));
    assertThat(precious).isEmptyFile();
  }

  @Test
  void aSecondConfigClosesOnlyWhatTheFirstMade() {
    apply(
        yaml(
            "handlers: {outer: {class: probe, target: inner}, inner: {class: SINK}, unused: {class: SINK}}\nroot: {handlers: [outer]}"));
    Map<String, Handler> first = handlers;
    Sink elsewhere = new Sink();
    Sink onRoot = new Sink();
    tree.getLogger("other").addHandler(elsewhere);
    tree.getLogger("other").addHandler(first.get("inner"));
    tree.root().addHandler(onRoot);

    apply(yaml("handlers: {h: {class: SINK}}\nroot: {handlers: [h]}"));

    assertThat(first.values()).allMatch(Handler::isClosed);
    assertThat(((Probe) first.get("outer")).targetOutlivedIt).isTrue();
    assertThat(List.of(elsewhere, onRoot)).noneMatch(Handler::isClosed);
    assertThat(tree.getLogger("other").handlers()).containsExactly(elsewhere);
    assertThat(tree.root().handlers()).containsExactly(handlers.get("h"));
  }

  @Test
  void whatTheLastConfigSetIsUndone() {
    apply(
        yaml(
            "filters: {f: {name: x}}\nroot: {level: 1}\nloggers: {a: {level: ERROR, propagate: no, filters: [f]}}"));
    apply(yaml(""));
    Logger log = tree.getLogger("a");
    assertThat(log.effectiveLevel()).isEqualTo(Level.WARNING);
    assertThat(log.propagates()).isTrue();
    assertThat(log.filters()).isEmpty();
  }

  @Test
  void anInterruptedThreadCanConfigureAndStaysInterrupted() throws Exception {
    Path file = Files.writeString(folder.resolve("c.yaml"), "version: 1\nroot: {level: INFO}");
    Thread.currentThread().interrupt();
    try {
      apply(LoggingConfig.of(file));
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
    assertThat(tree.root().level()).isEqualTo(Level.INFO);
  }

  static final class Shortcuts {
    public static void main(String[] args) {
      Map<String, ?> handlers = Map.of("inMap", Map.of("class", "logging.NullHandler"));
      System.out.print(
          LoggingConfig.dictConfig(Map.of("version", 1, "handlers", handlers)).keySet());
      System.out.print(LoggingConfig.fileConfig(Path.of(args[0])).keySet());
    }
  }

  @Test
  void dictConfigAndFileConfigReturnTheHandlers() throws Exception {
    String text = "version: 1\nhandlers: {inFile: {class: logging.NullHandler}}";
    Path file = Files.writeString(folder.resolve("c.yaml"), text);
    assertThat(Command.java(Shortcuts.class, file.toString()).run().output())
        .isEqualTo("[inMap][inFile]");
  }
}
