package dev.cordwood;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cordwood.JsonFormatter.Preset;
import java.math.BigInteger;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The presets for cloud services, trace ids, finer times and the limit on a line's length. */
class ContainerJsonTest {
  private static final LogRecord RECORD =
      LogRecord.builder("shop", Level.of(35))
          .created(Instant.parse("2026-03-04T05:06:07.089123Z"))
          .thread(1, "main")
          .message("late")
          .caller(new StackTraceElement("com.shop.Cart", "pay", "Cart.java", 7))
          .build();
  private static final LogRecord TRACED =
      RECORD.toBuilder()
          .field("trace_id", "4bf92f3577b34da6a3ce929d0e0e4736")
          .field("span_id", "00f067aa0ba902b7")
          .field("trace_flags", "01")
          .build();

  private static JsonFormatter.Builder preset(Preset preset) {
    return JsonFormatter.builder().preset(preset);
  }

  @Test
  void gcpHasItsSeverityLocationAndTrace() {
    assertThat(preset(Preset.GCP).project("p").extras(false).build().format(TRACED))
        .isEqualTo(
            """
            {"time":"2026-03-04T05:06:07.089123Z","severity":"WARNING","message":"late",\
            "logger":"shop","thread":"main","logging.googleapis.com/sourceLocation":\
            {"file":"com/shop/Cart.java","line":"7","function":"com.shop.Cart.pay"},\
            "logging.googleapis.com/trace":"projects/p/traces/4bf92f3577b34da6a3ce929d0e0e4736",\
            "logging.googleapis.com/spanId":"00f067aa0ba902b7",\
            "logging.googleapis.com/trace_sampled":true}\
            """);
    assertThat(JsonFormatter.of(Preset.GCP).needsCaller()).isTrue();
    assertThat(preset(Preset.GCP).caller(false).build().needsCaller()).isFalse();
  }

  @Test
  void datadogHasItsStatusErrorAndDecimalIds() {
    Exception failure = new IllegalStateException("no");
    failure.setStackTrace(new StackTraceElement[0]);
    LogRecord failed = TRACED.toBuilder().throwable(failure).build();
    assertThat(preset(Preset.DATADOG).extras(false).build().format(failed))
        .isEqualTo(
            """
            {"timestamp":"2026-03-04T05:06:07.089123Z","status":"warn","message":"late",\
            "logger.name":"shop","logger.thread_name":"main",\
            "error.kind":"java.lang.IllegalStateException","error.message":"no",\
            "error.stack":"java.lang.IllegalStateException: no",\
            "dd.trace_id":"%s","dd.span_id":"%s"}\
            """
                .formatted(Long.toUnsignedString(0xa3ce929d0e0e4736L), 0x00f067aa0ba902b7L));
  }

  @Test
  void recordsOwnIdWinsAndOneThatIsNoIdIsOnlyAField() {
    LogRecord own = TRACED.toBuilder().field("trace.id", "mine").field("span_id", "n/a").build();
    assertThat(JsonFormatter.of(Preset.ECS).format(own))
        .containsOnlyOnce("trace.id")
        .contains("\"trace.id\":\"mine\"", "\"span_id\":\"n/a\"")
        .doesNotContain("span.id");
    assertThat(JsonFormatter.of(Preset.ECS).format(TRACED)).contains("\"span.id\":\"00f067aa0");
  }

  @Test
  void preciseClockIsAskedForOnlyWhereMicrosecondsShow() {
    JsonFormatter fine = preset(Preset.ECS).microseconds(true).build();
    assertThat(fine.format(RECORD)).contains("07.089123Z");
    assertThat(List.of(fine, JsonFormatter.of(Preset.GCP), TextFormatter.of("%(created)f")))
        .allMatch(Formatter::needsPreciseTime);
    assertThat(List.of(JsonFormatter.of(Preset.ECS), TextFormatter.of("%(asctime)s")))
        .noneMatch(Formatter::needsPreciseTime);
  }

  @Test
  void longestTextsAreCutAndShortOnesStayWhole() {
    JsonFormatter formatter = preset(Preset.DATADOG).maxLength(2000).build();
    assertThat(formatter.format(TRACED)).isEqualTo(JsonFormatter.of(Preset.DATADOG).format(TRACED));
    LogRecord large =
        TRACED.toBuilder()
            .message("m".repeat(9000))
            .field("body", "b".repeat(5000))
            .field("note", "n".repeat(200))
            .build();
    int whole = JsonFormatter.of(Preset.DATADOG).format(large).length();
    assertThat(formatter.format(large))
        .hasSizeBetween(1990, 2000)
        .contains("m".repeat(600) + "...\"", "b".repeat(600) + "...\"", "n".repeat(200) + "\"")
        .endsWith(",\"truncated_from\":" + whole + "}");
    assertThat(formatter.truncatedRecords()).isEqualTo(1);
  }

  @Test
  void anyLineFitsAndStaysValid() {
    Random random = new Random(1);
    List<String> lines = new ArrayList<>();
    for (int i = 0; i < 600; i++) {
      LogRecord.Builder record = RECORD.toBuilder().message(text(random));
      for (int n = random.nextInt(4) * random.nextInt(20); n > 0; n--) {
        record.field(random.nextInt(9) == 0 ? text(random) : "k" + n, value(random, 2));
      }
      int max = 500 + random.nextInt(3000);
      LogBuffer out = LogBuffer.create();
      preset(Oracle.pick(random, List.of(Preset.values())))
          .maxLength(max)
          .build()
          .format(record.build(), out);
      assertThat(out.size()).isLessThanOrEqualTo(max);
      assertThat(out.toString().getBytes(UTF_8)).isEqualTo(out.toByteArray());
      lines.add(out.toString());
    }
    String reader =
        """
        def answer(line):
            return str(any(key.endswith('message') for key in __import__('json').loads(line)))
        """;
    assertThat(Oracle.ask(reader, lines)).containsOnly("True");
  }

  private static Object value(Random random, int depth) {
    return switch (random.nextInt(depth > 0 ? 5 : 3)) {
      case 0 -> random.nextLong();
      case 1 -> BigInteger.TEN.pow(random.nextInt(300));
      case 2 -> text(random);
      case 3 -> Collections.nCopies(random.nextInt(12), value(random, depth - 1));
      default -> Map.of("a:,", value(random, depth - 1), "}", List.of());
    };
  }

  private static String text(Random random) {
    return Oracle.pick(random, "a", "\"", "\\", "\u0001é", "😀", "],:{")
        .repeat(random.nextInt(400));
  }
}
