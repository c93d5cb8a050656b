package dev.cordwood.filter;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cordwood.Level;
import java.util.List;
import org.junit.jupiter.api.Test;

class SampleTest {
  @Test
  void passesAboutItsShareAndCountsTheRestAsFiltered() {
    Rig rig = new Rig(Filters.sample(0.1).by("absent").build());
    for (int i = 0; i < 100_000; i++) {
      rig.info("x");
    }
    assertThat(rig.records.size()).isBetween(9000, 11_000); // Ten standard deviations.
    assertThat(rig.handler.counters().filtered()).isEqualTo(100_000 - rig.records.size());
  }

  @Test
  void warningsAlwaysPassUnlessToldOtherwise() {
    Rig usual = new Rig(Filters.sample(0).build());
    Rig harsh = new Rig(Filters.sample(0).exemptLevel(Level.ERROR).build());
    for (Rig rig : List.of(usual, harsh)) {
      rig.log.info("info");
      rig.log.warning("warning");
      rig.log.error("error");
    }
    assertThat(usual.messages()).containsExactly("warning", "error");
    assertThat(harsh.messages()).containsExactly("error");
  }

  @Test
  void keepsARequestWholeAndALowerRateKeepsASubset() {
    assertThat(requestsKept(0.2, 10_000))
        .hasSizeBetween(1800, 2200)
        .isEqualTo(requestsKept(0.2, 10_000))
        .containsAll(requestsKept(0.05, 10_000));
    assertThat(requestsKept(1, 100)).hasSize(100);
  }

  @Test
  void theChoiceIsTheSameInEveryRelease() {
    assertThat(String.join(" ", requestsKept(0.25, 30))).isEqualTo("2 5 7 8 11 18 24 25");
  }

  private static List<String> requestsKept(double rate, int requests) {
    Rig rig = new Rig(Filters.sample(rate).by("request").build());
    for (int i = 0; i < requests; i++) {
      rig.log.with("request", i).info(i);
    }
    return rig.messages();
  }
}
