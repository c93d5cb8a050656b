package dev.cordwood.bridge.slf4j;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cordwood.Handler;
import dev.cordwood.Level;
import dev.cordwood.LogContext;
import dev.cordwood.LogRecord;
import dev.cordwood.Logging;
import dev.cordwood.TextFormatter;
import dev.cordwood.testing.CapturedStderr;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;
import org.slf4j.Marker;
import org.slf4j.MarkerFactory;
import org.slf4j.event.SubstituteLoggingEvent;
import org.slf4j.helpers.FormattingTuple;
import org.slf4j.helpers.MessageFormatter;
import org.slf4j.helpers.SubstituteLogger;
import org.slf4j.spi.LocationAwareLogger;

class Slf4jTest {
  private final Logger log = LoggerFactory.getLogger("app.shop");
  private final List<LogRecord> records = new ArrayList<>();
  private final Handler handler = Handler.of(records::add);

  @BeforeEach
  void attach() {
    Logging.getLogger().addHandler(handler);
    Logging.getLogger().setLevel(Level.TRACE);
  }

  @AfterEach
  void detach() {
    Logging.shutdown();
    MDC.clear();
  }

  private LogRecord last() {
    return records.get(records.size() - 1);
  }

  @Test
  void formatsGeneratedTemplatesAsSlf4jDoes() {
    Object[] cyclic = {1, null};
    cyclic[1] = cyclic;
    String[] pieces = {"{}", "{}", "{", "}", "\\", "\\{}", "\\\\{}", "a", " ", "%s", "é", "{0}"};
    Object[] values = {
      null,
      7,
      -3L,
      1e20,
      0.1f,
      "x{}",
      'c',
      true,
      new int[] {1, 2},
      new byte[] {-1},
      new char[] {'a'},
      new double[] {1e-9},
      new String[][] {{"a"}, {}},
      cyclic,
      List.of("a", 1),
      Map.of("k", "v"),
      new IllegalStateException("boom")
    };
    Random random = new Random(1);
    for (int i = 0; i < 20_000; i++) {
      StringBuilder template = new StringBuilder();
      random.ints(random.nextInt(7), 0, pieces.length).forEach(p -> template.append(pieces[p]));
      Object[] args =
          random.ints(random.nextInt(5), 0, values.length).mapToObj(v -> values[v]).toArray();
      FormattingTuple expected = MessageFormatter.arrayFormat(template.toString(), args);
      switch (args.length) {
        case 1 -> log.info(template.toString(), args[0]);
        case 2 -> log.info(template.toString(), args[0], args[1]);
        default -> log.info(template.toString(), args);
      }
      assertThat(last().message())
          .as("%s with %s", template, Arrays.deepToString(args))
          .isEqualTo(expected.getMessage());
      assertThat(last().throwable()).isSameAs(expected.getThrowable());
    }
  }

  @Test
  void levelsMapToPythonsAndFollowChanges() {
    log.trace("a");
    log.debug("a");
    log.info("a");
    log.warn("a");
    log.error("a");
    assertThat(records)
        .extracting(LogRecord::level)
        .containsExactly(Level.TRACE, Level.DEBUG, Level.INFO, Level.WARNING, Level.ERROR);

    Logging.getLogger().setLevel(Level.WARNING);
    log.info("no");
    log.makeLoggingEventBuilder(org.slf4j.event.Level.INFO).log("no");
    assertThat(records).hasSize(5);
    assertThat(log.isInfoEnabled()).isFalse();
    assertThat(log.isWarnEnabled()).isTrue();
  }

  @Test
  void rootIsTheRootOfTheTree() {
    LoggerFactory.getLogger(Logger.ROOT_LOGGER_NAME).info("a");
    assertThat(last().loggerName()).isEqualTo("root");
    assertThat(LoggerFactory.getLogger("app.shop")).isSameAs(log);
  }

  @Test
  void mdcAndLogContextAreOne() {
    MDC.put("user", "ada");
    try (LogContext.Scope scope = LogContext.with("order", 17)) {
      assertThat(scope).isNotNull();
      assertThat(MDC.getCopyOfContextMap()).isEqualTo(Map.of("user", "ada", "order", "17"));
      log.info("a");
    }
    MDC.remove("user");
    log.info("b");
    assertThat(records.get(0).fields()).isEqualTo(Map.of("user", "ada", "order", 17));
    assertThat(records.get(1).fields()).isEmpty();

    MDC.setContextMap(Map.of("k", "v"));
    MDC.pushByKey("stack", "top");
    assertThat(LogContext.current()).isEqualTo(Map.of("k", "v"));
    assertThat(MDC.popByKey("stack")).isEqualTo("top");
  }

