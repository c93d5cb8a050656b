package dev.cordwood.handler.http.internal;

import dev.cordwood.handler.delivery.Batch;
import dev.cordwood.handler.delivery.BatchLimits;
import dev.cordwood.handler.delivery.RetryLaterException;
import dev.cordwood.handler.delivery.Transport;
import dev.cordwood.handler.http.HTTPHandler.Body;
import dev.cordwood.handler.http.internal.Requests.Request;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/**
 * Turns batches into requests, and answers into what became of the records.
 *
 * <p>Status 500 may mean an outage, or one record that the server can never take. When it lasts,
 * the request is halved until one record is left. That record is given up only if the server takes
 * a harmless probe and then still refuses the record, so an outage loses nothing.
 */
public final class HttpTransport implements Transport {
  /** Half of what nginx takes by default. */
  private static final int BATCH_BYTES = 512 * 1024;

  private static final int TOO_LARGE = 413;
  private static final int SERVER_ERROR = 500;

  /** Few enough that the search begins before a close gives up. */
  private static final int ERRORS_BEFORE_SEARCH = 3;

  /** Enough that a server which fails at random does not pass for one that refuses the record. */
  private static final int CONFIRMATIONS = 8;

  /** A request for {@code count} records from {@code position} on, which has not settled them. */
  private record Unsettled(long position, int count, Request request) {}

  private final boolean form;
  private final boolean otlp;
  private final BatchLimits batchLimits;
  private final Requests requests;
  private final HttpConnection http;
  private volatile Supplier<byte[]> probe = () -> new byte[0];
  private @Nullable Unsettled unsettled;

  /** A request that was sent again may have held more records than the batch now does. */
  private long acknowledgedUntil = Long.MIN_VALUE;

  private int errorsInARow;

  /** Records before this position were in a request that kept getting status 500. */
  private long suspectUntil = Long.MIN_VALUE;

  private int suspectsAtOnce;

  /** Whatever is wrong with OpenTelemetry's environment variables goes to {@code problems}. */
  public HttpTransport(
      HttpSettings settings,
      @Nullable SSLContext tls,
      Duration timeout,
      Consumer<String> problems) {
    form = settings.body == Body.FORM;
    otlp = settings.body == Body.OTLP;
    batchLimits =
        form
            ? BatchLimits.of(64, BATCH_BYTES, 0)
            : BatchLimits.of(settings.batchSize, BATCH_BYTES, settings.batchDelay.toMillis());
    requests =
        new Requests(
            settings,
            otlp
                ? new OtlpRequest(
                    OtlpResource.attributes(System.getenv(), settings.resource, problems))
                : null);
    http = new HttpConnection(settings.server(tls != null), tls, settings.proxy, timeout);
  }

  /** Sets the source of an encoded record that any working server takes. */
  public void probeWith(Supplier<byte[]> harmlessRecord) {
    probe = harmlessRecord;
  }

  @Override
  public BatchLimits batchLimits() {
    return batchLimits;
  }

  @Override
  public void send(Batch batch) throws IOException {
    int limit = form ? 1 : batch.remaining();
    while (batch.isWanted()) {
      if (batch.position() < acknowledgedUntil) {
        batch.delivered((int) Math.min(batch.remaining(), acknowledgedUntil - batch.position()));
        continue;
      }
      Unsettled next = nextRequest(batch, limit);
      Response response = exchange(next.request());
      if (response.status() == TOO_LARGE && next.count() > 1) {
        limit = next.count() / 2;
        unsettled = null;
        batch.progressed();
      } else if (response.status() == SERVER_ERROR && isSuspect(next, response)) {
        search(batch, next);
      } else {
        settle(batch, next.count(), response);
      }
    }
  }

