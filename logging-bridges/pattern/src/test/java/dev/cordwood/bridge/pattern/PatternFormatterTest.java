package dev.cordwood.bridge.pattern;

import static dev.cordwood.bridge.pattern.Call.pick;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cordwood.Formatter;
import dev.cordwood.Handler;
import dev.cordwood.Level;
import dev.cordwood.LogRecord;
import dev.cordwood.LoggerTree;
import dev.cordwood.bridge.pattern.PatternFormatter.Color;
import dev.cordwood.bridge.pattern.PatternFormatter.LineEnd;
import dev.cordwood.config.ConfigException;
import dev.cordwood.config.LoggingConfig;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the formatter does beyond Logback, whose part is in {@link LogbackOracleTest}. */
class PatternFormatterTest {
  private static final LogRecord RECORD =
      LogRecord.builder("app", Level.INFO)
          .created(Instant.parse("2026-03-04T05:06:07.089123Z"))
          .message("a\nb\u001b")
          .build();

  private static String format(String pattern) {
    return PatternFormatter.logback(pattern).build().format(RECORD);
  }

  @Test
  void loggedControlsAreEscapedButThePatternsOwnAreNot() {
    assertThat(format("%red(%m%n)!")).isEqualTo("\u001b[31ma\n\tb\\x1b\n\u001b[0;39m!");
    assertThat(format("%replace(%m%n){b,c}!")).isEqualTo("a\n\tc\\x1b\n!");
    assertThat(format("%replace(%m){'(\\s)','$1$1'}")).isEqualTo("a\n\t\n\tb\\x1b");
  }

  @Test
  void replaceAndTruncationSeeTheDataAsItWasLogged() {
    assertThat(format("%replace(%replace(%m){'\\n',' '}){'\\e',''}")).isEqualTo("a b");
    assertThat(format("%.-2m|%.-2(%m)|")).isEqualTo("a\n\t|a\n\t|");
  }

  @Test
  void aDateThatTheJdkCannotAlwaysWriteGivesWayToTheDefault() {
    for (String date : List.of("ppHmm", "pd", "pH", "ppppppppMMMM")) {
      assertThat(format("%d{" + date + ",UTC,en}")).as(date).matches("\\d{4}-.*,\\d{3}");
    }
    assertThat(format("%d{ppd}")).hasSize(2);
    assertThat(format("%d{yyyyyyyyyyyy}")).containsPattern("\\d{4}");
  }

  @Test
  void anyPatternIsRefusedOrSafe() {
    Random random = new Random(1);
    for (int i = 0; i < 10_000; i++) {
      StringBuilder text = new StringBuilder();
      for (int n = random.nextInt(6); n >= 0; n--) {
        text.append(
            pick(
                random,
                "%m",
                "%.5(",
                "%replace(",
                "){., $0$0}",
                ") ",
                "%c{1}",
                "%.-3t",
                "%X{a}",
                "%kvp",
                "%ex{1}",
                "%marker",
                "%caller",
                "%C",
                "%F",
                "%M",
                "%d{",
                "}",
                "%",
                "9999",
                "%replace{",
                "%enc{",
                "%maxLen{",
                "}{3}",
                "}{.}{$0}",
                "%X",
                "%K",
                "%l"));
      }
      PatternFuzzer.check(text.toString());
    }
  }

  @Test
  void lastLineFeedIsLeftToTheHandler() {
    assertThat(format("%p%n%n")).isEqualTo("INFO\n");
    assertThat(PatternFormatter.logback("%p%n").lineEnd(LineEnd.PATTERN).build().format(RECORD))
        .isEqualTo("INFO\n");
    assertThat(PatternFormatter.logback("%p%n%xEx").build().endsLine()).isTrue();
    assertThat(PatternFormatter.logback("%red(%p%n)").build().endsLine()).isFalse();
  }

  @Test
  void colourCanBeKeptToTerminals() {
    Formatter formatter = PatternFormatter.logback("%highlight(%p)").color(Color.TERMINAL).build();
    assertThat(formatter.format(RECORD)).isEqualTo("INFO");
    assertThat(formatter.forTerminal().format(RECORD)).isEqualTo("\u001b[34mINFO\u001b[0;39m");
  }

