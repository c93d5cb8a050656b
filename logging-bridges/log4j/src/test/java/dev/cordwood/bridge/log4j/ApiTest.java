package dev.cordwood.bridge.log4j;

import static dev.cordwood.bridge.log4j.Comparison.assertSameFiles;
import static dev.cordwood.bridge.log4j.Comparison.withLayout;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cordwood.Handler;
import dev.cordwood.LogContext;
import dev.cordwood.LogRecord;
import dev.cordwood.Logging;
import dev.cordwood.StreamHandler;
import dev.cordwood.bridge.pattern.PatternFormatter;
import dev.cordwood.testing.CapturedStderr;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.nio.CharBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.logging.log4j.CloseableThreadContext;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.apache.logging.log4j.Marker;
import org.apache.logging.log4j.MarkerManager;
import org.apache.logging.log4j.ThreadContext;
import org.apache.logging.log4j.message.EntryMessage;
import org.apache.logging.log4j.message.FormattedMessage;
import org.apache.logging.log4j.message.MessageFormatMessage;
import org.apache.logging.log4j.message.ObjectArrayMessage;
import org.apache.logging.log4j.message.ParameterizedMessage;
import org.apache.logging.log4j.message.StringFormatterMessageFactory;
import org.apache.logging.log4j.message.StringMapMessage;
import org.apache.logging.log4j.message.StructuredDataMessage;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slf4j.MDC;

class ApiTest {
  private static final String EVERYTHING =
      withLayout(
          "<PatternLayout pattern='%p|%c|%marker|%X|%x|%K|%C.%M:%L|%m|%ex{short.message}%n'/>");

  @TempDir Path folder;

  @AfterEach
  void reset() {
    Logging.shutdown();
    ThreadContext.clearAll();
  }

  @Test
  void everyKindOfCallGivesLog4jsLine() throws Exception {
    Exception failure = new IllegalStateException("failed");
    assertSameFiles(
        folder,
        "xml",
        EVERYTHING,
        loggers -> {
          Logger log = loggers.getLogger("shop.Cart");
          log.fatal("fatal");
          log.warn("100% {}");
          log.trace("{} {} {} {} {} {} {} {} {} {}", 1, 2, 3, 4, 5, 6, 7, 8, 9, 10);
          log.debug("{} {} {} {} {} {} {} {} {} {} {}", 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11);
          log.error("thrown", failure);
          log.error("trailing {}", 1, failure);
          log.error("taken {} {}", 1, failure);
          log.info((String) null);
          log.info((Object) null);
          log.info(List.of("a", 1));
          log.info(CharBuffer.wrap("characters"));
          log.info(() -> "supplied");
          log.info("supplied {} {}", () -> 1, () -> "two");
          log.info(() -> new ParameterizedMessage("message {}", 1, failure));
          log.info(new FormattedMessage("%05d", 42));
          log.info(new MessageFormatMessage("{0} and {1}", "a", "b"));
          log.info(new ObjectArrayMessage(1, "x"));
          log.info(new StringMapMessage().with("b", "2").with("a", "1"));
          log.printf(Level.INFO, "%s has %,d", "ada", 12);
          log.log(Level.forName("NOTICE", 350), "custom");
          log.log(Level.forName("NEARLY", 351), "custom too");
          log.log(Level.forName("FINEST", 800), "below trace");
          loggers.getLogger("formats", StringFormatterMessageFactory.INSTANCE).info("%3d {}", 7);
          loggers.getLogger("").info("root");
          log.atInfo().log("built {}", 1);
          log.atWarn().withThrowable(failure).withLocation().log("located");
          log.atWarn().log("built and trailing {}", 1, failure);
          log.atError().withLocation(new StackTraceElement("a.B", "c", "B.java", 9)).log("placed");
          log.always().log("always");
          EntryMessage entry = log.traceEntry("add({})", 3);
          log.traceExit(entry, "done");
          log.traceEntry();
          log.traceExit();
          log.catching(failure);
          assertThat(log.throwing(failure)).isSameAs(failure);
        });
  }

  @Test
  void aStructuredDataMessageGivesLog4jsText() throws Exception {
    StructuredDataMessage message = new StructuredDataMessage("id", "text", "type").with("k", "v");
    String config = withLayout("<PatternLayout pattern='%m %K{k}%n'/>");
    assertSameFiles(folder, "xml", config, loggers -> loggers.getLogger("a").info(message));
  }

