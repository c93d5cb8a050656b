package dev.cordwood.bridge.junit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import dev.cordwood.Level;
import dev.cordwood.Logger;
import dev.cordwood.Logging;
import dev.cordwood.testing.CapturedStderr;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.Timeout;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.junit.platform.launcher.listeners.TestExecutionSummary;

/** Runs the static classes below through JUnit, since some of their tests have to fail. */
class CaptureLogsTest {
  private static final Logger LOG = Logging.getLogger("shop");
  private static final Map<String, String> IN_PARALLEL =
      Map.of(
          "junit.jupiter.execution.parallel.enabled", "true",
          "junit.jupiter.execution.parallel.mode.default", "concurrent",
          "junit.jupiter.execution.parallel.config.strategy", "fixed",
          "junit.jupiter.execution.parallel.config.fixed.parallelism", "8");

  private static TestExecutionSummary run(Class<?> tests, Map<String, String> settings) {
    SummaryGeneratingListener listener = new SummaryGeneratingListener();
    LauncherFactory.create()
        .execute(
            LauncherDiscoveryRequestBuilder.request()
                .selectors(selectClass(tests))
                .configurationParameters(settings)
                .build(),
            listener);
    return listener.getSummary();
  }

  private static List<String> failures(TestExecutionSummary summary) {
    return summary.getFailures().stream().map(it -> it.getException().getMessage()).toList();
  }

  @AfterEach
  void theConfigurationIsAsItWas() {
    assertThat(LOG.level()).isEqualTo(Level.NOTSET);
    assertThat(LOG.effectiveLevel()).isEqualTo(Level.WARNING);
    assertThat(Logging.tree().handlers()).isEmpty();
  }

  @CaptureLogs
  static class Outcomes {
    @Test
    void passes() {
      LOG.error("from the test that passes");
    }

    @Test
    void isAborted() {
      LOG.error("from the test that is aborted");
      abort();
    }

    @Test
    void fails() {
      LOG.info("a clue\nERROR:forged");
      throw new AssertionError("on purpose");
    }

    @TestFactory
    List<DynamicTest> factory() {
      return List.of(dynamicTest("dynamic", this::fails));
    }
  }

  @Test
  void printsRecordsOnlyForATestThatFails() {
    try (CapturedStderr stderr = new CapturedStderr()) {
      assertThat(failures(run(Outcomes.class, Map.of())))
          .containsExactly("on purpose", "on purpose");
      assertThat(stderr.text())
          .contains("Logged during fails():\n  INFO:shop:a clue\n\tERROR:forged\n")
          .contains("Logged during dynamic:\n  INFO:shop:a clue")
          .doesNotContain("from the test");
    }
  }

  @CaptureLogs(value = "shop", level = "debug")
  abstract static class Base {}

  static class Settings extends Base {
    @BeforeEach
    void before(LogCapture logs) {
      logs.assertNothingLogged();
      LOG.debug("before");
    }

    @Test
    void inheritsAndTakesEveryThread(Logs logs) {
      Logging.getLogger("other").info("not captured");
      CompletableFuture.runAsync(() -> LOG.debug("pool")).join();
      assertThat(logs.messages()).containsExactly("before", "pool");
    }

    @Test
    @CaptureLogs(level = "ERROR")
    void theMethodsOwnAnnotationWins(LogCapture logs) {
      Logging.getLogger("other").error("other");
      assertThat(logs.messages()).containsExactly("other");
    }

    @Nested
    class Inner {
      @Test
      void hasTheOuterSettings(LogCapture logs) {
        logs.message("before").assertCount(1);
      }
    }
  }

  @Test
  void theNearestAnnotationCounts() {
    TestExecutionSummary summary = run(Settings.class, Map.of());
    assertThat(failures(summary)).isEmpty();
    assertThat(summary.getTestsSucceededCount()).isEqualTo(3);
  }

  static class Parallel {
    @RepeatedTest(30)
    @CaptureLogs(level = "DEBUG")
    @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void seesItsOwnRecords(LogCapture logs, RepetitionInfo info) {
      int id = info.getCurrentRepetition();
      for (int i = 0; i < 100; i++) {
        LOG.debug(id);
      }
      assertThat(logs.messages()).hasSize(100).containsOnly(String.valueOf(id));
    }

    @RepeatedTest(30)
    @CaptureLogs(value = "shop", level = "WARNING")
    void seesNothing(LogCapture logs) {
      LOG.debug("enabled by another test");
      logs.assertNothingLogged();
    }

    @RepeatedTest(30)
    void capturesNothing() {
      LOG.debug("from a test without a capture");
      assertThat(Ownership.current()).isEmpty();
    }
  }

  @Test
  void parallelTestsSeeOnlyTheirOwnRecords() {
    TestExecutionSummary summary = run(Parallel.class, IN_PARALLEL);
    assertThat(failures(summary)).isEmpty();
    assertThat(summary.getTestsSucceededCount()).isEqualTo(90);
  }

  static class Overlapping {
    private static final CyclicBarrier BOTH = new CyclicBarrier(2);

    @Test
    @CaptureLogs(level = "DEBUG")
    @Timeout(120)
    void logsWhileAnotherCaptures(LogCapture logs) throws Exception {
      int id = BOTH.await();
      LOG.debug(id);
      BOTH.await();
      assertThat(logs.messages()).containsExactly(String.valueOf(id));
    }
  }

  /** Two runs, since JUnit's pool does not promise to start a test while another is waiting. */
  @Test
  void testsThatSurelyOverlapSeeOnlyTheirOwnRecords() throws Exception {
    FutureTask<TestExecutionSummary> other =
        new FutureTask<>(() -> run(Overlapping.class, IN_PARALLEL));
    new Thread(other).start();
    for (TestExecutionSummary summary : List.of(run(Overlapping.class, IN_PARALLEL), other.get())) {
      assertThat(failures(summary)).isEmpty();
      assertThat(summary.getTestsSucceededCount()).isEqualTo(1);
    }
  }

  @CaptureLogs(level = "LOUD")
  static class UnknownLevel {
    @Test
    void neverRuns(LogCapture logs) {
      logs.assertLogged();
    }
  }

  @CaptureLogs
  static class TooEarly extends UnknownLevel {
    @BeforeAll
    static void beforeAll(LogCapture logs) {
      logs.clear();
    }
  }

  @Test
  void misuseIsExplained() {
    assertThat(failures(run(UnknownLevel.class, Map.of())).get(0)).contains("@CaptureLogs", "LOUD");
    assertThat(failures(run(TooEarly.class, Map.of())).get(0)).contains("belongs to one test");
  }
}
