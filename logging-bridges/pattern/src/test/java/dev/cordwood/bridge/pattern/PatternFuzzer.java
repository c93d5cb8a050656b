package dev.cordwood.bridge.pattern;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cordwood.Level;
import dev.cordwood.LogBuffer;
import dev.cordwood.LogRecord;
import java.util.List;

/** Jazzer's target for patterns. See docs/reference/testing.md. */
public final class PatternFuzzer {
  /** No pattern of the fuzzer's has these controls, so one in the output was logged. */
  private static final String HOSTILE = "a.\u0007é\u0085😀\u2028.z";

  private static final LogRecord RECORD =
      LogRecord.builder(HOSTILE, Level.WARNING)
          .thread(1, HOSTILE)
          .message(HOSTILE)
          .field("a", HOSTILE)
          .field(HOSTILE, 1)
          .field("markers", List.of(HOSTILE))
          .caller(new StackTraceElement(HOSTILE, HOSTILE, HOSTILE, 1))
          .throwable(new Exception(HOSTILE, new Error(HOSTILE)))
          .build();

  private PatternFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    check(new String(input, UTF_8).replaceAll("[\u0007\u0085\u2028\uF700-\uF7A1]", ""));
  }

  /** A pattern is refused with a message, or else writes valid text with no logged control. */
  static void check(String pattern) {
    for (PatternFormatter.Builder builder :
        List.of(PatternFormatter.logback(pattern), PatternFormatter.log4j(pattern))) {
      PatternFormatter formatter;
      try {
        formatter = builder.build();
      } catch (IllegalArgumentException refused) {
        assertThat(refused).isExactlyInstanceOf(IllegalArgumentException.class);
        continue;
      }
      LogBuffer out = LogBuffer.create();
      formatter.format(RECORD, out);
      assertThat(out.toString().getBytes(UTF_8)).as(pattern).isEqualTo(out.toByteArray());
      assertThat(out.toString()).as(pattern).doesNotContain("\u0007", "\u0085", "\u2028", "\uF707");
    }
  }
}
