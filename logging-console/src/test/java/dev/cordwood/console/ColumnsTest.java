package dev.cordwood.console;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cordwood.testing.Command;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ColumnsTest {
  @Test
  void lettersAndEmojiAreAsWideAsUnicodeSays() {
    // Unicode 16 widened the trigrams, hexagrams and the like, so which CPython it is would matter.
    String oracle =
        """
        import re, unicodedata as u
        for c in range(0x20, 0x20100):
            name = u.name(chr(c), "")
            if u.category(chr(c))[0] in "LS" and not re.search("GRAM |REGIONAL INDICATOR", name):
                print(c, 2 if u.east_asian_width(chr(c)) in "WF" else 1)
        """;
    List<String> cases = Command.python(oracle).run().output().lines().toList();
    assertThat(cases).hasSizeGreaterThan(50_000);
    assertThat(cases.stream().filter(line -> !agrees(line.split(" ", -1)))).isEmpty();
  }

  private static boolean agrees(String[] expected) {
    int c = Integer.parseInt(expected[0]);
    return !Character.isDefined(c)
        || Columns.width(Character.toString(c)) == Integer.parseInt(expected[1]);
  }

  @Test
  void sequencesCountAsOneSymbol() {
    assertThat(
            List.of("👩\u200d👩\u200d👧", "👍🏽", "🇳🇴", "⚠\ufe0f", "1\ufe0f\u20e3", "e\u0301x"))
        .allMatch(symbol -> Columns.width(symbol) == 2);
  }

  @Test
  void wrappingKeepsEveryWordAndOnlyALoneWordIsTooWide() {
    Random random = new Random(1);
    List<String> pieces = List.of("a", "word", " ", " ", "  ", "\n", "支払", "😀", "x".repeat(30));
    for (int i = 0; i < 2000; i++) {
      StringBuilder raw = new StringBuilder();
      random.ints(random.nextInt(30), 0, pieces.size()).forEach(n -> raw.append(pieces.get(n)));
      String text = Columns.escaped(raw.toString());
      int width = 10 + random.nextInt(30);
      String wrapped = Columns.wrap(text, 0, width);
      assertThat(wrapped.replaceAll("\\s+", " ")).isEqualTo(text.replaceAll("\\s+", " "));
      assertThat(wrapped).doesNotContainPattern("\n(?!\t)");
      assertThat(wrapped.lines())
          .allMatch(
              line -> Columns.width(line.stripTrailing()) <= width || !line.strip().contains(" "));
    }
  }
}