  @Test
  void markersAndTheContextGiveLog4jsLine() throws Exception {
    Marker sql = MarkerManager.getMarker("SQL");
    Marker update =
        MarkerManager.getMarker("UPDATE").setParents(sql, MarkerManager.getMarker("WRITE"));
    Marker bulk = MarkerManager.getMarker("BULK").setParents(update);
    assertSameFiles(
        folder,
        "xml",
        EVERYTHING,
        loggers -> {
          Logger log = loggers.getLogger("db");
          for (Marker marker : List.of(sql, update, bulk)) {
            log.info(marker, "marked {}", 1);
            log.atInfo().withMarker(marker).log(new StringMapMessage().with("rows", "3"));
          }
          try (var context =
              CloseableThreadContext.put("user", "ada")
                  .put("id", "7")
                  .push("outer")
                  .push("inner")) {
            context.put("id", "8");
            log.info("inside");
            log.info(new StringMapMessage().with("rows", "3"));
          }
          log.info("outside");
        });
  }

  @Test
  @SuppressWarnings("JavaUtilDate") // Log4j has a format of its own for dates.
  void generatedTemplatesGiveLog4jsMessage() throws Exception {
    Object[] cyclic = {1, null};
    cyclic[1] = cyclic;
    String[] pieces = {
      "{}", "{}", "{}", "{", "}", "\\", "\\{}", "\\\\{}", "a", " ", "%s", "é", "${sys:user.dir}"
    };
    Object[] values = {
      null,
      "s",
      "{}",
      1,
      2L,
      1.5,
      0.1f,
      'c',
      true,
      new int[] {1, 2},
      cyclic,
      List.of("a", List.of(1)),
      Map.of("k", new int[] {1}),
      new Date(0),
      CharBuffer.wrap("b"),
      Level.INFO,
      new Error("e"),
      new ParameterizedMessage("in {}", 1)
    };
    assertSameFiles(
        folder,
        "xml",
        withLayout("<PatternLayout pattern='%m|%ex{short.message}%n'/>"),
        loggers -> {
          Logger log = loggers.getLogger("t");
          Random random = new Random(17);
          for (int i = 0; i < 5000; i++) {
            StringBuilder template = new StringBuilder();
            random
                .ints(random.nextInt(6), 0, pieces.length)
                .forEach(n -> template.append(pieces[n]));
            Object[] args =
                random.ints(random.nextInt(4), 0, values.length).mapToObj(n -> values[n]).toArray();
            if (template.toString().endsWith("\\{")) {
              template.append('.'); // Log4j itself loses such a record.
            }
            if (args.length == 2) {
              log.info(template.toString(), args[0], args[1]);
            } else {
              log.info(template.toString(), args);
            }
          }
        });
  }

  @Test
  void aTemplateMayEndInAnEscapedBrace() {
    List<LogRecord> records = capture("brace");
    LogManager.getLogger("brace").info("{} \\{", 1);
    assertThat(records.get(0).message()).isEqualTo("1 \\{");
  }

  @Test
  void customLevelsKeepTheirOrderAmongTheStandardOnes() {
    for (int custom = 1; custom < 900; custom++) {
      for (int standard = 0; standard <= 600; standard += 100) {
        assertThat(Integer.compare(Log4jLevels.number(custom), Log4jLevels.number(standard)))
            .isEqualTo(Integer.compare(standard, custom));
      }
      assertThat(Log4jLevels.number(custom))
          .isPositive()
          .isLessThanOrEqualTo(Log4jLevels.number(custom - 1));
    }
  }

  @Test
  void aLoggerFollowsTheLevelOfCordwoodsLogger() {
    Logger log = LogManager.getLogger("levels.child");
    Logging.getLogger("levels").setLevel(dev.cordwood.Level.CRITICAL);
    assertThat(log.getLevel()).isEqualTo(Level.FATAL);
    assertThat(log.isErrorEnabled()).isFalse();
    Logging.getLogger("levels").setLevel(dev.cordwood.Level.DEBUG);
    assertThat(log.getLevel()).isEqualTo(Level.DEBUG);
    assertThat(log.isDebugEnabled()).isTrue();
    assertThat(log.isTraceEnabled()).isFalse();
  }