  @Test
  void datesHaveMicrosecondsAndCountersRise() {
    assertThat(format("%d{ss.SSSSSS}")).isEqualTo("07.089123");
    Formatter counting = PatternFormatter.logback("%sn").build();
    assertThat(counting.format(RECORD) + counting.format(RECORD)).isEqualTo("12");
  }

  @Test
  void preciseClockIsAskedForOnlyIfAWordShowsMicroseconds() {
    assertThat(List.of("%d", "%d{A}", "%ms", "%red(%d{SSSS})", "%d{n}"))
        .map(pattern -> PatternFormatter.logback(pattern).build().needsPreciseTime())
        .containsExactly(false, false, true, true, true);
    assertThat(PatternFormatter.log4j("%d{DEFAULT_MICROS}").build().needsPreciseTime()).isTrue();
  }

  @Test
  void callerIsLookedForOnlyIfAWordShowsIt() {
    assertThat(PatternFormatter.logback("%d %c %m").build().needsCaller()).isFalse();
    assertThat(PatternFormatter.logback("%L").caller(false).build().needsCaller()).isFalse();
    Formatter formatter = PatternFormatter.logback("%caller{2}").build();
    StringBuilder text = new StringBuilder();
    Handler handler =
        new Handler() {
          @Override
          protected void emit(LogRecord record) {
            text.append(formatter.format(record));
          }

          @Override
          public boolean needsCaller() {
            return formatter.needsCaller();
          }
        };
    LoggerTree tree = LoggerTree.create();
    tree.root().addHandler(handler);
    logTo(tree);
    assertThat(text.toString())
        .matches("Caller\\+0\t at .*\\.logTo\\(.*\nCaller\\+1\t at .*\\.callerIsLookedFor.*");
  }

  private static void logTo(LoggerTree tree) {
    tree.root().error("m");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          100% %m | to show a percent sign, write \\%
          %M(%F) | write \\( and \\)
          %d{HH | no closing brace
          %d{HH, Mars/Base} | not a time zone
          %replace(%m){'[', x} | not a regular expression
          %replace(%m){a, $1} | number of a group
          %99999m | at most 10000
          C:\\logs | unknown escape
          """)
  void mistakeIsRefusedWithItsCause(String pattern, String cause) {
    assertThatThrownBy(() -> format(pattern)).hasMessageContaining(cause);
  }

  @Test
  void limitsOfLengthAndDepthHold() {
    assertThatThrownBy(() -> format("%(".repeat(4000))).hasMessageContaining("nest at most 50");
    assertThatThrownBy(() -> format("x".repeat(10_001))).hasMessageContaining("at most 10000");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          (%F) %m%n | ends at the ')'
          %red(%m)%n | printed as it stands
          %d{HH:mm:ss,SSS} | quote the date's pattern
          %replace(%m){secret} | replaces nothing
          """)
  void whatLogbackToleratesIsAWarningOnItsLine(String pattern, String warning) {
    assertThat(config("    format: '" + pattern + "'").check())
        .singleElement()
        .asString()
        .startsWith("c.yaml:5: warning: ")
        .contains(warning);
  }

  @Test
  void configWritesTheLines(@TempDir Path folder) throws IOException {
    Path log = folder.resolve("a.log");
    LoggerTree tree = LoggerTree.create();
    config(
            """
                format: '%-5lvl %cn %property{region} %logger{8} - %msg%n'
                contextName: shop
                properties: {region: eu}
                words: {lvl: level}
            handlers: {f: {class: logging.FileHandler, filename: '${LOG}', formatter: f}}
            root: {handlers: [f]}
            """)
        .variable("LOG", log.toString())
        .applyTo(tree);
    tree.getLogger("com.shop.Cart").warning("paid %d", 5);
    tree.shutdown();
    assertThat(Files.readString(log)).isEqualTo("WARN  shop eu c.s.Cart - paid 5\n");
  }

  @Test
  void unknownWordInAConfigIsAnErrorOnItsLine() {
    assertThatThrownBy(() -> config("    format: '%tid %m'").applyTo(LoggerTree.create()))
        .isInstanceOf(ConfigException.class)
        .hasMessageContainingAll("c.yaml:5:", "there is no word %tid");
  }

  private static LoggingConfig config(String rest) {
    return LoggingConfig.ofText(
        "c.yaml", "version: 1\nformatters:\n  f:\n    class: logback\n" + rest);
  }
}
