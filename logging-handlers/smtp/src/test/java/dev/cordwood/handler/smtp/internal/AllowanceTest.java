package dev.cordwood.handler.smtp.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;

class AllowanceTest {
  private static final long SECOND = 1_000_000_000;

  @Test
  void aBurstIsEarnedBackOneMailAnInterval() {
    Allowance allowance = new Allowance(2, Duration.ofSeconds(60));
    allowance.spend(0);
    assertThat(allowance.millisUntilNext(0)).isZero();
    allowance.spend(10 * SECOND);
    assertThat(allowance.millisUntilNext(10 * SECOND)).isEqualTo(50_001);
    assertThat(allowance.left(59 * SECOND)).isZero();
    assertThat(allowance.left(60 * SECOND)).isEqualTo(1);
    assertThat(allowance.left(6000 * SECOND)).isEqualTo(2);
  }

  @Test
  void aMailThatWasForcedOutStartsTheWaitAnew() {
    Allowance allowance = new Allowance(1, Duration.ofSeconds(60));
    allowance.spend(0);
    allowance.spend(30 * SECOND);
    assertThat(allowance.millisUntilNext(30 * SECOND)).isEqualTo(60_001);
  }
}
