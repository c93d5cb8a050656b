package dev.cordwood.bridge.pattern;

import static dev.cordwood.bridge.pattern.Call.pick;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cordwood.Formatter;
import dev.cordwood.LogBuffer;
import dev.cordwood.LogRecord;
import dev.cordwood.TemplateStyle;
import dev.cordwood.TextFormatter.Controls;
import dev.cordwood.bridge.pattern.PatternFormatter.LineEnd;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.Marker;
import org.apache.logging.log4j.MarkerManager.Log4jMarker;
import org.apache.logging.log4j.core.LogEvent;
import org.apache.logging.log4j.core.config.NullConfiguration;
import org.apache.logging.log4j.core.impl.Log4jLogEvent;
import org.apache.logging.log4j.core.layout.PatternLayout;
import org.apache.logging.log4j.core.pattern.AnsiEscape;
import org.apache.logging.log4j.core.pattern.NamedInstantPattern;
import org.apache.logging.log4j.core.time.MutableInstant;
import org.apache.logging.log4j.message.SimpleMessage;
import org.apache.logging.log4j.spi.MutableThreadContextStack;
import org.apache.logging.log4j.status.StatusLogger;
import org.apache.logging.log4j.util.SortedArrayStringMap;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Compares the output with that of the real Log4j. */
@SuppressWarnings({"classfile", "deprecation"})
class Log4jOracleTest {
  private static final NullConfiguration CONFIGURATION = new NullConfiguration();
  private static final List<String> STACK = List.of("outer", "inner");

  private final Random random = new Random(Long.getLong("seed", 1));

  @BeforeAll
  static void silence() {
    StatusLogger.getLogger().getFallbackListener().setLevel(Level.OFF);
  }

  @Test
  void generatedPatternsGiveTheSameText() {
    for (int i = 0; i < 2000; i++) {
      compare(pattern(2), 3);
    }
  }

  @Test
  void everyNamedDateAndStyleIsTheSame() {
    for (NamedInstantPattern date : NamedInstantPattern.values()) {
      compare("%d{" + date + "} %d{" + date + "}{Asia/Kolkata}%n", 5);
    }
    for (AnsiEscape style : AnsiEscape.values()) {
      if (style.getCode().matches("\\d+")) {
        compare("%style{%p}{" + style + "}%n", 1);
      }
    }
  }

  @Test
  void precisionsShortenAlike() {
    for (int i = 0; i < 600; i++) {
      StringBuilder precision = new StringBuilder();
      for (int n = random.nextInt(1, 5); n > 0; n--) {
        precision.append(pick(random, "1", "1.", "2", ".", "*", "~", "0", "3"));
      }
      compare("%c{" + precision + "} %C{" + precision + "}%ex{0}", 3);
    }
  }

  @Test
  void jumbledSyntaxIsReadAlikeOrRefused() {
    int read = 0;
    for (int i = 0; i < 2000; i++) {
      StringBuilder text = new StringBuilder();
      for (int n = random.nextInt(1, 7); n > 0; n--) {
        text.append(
            pick(
                random, "%", "%m", "%X{", "%red{", "{", "}", "}", "\\t", "\\\\", " ", "a", "-",
                "07", ".3", "n", "%p"));
      }
      try {
        ours(text + "|");
        layout(text + "|");
      } catch (IllegalArgumentException refused) {
        continue;
      }
      compare(text + "|", 1);
      read++;
    }
    assertThat(read).isGreaterThan(700);
  }

  @Test
  void framesShowTheSameJars() {
    Call call = Call.random(random).with(new Exception("real frames"));
    assertThat(ours("%xEx").format(record(call)).replace("~", ""))
        .contains("[junit-")
        .isEqualTo(layout("%xEx").toSerializable(event(call)).replace("~", ""));
  }

  @Test
  void mapMessageIsShownByItsOwnWord() {
    TemplateStyle map =
        new TemplateStyle() {
          @Override
          public void write(String template, Object[] args, LogBuffer out) {}

          @Override
          public String toString() {
            return "map";
          }
        };
    Call call = Call.random(random);
    LogRecord record =
        new Call(
                "a",
                "INFO",
                call.time(),
                "t",
                "",
                Map.of("user", "ada"),
                Map.of("b", 2, "a", 1),
                List.of("M"),
                call.caller(),
                null)
            .toRecord().toBuilder().field("markerTree", "M[ P[ G ] ]").build();
    Formatter formatter = ours("%X %K %X{a}|%K{a} %marker");
    assertThat(formatter.format(record)).isEqualTo("{a=1, b=2, user=ada}  1| M[ P[ G ] ]");
    assertThat(formatter.format(record.toBuilder().template(map, "").build()))
        .isEqualTo("{user=ada} {a=1, b=2} |1 M[ P[ G ] ]");
  }

