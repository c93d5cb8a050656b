package dev.cordwood.handler.http.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.time.Instant;

/** A Jazzer target: any bytes from a server are responses, or end in an {@link IOException}. */
public final class ResponseFuzzer {
  private ResponseFuzzer() {}

  public static void fuzzerTestOneInput(byte[] answers) {
    InputStream in = new ByteArrayInputStream(answers);
    try {
      for (boolean reusable = true; reusable; ) {
        Response response = new Response(in);
        assertThat(response.status()).isBetween(100, 999);
        assertThat(RetryAfter.parse(response.header("retry-after"), Instant.EPOCH))
            .isBetween(Duration.ZERO, RetryAfter.LONGEST);
        reusable = response.isInterim() || response.readBody();
        assertThat(response.body().length).isLessThanOrEqualTo(Response.MAX_KEPT_BODY);
      }
    } catch (IOException endOrMalformed) {
      // This is the one way in which an answer may fail.
    }
  }
}
