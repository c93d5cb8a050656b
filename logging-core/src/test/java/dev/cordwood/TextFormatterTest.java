package dev.cordwood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cordwood.TextFormatter.Style;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** What the formatter does beyond Python, whose part is in {@link FormatOracleTest}. */
class TextFormatterTest {
  private static final LogRecord RECORD =
      LogRecord.builder("app", Level.ERROR)
          .created(Rig.NOW)
          .message("hi")
          .field("order", Map.of("items", List.of("tea")))
          .build();

  @Test
  void missingFieldIsADashOfTheRightWidth() {
    assertThat(TextFormatter.of("[%(user)-3s|%(n)03d] %(message)s").format(RECORD))
        .isEqualTo("[-  |  -] hi");
  }

  @Test
  void braceStyleReachesIntoMapsAndListsButCallsNoMethod() {
    Formatter formatter =
        TextFormatter.builder("{order.items[0]} {order[nope]} {name.length}")
            .style(Style.BRACE)
            .build();
    assertThat(formatter.format(RECORD)).isEqualTo("tea - -");
  }

  @Test
  void anyTextIsSafeAsAFormatADateFormatOrATemplate() {
    Random random = new Random(1);
    for (int i = 0; i < 5000; i++) {
      StringBuilder text = new StringBuilder();
      for (int n = random.nextInt(8); n > 0; n--) {
        text.append(
            Oracle.pick(
                random, "%", "%(a)", "{a", "}", ":", "$", "*", ".", "9", "#", "g", "s", "d", "c",
                "[", "!", "é"));
      }
      FormatFuzzer.check(random.nextInt(256), text.toString());
    }
  }

  @Test
  void zoneMayBeAnOffset() {
    Formatter formatter =
        TextFormatter.builder("%(asctime)s")
            .datefmt("%H:%M %z")
            .zone(ZoneId.of("UTC+05:45"))
            .build();
    assertThat(formatter.format(RECORD)).isEqualTo("10:51 +0545");
  }

  @Test
  void formatInTheWrongStyleSuggestsTheRightOne() {
    assertThatThrownBy(() -> TextFormatter.of("{message}"))
        .hasMessageContaining("should the style be '{'?");
    assertThatThrownBy(() -> TextFormatter.of("%(message)s".repeat(1000)))
        .hasMessageContaining("at most");
  }

  @Test
  void colourIsOnlyForATerminal() {
    Formatter level = TextFormatter.builder("%(levelname)-6s|%(message)s").color(true).build();
    assertThat(level.format(RECORD)).isEqualTo("ERROR |hi");
    assertThat(level.forTerminal().format(RECORD)).isEqualTo("\u001b[31mERROR \u001b[0m|hi");

    Formatter placed =
        TextFormatter.builder("%(log_color)s%(name)s%(reset)s %(blue)s%(message)s")
            .color(Level.ERROR, "bold_red,bg_white")
            .build();
    assertThat(placed.format(RECORD)).isEqualTo("app hi");
    assertThat(placed.forTerminal().format(RECORD))
        .isEqualTo("\u001b[1;31m\u001b[47mapp\u001b[0m \u001b[34mhi\u001b[0m");

    assertThat(TextFormatter.of("%(levelname)s").forTerminal().format(RECORD)).isEqualTo("ERROR");
    assertThatThrownBy(() -> TextFormatter.builder("").color(Level.INFO, "mauve").build())
        .hasMessageContaining("mauve");
  }

  @Test
  void batchHasAHeaderAndAFooterUnlessItIsEmpty() {
    BufferingFormatter batch =
        BufferingFormatter.of(TextFormatter.of(""))
            .withHeader(all -> all.size() + ":")
            .withFooter(all -> "end")
            .withTerminator(";");
    assertThat(batch.format(List.of(RECORD, RECORD))).isEqualTo("2:hi;hi;end");
    assertThat(batch.format(List.of())).isEmpty();
  }
}