  @Test
  void missingPluginIsNeverTakenForAShorterWord() {
    assertThatThrownBy(() -> ours("%maskedMessage")).hasMessageContaining("there is no word");
    assertThat(ours("%rms%n").warnings()).singleElement().asString().contains("read as %r");
  }

  @Test
  void ownWordEnclosesItsFirstOption() {
    LogRecord record =
        LogRecord.builder("a", dev.cordwood.Level.CRITICAL).message("pin 12").build();
    assertThat(ours("%p %mask{%m}{#}").format(record)).isEqualTo("FATAL pin ##");
    assertThat(ours("%clr{%m}{faint}%xwEx").format(record)).isEqualTo("pin 12");
  }

  @Test
  void loggedControlsAreEscapedUnlessAWordEncodesThem() {
    LogRecord record =
        LogRecord.builder("a", dev.cordwood.Level.INFO).message("a\nb\u001b").build();
    Formatter formatter = PatternFormatter.log4j("%enc{%maxLen{%m}{9}}{CRLF} %m").build();
    assertThat(formatter.format(record)).isEqualTo("a\\nb\\x1b a\n\tb\\x1b");
  }

  @Test
  void noConsoleNoAnsiKeepsColourToTerminals() {
    LogRecord record = LogRecord.builder("a", dev.cordwood.Level.INFO).build();
    Formatter formatter = ours("%highlight{%p}{noConsoleNoAnsi=true}");
    assertThat(formatter.format(record)).isEqualTo("INFO");
    assertThat(formatter.forTerminal().format(record)).isEqualTo("\u001b[32mINFO\u001b[m");
  }

  private static PatternFormatter ours(String pattern) {
    return PatternFormatter.log4j(pattern).controls(Controls.RAW).lineEnd(LineEnd.PATTERN).build();
  }

  private static PatternLayout layout(String pattern) {
    return PatternLayout.newBuilder()
        .withConfiguration(CONFIGURATION)
        .withPattern(pattern)
        .withDisableAnsi(false)
        .build();
  }

  private void compare(String pattern, int calls) {
    PatternLayout theirs = layout(pattern);
    PatternFormatter ours = ours(pattern);
    for (int i = 0; i < calls; i++) {
      // Log4j miscounts the shared frames of an exception that comes up twice.
      Call call =
          Call.random(random).with(random.nextBoolean() ? null : Call.exception(random, false));
      if (pattern.contains("rEx") && suppressesSeveral(call.thrown())) {
        continue; // Log4j then loses the caption and indent of all but the first.
      }
      String expected;
      try {
        expected = theirs.toSerializable(event(call));
      } catch (ArrayIndexOutOfBoundsException shortFormOfNoFrames) {
        continue;
      }
      assertThat(ours.format(record(call))).as("%s for %s", pattern, call).isEqualTo(expected);
      if (ours.endsLine()) {
        assertThat(expected).as(pattern).endsWith("\n");
      }
    }
  }

  private static boolean suppressesSeveral(Throwable thrown) {
    if (thrown == null) {
      return false;
    }
    Throwable[] suppressed = thrown.getSuppressed();
    return suppressed.length > 1
        || suppressesSeveral(thrown.getCause())
        || (suppressed.length == 1 && suppressesSeveral(suppressed[0]));
  }

  private static LogRecord record(Call call) {
    return call.toRecord().toBuilder().field("ndc", STACK).build();
  }

  private static LogEvent event(Call call) {
    SortedArrayStringMap context = new SortedArrayStringMap();
    call.context().forEach(context::putValue);
    call.pairs().forEach((key, value) -> context.putValue(key, String.valueOf(value)));
    Instant instant = call.time();
    MutableInstant time = new MutableInstant();
    time.initFromEpochSecond(instant.getEpochSecond(), instant.getNano());
    Marker marker = null;
    for (String name : call.markers()) {
      marker = marker == null ? new Log4jMarker(name) : marker.addParents(new Log4jMarker(name));
    }
    return Log4jLogEvent.newBuilder()
        .setLoggerName(call.logger().equals("root") ? "" : call.logger())
        .setLevel(Level.valueOf(call.level()))
        .setInstant(time)
        .setThreadId(1)
        .setThreadName(call.thread())
        .setThreadPriority(Thread.NORM_PRIORITY)
        .setMessage(new SimpleMessage(call.message()))
        .setContextData(context)
        .setContextStack(new MutableThreadContextStack(STACK))
        .setMarker(marker)
        .setSource(call.caller())
        .setThrown(call.thrown())
        .build();
  }

