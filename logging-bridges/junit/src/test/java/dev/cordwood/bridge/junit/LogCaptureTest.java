package dev.cordwood.bridge.junit;

import static dev.cordwood.Level.DEBUG;
import static dev.cordwood.Level.ERROR;
import static dev.cordwood.Level.INFO;
import static dev.cordwood.Level.NOTSET;
import static dev.cordwood.Level.WARNING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cordwood.Handler;
import dev.cordwood.Level;
import dev.cordwood.LogRecord;
import dev.cordwood.Logger;
import dev.cordwood.LoggerTree;
import dev.cordwood.testing.Command;
import java.io.IOException;
import java.time.DayOfWeek;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class LogCaptureTest {
  private final LoggerTree tree = LoggerTree.create();
  private final Logger shop = tree.getLogger("shop");
  private final Logger cart = tree.getLogger("shop.cart");
  private final List<String> console = new CopyOnWriteArrayList<>();
  private final Handler configured = Handler.of(record -> console.add(record.message()));
  private final ExecutorService stranger = Executors.newSingleThreadExecutor();

  record Order(int id) {}

  @BeforeEach
  void setUp() throws Exception {
    tree.root().addHandler(configured);
    stranger.submit(() -> {}).get(); // Its thread now exists, and belongs to no capture.
  }

  @AfterEach
  void tearDown() {
    stranger.shutdown();
  }

  private LogCapture.Builder capture(String logger, Level level) {
    return LogCapture.builder(logger).level(level).tree(tree);
  }

  @Test
  void capturesWhatPythonsAssertLogsDoes() {
    String python =
        """
        import logging, unittest
        get = logging.getLogger
        get('shop.quiet').setLevel('ERROR')
        get('shop.loud').setLevel('DEBUG')
        get('shop.apart').propagate = False
        with unittest.TestCase().assertLogs('shop', 'INFO') as captured:
            for name in 'root shop shopping shop.cart shop.quiet shop.loud shop.apart'.split():
                for level in (10, 20, 40):
                    get(name).log(level, 'at %d', level)
        print(*captured.output, sep='\\n')
        """;
    tree.getLogger("shop.quiet").setLevel(ERROR);
    tree.getLogger("shop.loud").setLevel(DEBUG);
    tree.getLogger("shop.apart").setPropagate(false);
    tree.setLastResort(null);
    try (LogCapture logs = capture("shop", INFO).start()) {
      for (String name :
          "root shop shopping shop.cart shop.quiet shop.loud shop.apart".split(" ", -1)) {
        for (int level : List.of(10, 20, 40)) {
          tree.getLogger(name).log(Level.of(level), "at %d", level);
        }
      }
      assertThat(logs.output()).isEqualTo(Command.python(python).run().output().lines().toList());
    }
  }

  @Test
  void narrowsByLoggerLevelMessageFieldAndException() {
    try (LogCapture logs = capture("", NOTSET).start()) {
      shop.trace("opened");
      cart.with("order", 17L).with("day", DayOfWeek.MONDAY).warning("card %s declined", "visa");
      cart.with("order", new Order(18)).with("note", null).error("gone", new IOException());

      logs.assertCount(3);
      logs.logger("shop.cart").assertCount(2);
      logs.logger("sho").assertNothingLogged();
      logs.atLeast(WARNING).assertCount(2);
      logs.level(WARNING).message("card visa declined").field("order", 17).assertCount(1);
      logs.messageContaining("visa").messageMatching("d.cl").assertCount(1);
      logs.message("visa").assertNothingLogged();
      logs.field("day", DayOfWeek.MONDAY).assertCount(1);
      logs.field("order", "17").assertNothingLogged();
      logs.field("order", new Order(18)).field("note", null).assertCount(1);
      logs.field("order", new Order(19)).assertNothingLogged();
      logs.where(record -> record.fields().isEmpty()).assertCount(1);
      assertThat(logs.exception(IOException.class).assertLogged().functionName())
          .isEqualTo("narrowsByLoggerLevelMessageFieldAndException");
    }
  }

  @Test
  void aFailureSaysWhatWasExpectedAndWhatWasLogged() {
    try (LogCapture logs = capture("shop", INFO).start()) {
      assertThatThrownBy(logs::assertLogged).hasMessageContaining("nothing was captured");
      cart.with("order", 17).info("paid");
      assertThatThrownBy(logs.level(ERROR).field("order", 17)::assertLogged)
          .isInstanceOf(AssertionError.class)
          .hasMessage(
              """
              expected a record at ERROR, with order=17, but captured only:
                INFO:shop.cart:paid {order=17}
              """);
      assertThatThrownBy(logs::assertNothingLogged).hasMessageContainingAll("no record", "paid");
      assertThatThrownBy(() -> logs.assertCount(2)).hasMessageContaining("2 records, but found 1");
      assertThatThrownBy(() -> logs.level(ERROR).awaitLogged(Duration.ofMillis(1)))
          .hasMessageContaining("expected a record at ERROR");
    }
  }

  @Test
  void keepsARecordAsItWasAndCanBeReadAfterClosing() {
    List<String> items = new ArrayList<>(List.of("tea"));
    LogCapture logs = capture("shop", INFO).start();
    cart.info("%s", items);
    items.clear();
    logs.close();
    logs.close();
    cart.error("too late");
    assertThat(logs.messages()).containsExactly("['tea']");
  }

  @Test
  void configuredHandlersGetNeitherCapturedRecordsNorNewlyEnabledOnes() throws Exception {
    try (LogCapture logs = capture("shop", DEBUG).start()) {
      cart.error("captured");
      tree.getLogger("other").error("another logger");
      stranger.submit(() -> cart.debug("enabled only for the test")).get();
      stranger.submit(() -> cart.error("another thread")).get();
      assertThat(logs.messages()).containsExactly("captured");
    }
    assertThat(console).containsExactly("another logger", "another thread");
  }

  @Test
  void passThroughLeavesTheConfiguredOutputAsItWas() {
    try (LogCapture logs = capture("shop", DEBUG).passThrough(true).start()) {
      cart.debug("debug");
      cart.error("error");
      logs.assertCount(2);
    }
    assertThat(console).containsExactly("error");
  }

  @Test
  void overlappingCapturesEndInAnyOrderAndRestoreEverything() {
    cart.setLevel(ERROR);
    LogCapture all = capture("", DEBUG).start();
    LogCapture ofShop = capture("shop", INFO).start();
    LogCapture ofCart = capture("shop.cart", DEBUG).start();
    shop.debug("shop debug");
    cart.info("cart info");
    all.close();
    shop.info("shop info");
    ofShop.setLevel("shop.cart", WARNING);
    ofCart.close();
    cart.warning("cart warning");
    shop.setLevel(Level.CRITICAL);
    ofShop.close();

    assertThat(all.messages()).containsExactly("shop debug");
    assertThat(ofShop.messages()).containsExactly("shop info", "cart warning");
    assertThat(ofCart.messages()).containsExactly("cart info");
    assertThat(tree.loggers()).map(Logger::level).containsExactly(WARNING, NOTSET, ERROR);
    assertThat(tree.handlers()).containsExactly(configured);
    assertThat(configured.filters()).isEmpty();
  }

  @Test
  void takesItsOwnThreadsAndWrappedTasksAndOthersOnlyIfAsked() throws Exception {
    try (LogCapture own = capture("shop", INFO).start();
        LogCapture all = capture("shop", INFO).allThreads(true).start()) {
      new Thread(() -> cart.info("child")).start();
      own.message("child").awaitLogged(Duration.ofMinutes(2));
      all.message("child").awaitLogged(Duration.ofMinutes(2));
      stranger.submit(own.wrap(() -> cart.info("wrapped"))).get();
      stranger.submit(() -> cart.info("stranger")).get();
      assertThat(own.messages()).containsExactly("child", "wrapped");
      assertThat(all.messages()).containsExactly("child", "wrapped", "stranger");
    }
  }

  @Test
  void aCaptureThatANewConfigRemovedDoesNotSeemQuiet() {
    try (LogCapture logs = capture("", INFO).start()) {
      tree.basicConfig().handlers(Handler.of(record -> {})).force(true).apply();
      cart.error("missed");
      assertThatThrownBy(logs::assertNothingLogged).hasMessageContaining("before capturing");
    }
  }

  @Test
  void pastItsLimitItFailsRatherThanAnswerFromAPart() {
    try (LogCapture logs = capture("shop", INFO).start()) {
      for (int i = 0; i <= Recording.MAX_RECORDS; i++) {
        cart.handle(LogRecord.builder("shop.cart", INFO).message(i).build());
      }
      assertThatThrownBy(logs.message("0")::assertNothingLogged).hasMessageContaining("clear()");
      assertThat(logs.recording.listing()).startsWith("  (99801 earlier").hasLineCount(201);
      logs.clear();
      logs.assertNothingLogged();
    }
  }
}
