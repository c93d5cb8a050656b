package dev.cordwood;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cordwood.TextFormatter.Style;
import java.math.BigDecimal;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * Jazzer's target for formats, date formats and message templates. See docs/reference/testing.md.
 */
public final class FormatFuzzer {
  private static final List<Object> VALUES =
      Arrays.asList(
          7,
          -1.5e300,
          "é\n😀",
          null,
          Long.MIN_VALUE,
          Double.NaN,
          0.0,
          true,
          new BigDecimal("1E+9"),
          Map.of("a", List.of(1, 2.5)),
          'c',
          new byte[] {1},
          5e-7,
          -12,
          new BigDecimal("1E+999"));

  private FormatFuzzer() {}

  /** The first byte chooses the style and the values; the rest is the text under test. */
  public static void fuzzerTestOneInput(byte[] input) {
    if (input.length > 0) {
      check(input[0] & 0xFF, new String(input, 1, input.length - 1, UTF_8));
    }
  }

  static void check(int choice, String text) {
    int first = choice / 3 % VALUES.size();
    Object[] args =
        VALUES.subList(first, Math.min(VALUES.size(), first + 1 + choice / 64)).toArray();
    LogRecord record =
        LogRecord.builder("n", Level.INFO).message(text, args).field("a", args[0]).build();
    TextFormatter.Builder builder =
        TextFormatter.builder(text)
            .style(List.of(Style.values()).get(choice % 3))
            .zone(ZoneOffset.UTC);
    try {
      builder.build();
    } catch (IllegalArgumentException refused) {
      assertThat(refused).hasMessageStartingWith("invalid format");
    }
    assertIsUtf8(builder.validate(false).build(), record);
    assertIsUtf8(TextFormatter.builder("%(asctime)s").datefmt(text).build(), record);
    String message = assertIsUtf8(TextFormatter.of("%(message)s"), record);
    assertThat(message.replace("\n\t", "").replace("\t", "").chars())
        .noneMatch(Character::isISOControl);
  }

  private static String assertIsUtf8(Formatter formatter, LogRecord record) {
    LogBuffer out = LogBuffer.create();
    formatter.format(record, out);
    assertThat(out.toString().getBytes(UTF_8)).isEqualTo(out.toByteArray());
    return out.toString();
  }
}