  @Test
  void theContextIsSharedWithSlf4jAndCordwood() {
    List<LogRecord> records = capture("shared");
    ThreadContext.put("a", "1");
    MDC.put("b", "2");
    LogContext.put("c", 3);
    ThreadContext.push("job");
    org.slf4j.LoggerFactory.getLogger("shared").info("through SLF4J");
    assertThat(ThreadContext.getContext()).isEqualTo(Map.of("a", "1", "b", "2", "c", "3"));
    assertThat(records.get(0).fields())
        .isEqualTo(Map.of("a", "1", "b", "2", "c", 3, "ndc", List.of("job")));
  }

  @Test
  void aMapMessageBecomesFieldsAndATemplateStaysATemplate() {
    List<LogRecord> records = capture("kept");
    LogManager.getLogger("kept").info(new StringMapMessage().with("order", "A1"));
    Object[] reused = {"ada"};
    LogManager.getLogger("kept").info("hello {}", reused);
    reused[0] = "changed";
    assertThat(records.get(0).fields()).isEqualTo(Map.of("order", "A1"));
    assertThat(records.get(1).template()).isEqualTo("hello {}");
    assertThat(records.get(1).message()).isEqualTo("hello ada");
  }

  @Test
  void aSupplierThatFailsIsCountedAndReportedButNotThrown() {
    capture("failing");
    try (CapturedStderr stderr = new CapturedStderr()) {
      LogManager.getLogger("failing").info("{}", () -> List.of().get(0));
      assertThat(stderr.text()).contains("lost a record of logger 'failing'");
    }
    assertThat(Logging.getLogger("failing").handlers().get(0).counters().lost()).isEqualTo(1);
  }

  @Test
  void aDisabledCallAllocatesNothingAndAnEnabledOneLittle() {
    Logging.getLogger("garbage").setLevel(dev.cordwood.Level.INFO);
    Logging.getLogger("garbage").addHandler(Handler.of(record -> {}));
    Logger log = LogManager.getLogger("garbage");
    Marker marker = MarkerManager.getMarker("PLAIN");
    assertThat(
            bytesPerCall(
                () -> {
                  log.debug("{} {} {}", "a", "b", "c");
                  log.debug(marker, "text");
                  log.atDebug().withMarker(marker).log("{}", "a");
                  log.traceEntry();
                }))
        .isZero();
    assertThat(bytesPerCall(() -> log.info(marker, "{} {}", "a", "b"))).isBetween(1L, 200L);
  }

  @Test
  void writingTheContextAllocatesLittle() {
    StreamHandler handler = StreamHandler.builder().stream(OutputStream.nullOutputStream()).build();
    handler.setFormatter(PatternFormatter.log4j("%X %m").build());
    Logging.getLogger("context").setPropagate(false);
    Logging.getLogger("context").addHandler(handler);
    Logger log = LogManager.getLogger("context");
    ThreadContext.put("user", "ada");
    try {
      assertThat(bytesPerCall(() -> log.error("{} {}", "a", "b"))).isBetween(1L, 200L);
    } finally {
      ThreadContext.remove("user");
    }
  }

  /** The least of several rounds, since linking and compiling the code allocate once. */
  private static long bytesPerCall(Runnable call) {
    var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    long least = Long.MAX_VALUE;
    for (int round = 0; round < 5; round++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int i = 0; i < 10_000; i++) {
        call.run();
      }
      least = Math.min(least, (threads.getCurrentThreadAllocatedBytes() - before) / 10_000);
    }
    return least;
  }

  @Test
  void aSerializedLoggerWorksWhenItIsReadBack() throws Exception {
    for (Logger log :
        List.of(
            LogManager.getLogger("kept.plain"), LogManager.getFormatterLogger("kept.formats"))) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
        out.writeObject(log);
      }
      Logger read =
          (Logger)
              new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
      assertThat(read.getName()).isEqualTo(log.getName());
      assertThat(read.getLevel()).isEqualTo(log.getLevel());
      assertThat((Object) read.getMessageFactory()).hasSameClassAs(log.getMessageFactory());
    }
  }

  private static List<LogRecord> capture(String name) {
    List<LogRecord> records = new ArrayList<>();
    Logging.getLogger(name).setLevel(dev.cordwood.Level.INFO);
    Logging.getLogger(name).addHandler(Handler.of(records::add));
    return records;
  }
}
