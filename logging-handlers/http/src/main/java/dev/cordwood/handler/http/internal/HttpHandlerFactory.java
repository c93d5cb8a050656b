package dev.cordwood.handler.http.internal;

import dev.cordwood.Handler;
import dev.cordwood.LogRecord;
import dev.cordwood.handler.delivery.DeliveryFactory;
import dev.cordwood.handler.http.HTTPHandler;
import dev.cordwood.handler.http.HTTPHandler.Body;
import dev.cordwood.spi.Option;
import dev.cordwood.spi.Options;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Declares {@link HTTPHandler}. */
public final class HttpHandlerFactory extends DeliveryFactory<HTTPHandler.Builder> {
  private static final Option<String> HOST =
      Option.text("host", "The server: `host` or `host:port`.");

  /** Secret, as some services put a key in it. */
  private static final Option<String> URL =
      Option.text("url", "The path and any query. If `host` is left out, this is the whole URL.")
          .required()
          .secret();

  private static final Option<String> METHOD =
      Option.choice(
          "method",
          List.of("GET", "POST"),
          "By default GET if `body` is `form`, and otherwise POST.");
  private static final Option<Body> BODY =
      Option.choice(
              "body",
              Body.class,
              "`form` sends one request for each record, as Python does. `ndjson` sends"
                  + " batches of JSON lines, and `otlp` sends batches to an OpenTelemetry"
                  + " endpoint.")
          .withDefault(Body.FORM);
  private static final Option<List<String>> CREDENTIALS =
      Option.textList("credentials", "A user name and a password.").secret();
  private static final Option<Boolean> CALLER =
      Option.bool("caller", "Send the caller's file, line and method. Finding them is slow.")
          .withDefault(true);
  private static final Option<String> TOKEN = Option.text("token", "A bearer token.").secret();
  private static final Option<Map<String, Object>> HEADERS =
      Option.map("headers", "Headers for each request.").secret();
  private static final Option<String> PROXY =
      Option.text("proxy", "An HTTP proxy, `host:port`, in place of the JVM's settings.").secret();
  private static final Option<Boolean> GZIP =
      Option.bool("gzip", "Compress the body of a POST.").withDefault(false);
  private static final Option<Integer> BATCH_SIZE =
      Option.integer("batchSize", "The most records in one request.")
          .withDefault(HttpSettings.BATCH_SIZE);
  private static final Option<Duration> BATCH_DELAY =
      Option.duration(
              "batchDelay",
              "How long to wait for more records after a request, before sending the next"
                  + " one.")
          .withDefault(HttpSettings.BATCH_DELAY);
  private static final Option<Map<String, Object>> RESOURCE =
      Option.map("resource", "Attributes of the OTLP resource, such as `service.name`.");
  private static final Option<?> MAP_LOG_RECORD =
      Option.object(
          "mapLogRecord", Function.class, "A `Function` from a record to the map that is sent.");

  /** For the service loader. */
  public HttpHandlerFactory() {}

  @Override
  public List<String> names() {
    return List.of("logging.handlers.HTTPHandler", "dev.cordwood.handler.http.HTTPHandler");
  }

  @Override
  public List<Option<?>> options() {
    return withTlsAndQueueOptions(
        HOST,
        URL,
        METHOD,
        BODY,
        CREDENTIALS,
        TOKEN,
        HEADERS,
        PROXY,
        GZIP,
        BATCH_SIZE,
        BATCH_DELAY,
        RESOURCE,
        MAP_LOG_RECORD,
        CALLER);
  }

  @Override
  public List<Option<?>> positional() {
    return List.of(HOST, URL, METHOD, option("secure"), CREDENTIALS, option("context"));
  }

  @Override
  protected HTTPHandler.Builder builder(Options options) {
    HTTPHandler.Builder builder = start(options);
    options.ifSet(METHOD, builder::method);
    options.ifSet(TOKEN, builder::token);
    options.ifSet(HEADERS, headers -> addHeaders(options, builder, headers));
    options.ifSet(PROXY, builder::proxy);
    options.ifSet(BATCH_SIZE, builder::batchSize);
    options.ifSet(BATCH_DELAY, builder::batchDelay);
    options.ifSet(RESOURCE, builder::resource);
    options.ifSet(MAP_LOG_RECORD, function -> builder.mapLogRecord(asMapper(function)));
    List<String> login = options.find(CREDENTIALS);
    if (login != null && login.size() == 2) {
      builder.credentials(login.get(0), login.get(1));
    } else if (login != null && !login.isEmpty()) {
      throw options.invalid(CREDENTIALS, "must be a list of a user name and a password");
    }
    return builder.body(options.get(BODY)).gzip(options.get(GZIP)).caller(options.get(CALLER));
  }

  private static HTTPHandler.Builder start(Options options) {
    if (options.isSet(HOST)) {
      return HTTPHandler.builder(options.get(HOST), options.get(URL));
    }
    try {
      return HTTPHandler.builder(new URI(options.get(URL)));
    } catch (URISyntaxException e) {
      throw options.invalid(URL, "is not valid: " + e.getReason());
    }
  }

  private static void addHeaders(
      Options options, HTTPHandler.Builder builder, Map<String, Object> headers) {
    for (Map.Entry<?, ?> header : headers.entrySet()) {
      Object value = header.getValue();
      if (value == null || value instanceof Map || value instanceof Collection) {
        throw options.invalid(HEADERS, "must give each header one text or number");
      }
      builder.headers(Map.of(String.valueOf(header.getKey()), value.toString()));
    }
  }

  @SuppressWarnings("unchecked") // A function of other types fails each record, which is reported.
  private static Function<LogRecord, Map<String, ?>> asMapper(Object function) {
    return (Function<LogRecord, Map<String, ?>>) function;
  }

  @Override
  protected Handler build(HTTPHandler.Builder builder) {
    return builder.build();
  }
}
