package dev.cordwood.handler.http;

import dev.cordwood.Level;
import dev.cordwood.LogBuffer;
import dev.cordwood.LogRecord;
import dev.cordwood.handler.delivery.DeliveringHandler;
import dev.cordwood.handler.delivery.TlsBuilder;
import dev.cordwood.handler.http.internal.Form;
import dev.cordwood.handler.http.internal.HttpSettings;
import dev.cordwood.handler.http.internal.HttpTransport;
import dev.cordwood.handler.http.internal.OtlpRecord;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Sends records to a web server: Python's {@code HTTPHandler}, behind a queue, and with batches.
 *
 * <p>A record is delivered when the server answers 2xx, and so at least once. Time-outs, 401, 403,
 * 407, 408, 429 and 5xx are retried. Any other answer loses the request's records, which are
 * counted. Redirects are never followed.
 */
public final class HTTPHandler extends DeliveringHandler {
  /** What a request carries. */
  public enum Body {
    /** One record, as Python's form of attributes. The default. */
    FORM,

    /**
     * A batch, one JSON object a line: the output of the handler's {@link
     * dev.cordwood.JsonFormatter} if it has one, and else Python's attributes and the extra fields.
     */
    NDJSON,

    /** A batch of OpenTelemetry logs, in OTLP's binary encoding. */
    OTLP
  }

  private final Body body;
  private final boolean caller;
  private final @Nullable Function<LogRecord, ? extends Map<String, ?>> mapper;

  private HTTPHandler(Builder builder, HttpTransport transport) {
    super(builder, "http-" + builder.http.body.name().toLowerCase(Locale.ROOT), transport);
    HttpSettings settings = builder.http;
    body = settings.body;
    caller = settings.caller;
    mapper = settings.mapper;
    write(
        LogRecord.builder("", Level.INFO).field("ratio", 0.5).build(),
        Map.of("sample", 0.5),
        LogBuffer.create());
  }

  /**
   * Starts a handler as Python does, with a {@code host} or {@code host:port}, and a path that may
   * have a query.
   */
  public static Builder builder(String host, String url) {
    return new Builder(new HttpSettings(host, url));
  }

  /** Starts a handler for a whole {@code http} or {@code https} URL. */
  public static Builder builder(URI url) {
    return new Builder(HttpSettings.of(url.toString()));
  }

  @Override
  protected void encode(LogRecord record, LogBuffer out) {
    Map<String, ?> mapped =
        mapper == null ? null : Objects.requireNonNull(mapper.apply(record), "mapLogRecord's map");
    write(record, mapped, out);
  }

  /** The constructor calls this too, so that no class is first used on a full heap or stack. */
  private void write(LogRecord record, @Nullable Map<String, ?> mapped, LogBuffer out) {
    switch (body) {
      case FORM -> Form.write(out, mapped != null ? mapped : record.toMap());
      case OTLP -> OtlpRecord.write(out, record);
      case NDJSON -> {
        if (mapped != null) {
          out.appendJson(new LinkedHashMap<>(mapped));
        } else {
          jsonFormatter(caller).format(record, out);
        }
        out.append('\n');
      }
    }
  }

  @Override
  protected boolean needsCaller() {
    return (body == Body.NDJSON && mapper == null) ? jsonFormatter(caller).needsCaller() : caller;
  }

  private byte[] probe() {
    LogBuffer out = LogBuffer.create();
    String text =
        this + " keeps getting HTTP status 500, and is checking that the server takes records";
    encode(LogRecord.builder("cordwood", Level.WARNING).message(text).build(), out);
    return out.toByteArray();
  }

  @Override
  protected boolean needsPreciseTime() {
    return body != Body.NDJSON || !formatter().writesJson();
  }

  /** Collects an {@link HTTPHandler}'s options. */
  public static final class Builder extends TlsBuilder<Builder> {
    private final HttpSettings http;
    private @Nullable String secretOption;

    private Builder(HttpSettings http) {
      this.http = http;
      if (http.isHttps()) {
        secure(true);
      }
    }

    /** Sets {@code GET} or {@code POST}. The default is GET for a form, and else POST. */
    public Builder method(String method) {
      http.method = method.toUpperCase(Locale.ROOT);
      return this;
    }

    /** Sets what a request carries. */
    public Builder body(Body body) {
      http.body = Objects.requireNonNull(body, "body");
      return this;
    }

    /** Sends Basic authentication with each request. */
    public Builder credentials(String user, String password) {
      http.credentials(user, password);
      secretOption = "credentials";
      return this;
    }

    /** Sends a bearer token with each request. */
    public Builder token(String token) {
      http.token = Objects.requireNonNull(token, "token");
      secretOption = "token";
      return this;
    }

    /** Sends these headers with each request, besides any given before. */
    public Builder headers(Map<String, String> headers) {
      http.headers.putAll(headers);
      return this;
    }

    /** Goes through an HTTP proxy, {@code host:port}, whatever the JVM's proxy settings say. */
    public Builder proxy(String proxy) {
      http.proxy(proxy);
      return this;
    }

    /** With true, the body of a POST is compressed. */
    public Builder gzip(boolean gzip) {
      http.gzip = gzip;
      return this;
    }

    /** Sets the most records in one request: 1,000 by default. They also stay under 512 KiB. */
    public Builder batchSize(int records) {
      http.batchSize = (int) requireInRange("batchSize", records, 1, 1_000_000);
      return this;
    }

    /** Sets how long, after a request, the next may gather records: 200 ms by default. */
    public Builder batchDelay(Duration delay) {
      http.batchDelay = delay.isZero() ? delay : requirePositive("batchDelay", delay);
      return this;
    }

    /** Adds attributes, such as {@code service.name}, to the OTLP resource. */
    public Builder resource(Map<String, ?> attributes) {
      http.resource.putAll(attributes);
      return this;
    }

    /** With false, the caller's file, line and method are not looked for, which is much faster. */
    public Builder caller(boolean caller) {
      http.caller = caller;
      return this;
    }

    /**
     * Chooses the fields of a form or a JSON line, in place of {@link LogRecord#toMap}. Logging
     * threads call it, many at once.
     */
    public Builder mapLogRecord(Function<LogRecord, ? extends Map<String, ?>> mapper) {
      http.mapper = Objects.requireNonNull(mapper, "mapLogRecord");
      return this;
    }

    /**
     * Creates the handler.
     *
     * @throws IllegalArgumentException if the options do not go together
     */
    public HTTPHandler build() {
      validate();
      List<String> problems = new ArrayList<>();
      HttpTransport transport = new HttpTransport(http, loadTls(), timeout(), problems::add);
      HTTPHandler handler = configure(new HTTPHandler(this, transport));
      transport.probeWith(handler::probe);
      problems.forEach(problem -> handler.ledger().report(problem, null));
      return started(handler);
    }

    @Override
    protected void validate() {
      http.check(isSecure());
      if (secretOption != null) {
        warnIfExposed(secretOption, http.server(isSecure()));
      }
    }
  }
}