  private String pattern(int depth) {
    StringBuilder pattern = new StringBuilder();
    for (int i = random.nextInt(1, 4); i > 0; i--) {
      pattern.append(pick(random, "", "", "[", "x=", "(", "%%", "é ", "\\t"));
      pattern
          .append('%')
          .append(pick(random, "", "", "", "", "5", "-12", ".4", ".-4", "-9.9", "08"));
      pattern.append(depth > 0 && random.nextInt(3) == 0 ? group(depth) : word());
      pattern.append(pick(random, "", " ", " - ", "]", ":"));
    }
    return pattern + pick(random, "", "", "%n", "%n%ex", "\\n");
  }

  private String group(int depth) {
    String content = "{" + pattern(depth - 1) + "}";
    return switch (random.nextInt(8)) {
      case 0 ->
          "replace" + content + pick(random, "{[\\r\\n]+}{}", "{(\\d{4}) \\d+}{$1 *}", "{\\s}{_}");
      case 1 ->
          "highlight"
              + content
              + pick(
                  random,
                  "",
                  "{STYLE=Logback}",
                  "{WARN=bold blue, info=#ff8800, DEBUG=normal}",
                  "{disableAnsi=true}");
      case 2 -> "style" + content + pick(random, "{bold,red}", "{Bright Cyan}", "{bg_blue, dim}");
      case 3 ->
          pick(random, "black", "red", "green", "yellow", "blue", "magenta", "cyan", "white")
              + content;
      case 4 ->
          pick(random, "enc", "encode") + content + pick(random, "", "{XML}", "{JSON}", "{CRLF}");
      case 5 ->
          pick(random, "maxLen", "maxLength")
              + content
              + pick(random, "{5}", "{20}", "{21}", "{60}");
      case 6 -> pick(random, "notEmpty", "varsNotEmpty", "variablesNotEmpty") + content;
      default ->
          pick(random, "equals", "equalsIgnoreCase")
              + pick(random, content + "{}{none}", "{%p}{warn}{%t!}", "{[%marker]}{[]}{}");
    };
  }

  private String word() {
    return switch (random.nextInt(7)) {
      case 0 ->
          pick(random, "d", "date")
              + pick(
                  random,
                  "",
                  "{UNIX}",
                  "{UNIX_MILLIS}",
                  "{HH:mm:ss,SSS}",
                  "{ss.SSSSSS}{GMT+2}",
                  "{yyyy-MM-dd'T'HH:mm:ssZ}{Europe/Oslo}",
                  "{yyyy-MM-ddTHH:mm}",
                  "{[yy/MM/dd]}",
                  "{EEEE d MMMM h:mm a z}{America/New_York}{de-DE}");
      case 1 ->
          pick(random, "c", "logger", "C", "class")
              + pick(random, "", "{1}", "{2}", "{36}", "{-1}", "{-2}", "{1.}", "{1.2*}", "{1~.}");
      case 2 ->
          pick(random, "ex", "exception", "throwable", "xEx", "xThrowable", "rEx", "rException")
              + pick(
                  random,
                  "",
                  "{short}",
                  "{full}",
                  "{none}",
                  "{0}",
                  "{4}",
                  "{filters(org.proxy,sun)}",
                  "{6}{separator(|)}",
                  "{full,filters(com)}",
                  "{suffix(%X{user})}",
                  "{short.message}",
                  "{short.className}",
                  "{short.methodName}",
                  "{short.lineNumber}",
                  "{short.fileName}");
      case 3 ->
          pick(
              random,
              "X",
              "mdc",
              "MDC{user}",
              "X{user, a}",
              "X{traceId}",
              "x",
              "NDC",
              "marker",
              "markerSimpleName");
      case 4 ->
          pick(random, "p", "level")
              + pick(random, "", "", "{length=1}", "{WARN=Warning, lowerCase=true}", "{length=5}");
      case 5 -> pick(random, "M", "method", "L", "line", "F", "file", "l", "location");
      default ->
          pick(
              random,
              "m",
              "msg",
              "message{nolookups}",
              "t",
              "tn",
              "threadName",
              "T",
              "tid",
              "tp",
              "pid",
              "n",
              "endOfBatch",
              "repeat{-=}{3}");
    };
  }
}