  @Test
  void poppingAnEmptiedMdcStackGivesNull() {
    MDC.pushByKey("steps", "only");
    assertThat(MDC.popByKey("steps")).isEqualTo("only");
    assertThat(MDC.popByKey("steps")).isNull();
  }

  @Test
  void aRepeatedKeyKeepsItsLastValue() {
    log.atInfo().addKeyValue("item", "tea").addKeyValue("item", "milk").log("a");
    assertThat(last().fields()).isEqualTo(Map.of("item", "milk"));
  }

  @Test
  @SuppressWarnings("deprecation") // Nested markers.
  void fluentCallKeepsTypedKeyValuesMarkersAndCause() {
    Marker audit = MarkerFactory.getDetachedMarker("AUDIT");
    audit.add(MarkerFactory.getDetachedMarker("MONEY"));
    Exception cause = new Exception("declined");
    log.atWarn().addMarker(audit).addKeyValue("cents", 250).setCause(cause).log("paid {}", "ada");

    assertThat(last().message()).isEqualTo("paid ada");
    assertThat(last().throwable()).isSameAs(cause);
    assertThat(last().fields())
        .isEqualTo(Map.of("markers", List.of("AUDIT", "MONEY"), "cents", 250));
    log.info(audit, "classic {}", 1);
    assertThat(last().fields()).containsEntry("markers", List.of("AUDIT", "MONEY"));
  }

  @Test
  void everyKindOfCallNamesItsCaller() {
    handler.setFormatter(TextFormatter.of("%(lineno)d"));
    SubstituteLogger substitute = new SubstituteLogger("app.shop", null, true);
    substitute.setDelegate(log);
    int line = new Throwable().getStackTrace()[0].getLineNumber();
    log.info("plain");
    log.info("{} {} {}", 1, 2, 3);
    log.atInfo().log("fluent");
    Wrapper.say(log);
    substitute.info("substitute");

    assertThat(records)
        .extracting(record -> record.lineNumber() - line)
        .containsExactly(1, 2, 3, 4, 5);
    assertThat(records)
        .extracting(LogRecord::functionName)
        .containsOnly("everyKindOfCallNamesItsCaller");
  }

  private static final class Wrapper {
    static void say(Logger log) {
      ((LocationAwareLogger) log)
          .log(null, Wrapper.class.getName(), LocationAwareLogger.INFO_INT, "wrapped", null, null);
    }
  }

  @Test
  void reusedArgumentArrayDoesNotChangeAnEarlierRecord() {
    Object[] args = {1, 2, 3};
    log.info("{} {} {}", args);
    args[0] = 9;
    assertThat(last().snapshot().message()).isEqualTo("1 2 3");
  }

  @Test
  void nullMessageAndFailingToStringAreLogged() {
    Object hostile =
        new Object() {
          @Override
          public String toString() {
            throw new IllegalStateException("no");
          }
        };
    try (CapturedStderr stderr = new CapturedStderr()) {
      log.info(null);
      log.info("got {}", hostile);
      assertThat(records)
          .extracting(LogRecord::message)
          .containsExactly("null", "got [FAILED toString()]");
      assertThat(stderr.text()).contains("cannot print", "IllegalStateException: no");
    }
  }

  @Test
  void callHeldBackDuringStartUpKeepsItsTimeAndThread() {
    SubstituteLoggingEvent event = new SubstituteLoggingEvent();
    event.setLevel(org.slf4j.event.Level.INFO);
    event.setMessage("early {}");
    event.setArgumentArray(new Object[] {1});
    event.setTimeStamp(5_000);
    event.setThreadName("starter");
    SubstituteLogger substitute = new SubstituteLogger("app.shop", null, true);
    substitute.setDelegate(log);
    substitute.log(event);

    assertThat(last().message()).isEqualTo("early 1");
    assertThat(last().created().toEpochMilli()).isEqualTo(5_000);
    assertThat(last().threadName()).isEqualTo("starter");
  }

  @Test
  void serializedLoggerComesBackAsTheSameOne() throws Exception {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(log);
    }
    try (ObjectInputStream in =
        new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
      assertThat(in.readObject()).isSameAs(log);
    }
  }
}
