package dev.cordwood.handler.http.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.cordwood.handler.delivery.internal.Batch;
import dev.cordwood.handler.delivery.internal.RetryLater;
import dev.cordwood.handler.delivery.internal.Transport;
import dev.cordwood.handler.http.HTTPHandler.Body;
import dev.cordwood.handler.http.internal.HttpExchanges.Answer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.net.http.HttpRequest;
import java.time.Instant;
import java.util.Arrays;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;

/** Turns batches into requests, and answers into what became of the records. */
public final class HttpTransport implements Transport {
  /** Half of what nginx takes by default. */
  private static final int BATCH_BYTES = 512 * 1024;

  private static final int TOO_LARGE = 413;

  private final URI uri;
  private final boolean get;
  private final boolean gzip;
  private final boolean form;
  private final Batching batching;
  private final HttpRequest.Builder template;
  private final @Nullable OtlpRequest otlp;
  private final HttpExchanges exchanges;

  public HttpTransport(HttpSettings settings) {
    uri = settings.uri();
    get = settings.isGet();
    gzip = settings.gzip;
    form = settings.body == Body.FORM;
    batching =
        form
            ? new Batching(64, BATCH_BYTES, 0)
            : new Batching(settings.batchSize, BATCH_BYTES, settings.batchDelay.toMillis());
    template = settings.requestTemplate();
    otlp = settings.body == Body.OTLP ? new OtlpRequest(settings.resource) : null;
    exchanges = new HttpExchanges(settings.delivery.tls.load(), settings.proxy);
  }

  @Override
  public Batching batching() {
    return batching;
  }

  @Override
  public void send(Batch batch) throws Exception {
    int limit = form ? 1 : batch.remaining();
    while (batch.isWanted()) {
      int count = Math.min(limit, batch.remaining());
      Answer answer = exchanges.exchange(request(batch, count));
      if (answer.status() == TOO_LARGE && count > 1) {
        limit = count / 2;
        batch.delivered(0);
      } else {
        settle(batch, count, answer);
      }
    }
  }

  private HttpRequest request(Batch batch, int count) throws IOException {
    int from = batch.start(batch.next());
    byte[] body =
        otlp != null
            ? otlp.write(batch, count)
            : Arrays.copyOfRange(batch.array(), from, batch.start(batch.next() + count));
    if (get) {
      String query = (uri.getRawQuery() == null ? "?" : "&") + new String(body, US_ASCII);
      return template.copy().uri(URI.create(uri + query)).build();
    }
    var publisher = HttpRequest.BodyPublishers.ofByteArray(gzip ? compress(body) : body);
    return template.copy().uri(uri).POST(publisher).build();
  }

  private static byte[] compress(byte[] body) throws IOException {
    ByteArrayOutputStream compressed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(compressed, 8192)) {
      out.write(body);
    }
    return compressed.toByteArray();
  }

  /** No report quotes an error page, which may echo a secret. */
  private void settle(Batch batch, int count, Answer answer) throws RetryLater {
    int status = answer.status();
    if (status == 408 || status == 429 || status / 100 == 5) {
      String header = answer.headers().firstValue("Retry-After").orElse("");
      throw new RetryLater("HTTP status " + status, RetryAfter.parse(header, Instant.now()));
    }
    if (status / 100 != 2) {
      String hint = status / 100 == 3 ? "; redirects are not followed, so give the new URL" : "";
      batch.refused(
          count, "lost records: " + this + " answered HTTP status " + status + hint, null);
      return;
    }
    int rejected = 0;
    if (otlp != null && answer.headers().firstValue("Content-Type").orElse("").contains("proto")) {
      OtlpRequest.Rejection rejection = OtlpRequest.rejection(answer.body().toByteArray());
      rejected = (int) Math.min(count, rejection.records());
      if (rejected > 0) {
        IOException reason = new IOException(rejection.reason());
        batch.refused(rejected, "lost records: " + this + " rejected part of a batch", reason);
      }
    }
    batch.delivered(count - rejected);
  }

  @Override
  public void abort() {
    exchanges.abort();
  }

  @Override
  public void close() throws Exception {
    exchanges.close();
  }

  /** Without the path and the query, where some services put a key. */
  @Override
  public String toString() {
    return uri.getScheme() + "://" + uri.getRawAuthority();
  }
}
