package dev.cordwood.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.cordwood.Level;
import dev.cordwood.filter.internal.Grouping;
import dev.cordwood.filter.internal.RateLimiter;
import dev.cordwood.testing.Await;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RateLimitTest {
  private static final Duration HOUR = Duration.ofHours(1);

  @Test
  void passesTheLimitInEachPeriodAndSaysHowManyItHeldBack() {
    AtomicLong now = new AtomicLong(Long.MAX_VALUE - 5); // nanoTime may wrap around.
    Rig rig = new Rig(new RateLimiter(2, HOUR, new Grouping(List.of()), 1, null, now::get));
    rig.info("a", "b", "c");
    rig.log.error("d");
    now.addAndGet(HOUR.toNanos() - 1);
    rig.info("e");
    now.incrementAndGet();
    rig.info("f");
    assertThat(rig.records)
        .map(record -> record.level() + " " + record.message())
        .containsExactly("INFO a", "INFO b", "ERROR the rate limit held back 3 records", "INFO f");
    assertThat(rig.handler.counters())
        .hasToString("accepted 4, delivered 4, pending 0, lost 0, filtered 3, truncated 0");
  }

  @Test
  void eachValueOfAFieldHasItsOwnLimitAndSummary() {
    Rig rig = new Rig(Filters.rateLimit(1, HOUR).by("tenant").build());
    for (String tenant : List.of("noisy", "noisy", "quiet", "noisy")) {
      rig.log.with("tenant", tenant).with("request", 7).info(tenant);
    }
    rig.handler.close();
    assertThat(rig.messages())
        .containsExactly("noisy", "quiet", "the rate limit held back 2 records");
    assertThat(rig.last().fields()).isEqualTo(Map.of("tenant", "noisy", "suppressed", 2L));
  }

  @Test
  void groupsByTemplateAndByLine() {
    Rig byTemplate = new Rig(Filters.rateLimit(1, HOUR).by("msg").build());
    Rig byLine = new Rig(Filters.rateLimit(1, HOUR).by("pathname", "lineno").build());
    for (int i = 0; i < 3; i++) {
      byTemplate.log.info("first %d", i);
      byTemplate.log.info("second %d", i);
      byLine.log.info("same");
      byLine.log.info("same");
    }
    assertThat(byTemplate.messages()).containsExactly("first 0", "second 0");
    assertThat(byLine.messages()).containsExactly("same", "same");
  }

  @Test
  void anExemptRecordPassesAndUsesNoAllowance() {
    Rig rig = new Rig(Filters.rateLimit(1, HOUR).exemptLevel(Level.ERROR).build());
    rig.log.error("one");
    rig.info("two", "held");
    rig.log.critical("three");
    assertThat(rig.messages()).containsExactly("one", "two", "three");
  }

  @Test
  void aFlushGivesNoNewAllowance() {
    Rig rig = new Rig(Filters.rateLimit(1, HOUR).build());
    rig.info("a", "b");
    rig.handler.flush();
    rig.info("c");
    assertThat(rig.messages()).containsExactly("a", "the rate limit held back 1 record");
  }

  @Test
  void everyRecordIsPassedOrInASummaryUnderThreadsTimersAndEviction() {
    Rig rig = new Rig(Filters.rateLimit(3, Duration.ofMillis(1)).by("k").maxKeys(4).build());
    IntStream.range(0, 100_000).parallel().forEach(i -> rig.log.with("k", i / 7 % 9).info("x"));
    Await.until(
        "the timer has sent the last summaries",
        () ->
            rig.records.stream()
                    .mapToLong(record -> (Long) record.fields().getOrDefault("suppressed", 1L))
                    .sum()
                == 100_000);
    assertThat(rig.handler.counters().filtered()).isPositive();
  }

  @Test
  void refusesNonsense() {
    assertThatIllegalArgumentException().isThrownBy(() -> Filters.rateLimit(0, HOUR));
    assertThatIllegalArgumentException().isThrownBy(() -> Filters.rateLimit(1, Duration.ZERO));
    assertThatIllegalArgumentException().isThrownBy(() -> Filters.sample(Double.NaN));
    assertThatIllegalArgumentException().isThrownBy(() -> Filters.repeats().remember(0));
    assertThatIllegalArgumentException().isThrownBy(Filters.redact().commonFields(false)::build);
    assertThatIllegalArgumentException().isThrownBy(Filters.redact().fields("_")::build);
  }
}
