package dev.cordwood.handler.http.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParsersTest {
  private static final Instant NOW = Instant.parse("1999-12-31T23:59:00Z");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "120|120",
        "Fri, 31 Dec 1999 23:59:59 GMT|59",
        "Fri, 31 Dec 1999 20:00:00 GMT|0",
        "99999999999999999999999|3600",
        "-5|0",
        "soon|0"
      })
  void retryAfterIsSecondsOrADateAndAtMostAnHour(String header, long seconds) {
    assertThat(RetryAfter.parse(header, NOW)).isEqualTo(Duration.ofSeconds(seconds));
  }

  @Test
  void noResponseMakesAParserThrowOrGoOutOfRange() {
    Random random = new Random(9);
    for (int i = 0; i < 20_000; i++) {
      byte[] bytes = new byte[random.nextInt(24)];
      random.nextBytes(bytes);
      if (bytes.length > 2 && i % 2 == 0) {
        bytes[0] = 0x0A;
        bytes[2] = 0x08;
      }
      assertThat(OtlpRequest.rejection(bytes).records()).isNotNegative();
      assertThat(RetryAfter.parse(new String(bytes, ISO_8859_1), NOW))
          .isBetween(Duration.ZERO, RetryAfter.LONGEST);
    }
  }
}
