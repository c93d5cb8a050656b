package dev.cordwood.examples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cordwood.testing.Command;
import org.junit.jupiter.api.Test;

class QueuesAndFiltersTest {
  @Test
  void theRingShowsTheRowsBeforeTheError() {
    assertThat(Command.java(Queues.class).run().output().lines())
        .containsExactly(
            "DEBUG reading row 698",
            "DEBUG reading row 699",
            "DEBUG reading row 700",
            "ERROR row 700 has no price");
  }

  @Test
  void theFiltersLeaveAFewLines() {
    assertThat(Command.java(ProductionFilters.class).run().output())
        .startsWith(
            """
            INFO:pay:charged card [REDACTED] with api_key=[REDACTED]
            ERROR:db:connection refused
            ERROR:db:repeated 499 times: connection refused
            """)
        .endsWith("WARNING:web:the rate limit held back 497 records\n");
  }
}