  /** An unsettled request is repeated as it was, so that a server can know it by its identity. */
  private Unsettled nextRequest(Batch batch, int limit) throws IOException {
    if (unsettled == null || unsettled.position() != batch.position()) {
      int count = Math.min(limit, batch.remaining());
      if (batch.position() < suspectUntil) {
        count = Math.min(count, suspectsAtOnce);
      }
      List<ByteBuffer> records =
          IntStream.range(batch.next(), batch.next() + count).mapToObj(batch::bytes).toList();
      unsettled = new Unsettled(batch.position(), count, requests.carrying(records));
    }
    return unsettled;
  }

  private Response exchange(Request request) throws IOException {
    return http.exchange(request.target, request.headers, request.body);
  }

  private boolean isSuspect(Unsettled failed, Response response) {
    // A server that says when to come back is speaking of itself, not of the records.
    if (!response.header("retry-after").isEmpty()) {
      return false;
    }
    if (failed.position() >= suspectUntil && ++errorsInARow >= ERRORS_BEFORE_SEARCH) {
      suspectUntil = failed.position() + failed.count();
      suspectsAtOnce = failed.count();
    }
    return failed.position() < suspectUntil;
  }

  private void search(Batch batch, Unsettled failed) throws IOException {
    if (failed.count() > 1) {
      suspectsAtOnce = failed.count() / 2;
      unsettled = null;
      return;
    }
    Response probed = exchange(requests.carrying(List.of(ByteBuffer.wrap(probe.get()))));
    if (probed.status() / 100 != 2) {
      suspectUntil = Long.MIN_VALUE; // It is an outage, after which whole batches go again.
      throw retry(probed);
    }
    for (int i = 0; i < CONFIRMATIONS; i++) {
      batch.progressed();
      Response again = exchange(failed.request());
      if (again.status() != SERVER_ERROR) {
        suspectUntil = Long.MIN_VALUE;
        settle(batch, 1, again);
        return;
      }
    }
    unsettled = null;
    errorsInARow = 0;
    suspectsAtOnce = Integer.MAX_VALUE;
    batch.refused(
        1,
        "lost a record that " + this + " answers with HTTP status 500 while it takes others",
        null);
  }

  /** No report quotes an error page, which may echo a secret. */
  private void settle(Batch batch, int count, Response response) throws RetryLaterException {
    int status = response.status();
    if (isAboutAccess(status) || status == 408 || status == 429 || status / 100 == 5) {
      throw retry(response);
    }
    unsettled = null;
    errorsInARow = 0;
    int present = Math.min(count, batch.remaining());
    if (status / 100 != 2) {
      String hint = status / 100 == 3 ? "; redirects are not followed, so give the new URL" : "";
      batch.refused(
          present, "lost records: " + this + " answered HTTP status " + status + hint, null);
      return;
    }
    acknowledgedUntil = batch.position() + count;
    if (otlp && response.header("content-type").contains("proto")) {
      OtlpRequest.Rejection rejection = OtlpRequest.rejection(response.body());
      IOException reason =
          rejection.reason().isEmpty() ? null : new IOException(rejection.reason());
      if (rejection.records() > 0) {
        int rejected = (int) Math.min(present, rejection.records());
        batch.refused(rejected, "lost records: " + this + " rejected part of a batch", reason);
        present -= rejected;
      } else if (reason != null) {
        batch.report(this + " took the records with a warning", reason);
      }
    }
    batch.delivered(present);
  }

  /** Someone can put a token or a permission right, and the records are not at fault. */
  private static boolean isAboutAccess(int status) {
    return status == 401 || status == 403 || status == 407;
  }

  private static RetryLaterException retry(Response response) {
    String hint = isAboutAccess(response.status()) ? "; are the credentials right?" : "";
    return new RetryLaterException(
        "HTTP status " + response.status() + hint,
        RetryAfter.parse(response.header("retry-after"), Instant.now()));
  }

  @Override
  public void abort() {
    http.close();
  }

  @Override
  public void close() {
    http.close();
  }

  @Override
  public String toString() {
    return http.toString();
  }
}
