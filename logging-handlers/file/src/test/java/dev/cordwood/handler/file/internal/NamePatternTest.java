package dev.cordwood.handler.file.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cordwood.spi.OptionException;
import java.time.ZoneId;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NamePatternTest {
  private static final ZoneId ZONE = ZoneId.of("America/Sao_Paulo");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "%d.%i",
        "%d{yyyyMMdd}%i",
        "%3i-%d{yyMMdd-hh a}",
        "%d{yyyy/M/d}/%02i",
        "%d{YYYY-MM-dd}.%i",
        "%d{YYYY-ww}.%i",
        "%d{yyyy-MM_W}.%i",
        "%d{yyyy-DDD kk}.%i",
        "%d{yyyy-mm-dd}.%i",
        "%d{\"EEEE, MMMM d yyyy\", Asia/Tokyo}.%i",
        "%d{yyyy-MM-dd'T'HH.mm.ss.SSSZ}.%i",
        "%d{yyyy-MM-dd}{UTC}.%i.100%%",
        "%d{yyyy-QQ}.%i"
      })
  void everyNameReadsBackAsItselfWhateverTheFilesOwnTime(String text) {
    NamePattern pattern = ArchivePattern.parse(text, ZONE).names();
    Random random = new Random(1);
    for (int trial = 0; trial < 60; trial++) {
      long newYear = 1_514_772_000_000L;
      long time = newYear + (random.nextLong() >> random.nextInt(26, 38));
      int index = random.nextInt(2000);
      String name = pattern.format(time, index);
      NamePattern.Reading reading = pattern.read(name, trial % 2 == 0 ? time : 0);
      assertThat(reading).as(name).isNotNull();
      assertThat(pattern.format(reading.time(), reading.index())).isEqualTo(name);
    }
  }

  @Test
  void aPatternThatCannotBeWrittenOrQuicklyReadIsRefused() {
    assertThatThrownBy(() -> ArchivePattern.parse("%d{uuuuuuuuuuu}", ZONE))
        .isInstanceOf(OptionException.class)
        .hasMessageContaining("more than 10 times");
    for (String text : List.of("%d{" + "da".repeat(7) + "}", "%d".repeat(7), "%i".repeat(7))) {
      assertThatThrownBy(() -> ArchivePattern.parse(text, ZONE))
          .hasMessageContaining("too many fields");
    }
    assertThatThrownBy(() -> DateSyntax.ofSuffix("%b".repeat(7), ZONE))
        .hasMessageContaining("too many fields");
  }

  @Test
  void anyTextIsEitherAPatternOrRefusedByName() {
    List<String> pieces =
        List.of(
            "%d",
            "%i", "%", "{", "}", "yyyy", "MM", "d", "p", "'", "\"", ",", "aux", "/", "..", "\\",
            "[", "0", "é", " ", ".gz", "\0", "%d{");
    Random random = new Random(2);
    int accepted = 0;
    for (int trial = 0; trial < 3000; trial++) {
      StringBuilder text = new StringBuilder();
      for (int i = random.nextInt(9); i >= 0; i--) {
        text.append(pieces.get(random.nextInt(pieces.size())));
      }
      accepted += ArchiveFuzzer.check(text.toString(), "1") ? 1 : 0;
    }
    assertThat(accepted).isBetween(100, 2900);
  }
}
