package dev.cordwood.handler.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cordwood.Counters;
import dev.cordwood.Handler;
import dev.cordwood.Level;
import dev.cordwood.LogRecord;
import dev.cordwood.Logger;
import dev.cordwood.LoggerTree;
import dev.cordwood.config.LoggingConfig;
import dev.cordwood.handler.contract.HandlerContract;
import dev.cordwood.spi.HandlerTemplate;
import dev.cordwood.testing.Await;
import dev.cordwood.testing.CapturedStderr;
import dev.cordwood.testing.Command;
import dev.cordwood.testing.Requires;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RoutingHandlerTest {
  private static final String FILES =
      "{class: logging.FileHandler, filename: '${DIR}/${tenant}.log'";

  @TempDir Path folder;

  private final LoggerTree tree = LoggerTree.create();

  @AfterEach
  void shutDown() {
    tree.shutdown();
  }

  private static LoggingConfig config(Path logs, String options, String template) {
    return LoggingConfig.ofText(
            "c.yaml",
            "version: 1\nroot: {level: DEBUG, handlers: [r]}\nhandlers:\n  r: {class: routing,"
                + (" by: tenant" + options + ",\n    handler: " + template + "}"))
        .variable("DIR", logs.toString());
  }

  private static LogRecord record(Object tenant, String text) {
    return LogRecord.builder("app", Level.INFO).message(text).field("tenant", tenant).build();
  }

  private static List<Long> numbers(Counters counters) {
    return List.of(counters.accepted(), counters.delivered(), counters.lost(), counters.filtered());
  }

  @Test
  void eachTenantGetsItsOwnFileWithTheTemplatesFormatAndLevel() throws IOException {
    String template =
        FILES + ", level: INFO, formatter: {format: '${tenant} %(funcName)s %(message)s'}}";
    Handler routing = config(folder, ", maxOpen: 1", template).applyTo(tree).get("r");
    Logger log = tree.getLogger("app");
    log.with("tenant", "acme").info("one");
    log.with("tenant", 42).info("two");
    log.with("tenant", "acme").debug("below the level");
    log.with("tenant", "acme").info("three");
    log.info("four");

    String method = " eachTenantGetsItsOwnFileWithTheTemplatesFormatAndLevel ";
    assertThat(Files.readAllLines(folder.resolve("acme.log")))
        .containsExactly("acme" + method + "one", "acme" + method + "three");
    assertThat(folder.resolve("42.log")).content().contains("two");
    assertThat(folder.resolve("unknown.log")).content().contains("four");
    assertThat(numbers(routing.counters())).containsExactly(4L, 4L, 0L, 1L);
  }

  @Test
  void aFileIsEmptiedOnlyWhenItIsFirstOpened() throws IOException {
    Files.writeString(folder.resolve("a.log"), "of an earlier run\n");
    Handler routing = config(folder, ", maxOpen: 1", FILES + ", mode: w}").applyTo(tree).get("r");
    List.of("a", "b", "a").forEach(tenant -> routing.handle(record(tenant, "hi")));
    assertThat(Files.readAllLines(folder.resolve("a.log"))).containsExactly("hi", "hi");
  }

  @Test
  void routingInsideRoutingGoesByTwoFields() throws IOException {
    String template =
        "{class: routing, by: job, handler: {class: logging.FileHandler, mode: w,"
            + " filename: '${DIR}/${tenant}/${job}.log'}}";
    Handler routing = config(folder, ", maxOpen: 1", template).applyTo(tree).get("r");
    for (String tenant : List.of("a", "0CordwoodTemplateKey1x", "a")) {
      routing.handle(record(tenant, "hi").toBuilder().field("job", "a").build());
    }
    assertThat(Files.readAllLines(folder.resolve("a/a.log"))).containsExactly("hi", "hi");
    assertThat(numbers(routing.counters())).containsExactly(3L, 3L, 0L, 0L);
    assertThatThrownBy(
            config(folder, "", template.replace("mode: w", "terminator: '${tenant}'"))::check)
        .hasMessageContaining("terminator cannot hold ${tenant}");
  }

  @Nested
  class Contract extends HandlerContract {
    private final Target target = new Target();

    @Override
    protected Handler newHandler() {
      return RoutingHandler.builder(
              "threadName", name -> Handler.of(record -> target.handle(record.snapshot())))
          .maxOpen(2)
          .build();
    }

    @Override
    protected List<String> received() {
      return target.messages();
    }
  }

  @Test
  void aKeyNeverLeavesTheFolderOrActsAsConfig() throws IOException {
    Path logs = Files.createDirectories(folder.resolve("in/logs"));
    String template = "{class: logging.FileHandler, filename: '${DIR}/${tenant}/a.log'}";
    Handler routing = config(logs, "", template).applyTo(tree).get("r");
    List<String> keys =
        List.of(
            "..",
            ".",
            "../x",
            "..\\x",
            "a/b",
            "a+2Fb",
            "C:",
            "NUL",
            "~",
            "${DIR}",
            "a\0b",
            "a.",
            "\u00e9",
            "x".repeat(5000) + 1,
            "x".repeat(5000) + 2);
    keys.forEach(key -> routing.handle(record(key, "hi")));
    try (Stream<Path> files = Files.walk(folder)) {
      assertThat(files.filter(Files::isRegularFile))
          .hasSameSizeAs(keys)
          .allMatch(file -> file.getParent().getParent().equals(logs));
    }
  }

  @Test
  void differentKeysHaveDifferentSafeNames() {
    Random random = new Random(15);
    Map<String, String> keys = new HashMap<>();
    for (int i = 0; i < 20_000; i++) {
      StringBuilder key = new StringBuilder();
      for (int left = random.nextInt(i % 50 == 0 ? 120 : 6); left > 0; left--) {
        key.append("nul2EF.+/\\ %\u00e9".charAt(random.nextInt(13)));
      }
      String name = SafeNames.of(key.toString());
      assertThat(name).matches("(?!\\.|nul$|nul\\.)[\\w+.]{1,100}(?<!\\.)").doesNotContain("..");
      assertThat(keys.computeIfAbsent(name, unused -> key.toString())).isEqualTo(key.toString());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {class: logging.FileHandler, filename: a, terminator: '${tenant}'} | terminator cannot hold ${tenant}
          {class: logging.FileHandler, filename: a, delay: '${tenant}'}      | but found '${tenant}'
          {class: logging.FileHandler, filenme: '${tenant}'}                 | did you mean 'filename'?
          {class: logging.FileHandler, filename: '${tenant}', formatter: f}  | there is no formatter 'f'
          file                                                               | expected a handler's entry
          """)
  void theTemplateIsCheckedWithTheConfig(String template, String complaint) {
    assertThatThrownBy(config(folder, "", template)::check)
        .hasMessageContainingAll("c.yaml:5:", complaint);
  }

  @Test
  void aTemplateThatNeverUsesTheKeyIsDoubted() {
    assertThat(config(folder, "", "{class: logging.FileHandler, filename: '{tenant}.log'}").check())
        .singleElement()
        .asString()
        .contains("never uses ${tenant}");
  }

  @Test
  void threadsKeepTheirOrderAndTheBoundWhileHandlersComeAndGo() throws InterruptedException {
    Set<String> open = ConcurrentHashMap.newKeySet();
    Map<String, Integer> lastSeen = new ConcurrentHashMap<>();
    List<String> faults = new CopyOnWriteArrayList<>();
    HandlerTemplate template =
        name -> {
          if (!open.add(name) || open.size() > 3) {
            faults.add("opened " + name + " beside " + open);
          }
          return new Handler() {
            @Override
            protected void emit(LogRecord record) {
              int number = Integer.parseInt(record.message());
              Integer last = lastSeen.put(name + record.threadName(), number);
              if (last != null && last >= number) {
                faults.add(number + " came after " + last);
              }
            }

            @Override
            protected void onClose() {
              open.remove(name);
            }
          };
        };
    Handler routing = RoutingHandler.builder("tenant", template).maxOpen(3).build();
    List<Thread> threads = new ArrayList<>();
    for (int seed = 0; seed < 8; seed++) {
      Random random = new Random(seed);
      threads.add(
          new Thread(
              () -> {
                for (int i = 0; i < 2000; i++) {
                  routing.handle(record(random.nextInt(10), Integer.toString(i)));
                }
              }));
    }
    threads.forEach(Thread::start);
    for (Thread thread : threads) {
      thread.join();
    }
    routing.close();
    assertThat(faults).isEmpty();
    assertThat(open).isEmpty();
    assertThat(numbers(routing.counters())).containsExactly(16_000L, 16_000L, 0L, 0L);
  }

  @Test
  void anIdleHandlerIsClosedAndLaterReopened() {
    List<String> calls = new CopyOnWriteArrayList<>();
    HandlerTemplate template =
        new HandlerTemplate() {
          @Override
          public Handler create(String name) {
            calls.add("create " + name);
            return Handler.of(record -> {});
          }

          @Override
          public Handler reopen(String name) {
            calls.add("reopen " + name);
            return Handler.of(record -> {});
          }
        };
    try (Handler routing =
        RoutingHandler.builder("tenant", template).idleTimeout(Duration.ofMillis(1)).build()) {
      routing.handle(record("a", "one"));
      Await.until("it is closed", () -> routing.targets().isEmpty());
      routing.handle(record("a", "two"));
      routing.handle(record("b", "three"));
      assertThat(calls).containsExactly("create a", "reopen a", "create b");
    }
  }

  @Test
  void lossesAreCountedAndToldToTheTenantThatHadThem() {
    AtomicBoolean broken = new AtomicBoolean(true);
    List<String> lines = new ArrayList<>();
    HandlerTemplate template =
        name -> {
          if (broken.get()) {
            throw new IOException("no descriptors");
          }
          return Handler.of(record -> lines.add(name + ": " + record.message().substring(1)));
        };
    try (CapturedStderr stderr = new CapturedStderr();
        Handler routing = RoutingHandler.builder("tenant", template).build()) {
      routing.handle(record("a", " not opened"));
      broken.set(false);
      routing.handle(record("b", "")); // The handler throws.
      routing.handle(record("a", " one"));
      routing.handle(record("b", " two"));
      assertThat(lines).hasSize(4).contains("a: one", "b: two");
      assertThat(lines).filteredOn(line -> line.endsWith("lost 1 record")).hasSize(2);
      assertThat(numbers(routing.counters())).containsExactly(6L, 4L, 2L, 0L);
      assertThat(stderr.text()).contains("no descriptors");
    }
  }

  @Test
  void aTenantWhoseHandlerStallsHoldsUpNoOther() throws InterruptedException {
    CountDownLatch opening = new CountDownLatch(1);
    CountDownLatch stall = new CountDownLatch(1);
    AtomicInteger written = new AtomicInteger();
    HandlerTemplate template =
        name -> {
          if (name.equals("slow")) {
            opening.countDown();
            stall.await();
          }
          return Handler.of(record -> written.incrementAndGet());
        };
    try (Handler routing = RoutingHandler.builder("tenant", template).maxOpen(2).build()) {
      Thread slow = new Thread(() -> routing.handle(record("slow", "hi")));
      slow.start();
      opening.await();
      List.of("a", "b", "c").forEach(tenant -> routing.handle(record(tenant, "hi")));
      assertThat(written).hasValue(3);
      stall.countDown();
      slow.join();
      assertThat(written).hasValue(4);
    }
  }

  static final class ManyTenants {
    public static void main(String[] args) {
      LoggerTree tree = LoggerTree.create();
      Handler routing =
          config(Path.of(args[0]), "", FILES + ", flush: buffered}").applyTo(tree).get("r");
      for (int i = 0; i < 20_000; i++) {
        tree.root().with("tenant", "t" + i % 10_000).info("round %d", i / 10_000);
      }
      tree.shutdown();
      System.out.println(numbers(routing.counters()));
    }
  }

  @Test
  void tenThousandTenantsFitIn64MegabytesAnd256Descriptors() throws IOException {
    Requires.unix("ulimit");
    Command java = Command.java(ManyTenants.class, folder.toString()).options("-Xmx64m");
    Command limited =
        Command.of("sh", "-c", "ulimit -n 256 && exec \"$@\"", "sh")
            .args(java.builder().command().toArray(String[]::new));
    assertThat(limited.run()).isEqualTo(new Command.Result(0, "[20000, 20000, 0, 0]\n", ""));
    for (int i = 0; i < 10_000; i++) {
      assertThat(Files.readString(folder.resolve("t" + i + ".log")))
          .isEqualTo("round 0\nround 1\n");
    }
  }
}
