package dev.cordwood.handler.http.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cordwood.LogRecord;
import dev.cordwood.handler.delivery.internal.BadOption;
import dev.cordwood.handler.delivery.internal.DeliverySettings;
import dev.cordwood.handler.delivery.internal.Endpoint;
import dev.cordwood.handler.http.HTTPHandler;
import dev.cordwood.handler.http.HTTPHandler.Body;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What an HTTP handler's builder collects. No complaint shows a URL or a header's value. */
public final class HttpSettings {
  static final int BATCH_SIZE = 1000;
  static final Duration BATCH_DELAY = Duration.ofMillis(200);

  private static final Pattern WHOLE_URL = Pattern.compile("(?is)(https?)://([^/?#]*)(.*)");

  private static volatile @Nullable Function<HTTPHandler.Builder, HttpSettings> accessor;

  public final DeliverySettings delivery = new DeliverySettings();
  public final Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  public final Map<String, @Nullable Object> resource = new LinkedHashMap<>();
  public Body body = Body.FORM;
  public @Nullable String method;
  public @Nullable String token;
  public boolean gzip;
  public boolean caller = true;
  public int batchSize = BATCH_SIZE;
  public Duration batchDelay = BATCH_DELAY;
  public @Nullable Function<LogRecord, ? extends Map<String, ?>> mapper;

  @Nullable Endpoint proxy;
  private final String host;
  private final String path;
  private @Nullable Boolean urlIsHttps;
  private @Nullable String basic;

  public HttpSettings(String host, String path) {
    this.host = host;
    this.path = path;
  }

  /** Reads a whole URL. */
  public static HttpSettings of(String url) {
    Matcher parts = WHOLE_URL.matcher(url);
    if (!parts.matches()) {
      throw new BadOption("url", "must start with http:// or https://, unless host is given");
    }
    if (parts.group(2).contains("@")) {
      throw new BadOption("url", "must not hold a user or a password; use credentials");
    }
    String rest = parts.group(3);
    HttpSettings settings =
        new HttpSettings(parts.group(2), rest.startsWith("/") ? rest : "/" + rest);
    settings.urlIsHttps = parts.group(1).equalsIgnoreCase("https");
    settings.delivery.tls.secure = settings.urlIsHttps ? true : null;
    return settings;
  }

  /** Lets the factory reach a builder's settings, which are not API. */
  public static void setAccessor(Function<HTTPHandler.Builder, HttpSettings> function) {
    accessor = function;
  }

  static HttpSettings of(HTTPHandler.Builder builder) {
    return Objects.requireNonNull(accessor).apply(builder);
  }

  public void credentials(String user, String password) {
    if (user.contains(":")) {
      throw new BadOption("credentials", "cannot have a colon in the user name");
    }
    basic = Base64.getEncoder().encodeToString((user + ":" + password).getBytes(UTF_8));
  }

  public void proxy(String address) {
    if (address.contains("@")) {
      throw new BadOption("proxy", "must be host:port; a proxy's password is not supported");
    }
    proxy = Endpoint.parse("proxy", address.replaceAll("(?i)^http://|/$", ""), 80);
  }

  /** Checks how the options go together. Opens nothing. */
  public void check() {
    if (urlIsHttps != null && urlIsHttps != delivery.tls.isOn()) {
      throw new BadOption("url", "must start with https:// if, and only if, TLS is asked for");
    }
    if (method != null && !method.equals("GET") && !method.equals("POST")) {
      throw new BadOption("method", "must be GET or POST, not '" + method + "'");
    }
    if (isGet() && (body != Body.FORM || gzip)) {
      throw new BadOption(body == Body.FORM ? "gzip" : "body", "needs the method POST");
    }
    if (body == Body.OTLP ? mapper != null : !resource.isEmpty()) {
      throw body == Body.OTLP
          ? new BadOption("mapLogRecord", "does not apply to the body otlp")
          : new BadOption("resource", "applies only to the body otlp");
    }
    uri();
    requestTemplate();
  }

  boolean isGet() {
    return method == null ? body == Body.FORM : method.equals("GET");
  }

  Endpoint server() {
    return Endpoint.parse(hostOption(), host, delivery.tls.isOn() ? 443 : 80);
  }

  private String hostOption() {
    return urlIsHttps == null ? "host" : "url";
  }

  URI uri() {
    if (!path.isEmpty() && !path.startsWith("/")) {
      throw new BadOption("url", "must be a path that starts with /, since host is given");
    }
    String origin = (delivery.tls.isOn() ? "https://" : "http://") + server();
    try {
      URI uri = new URI(origin + (path.isEmpty() ? "/" : path));
      if (uri.getHost() == null) {
        throw new BadOption(hostOption(), "must name a host in letters, digits, hyphens and dots");
      }
      if (uri.getRawFragment() != null) {
        throw new BadOption("url", "must not have a fragment");
      }
      return uri;
    } catch (URISyntaxException e) {
      throw new BadOption("url", "is not valid: " + e.getReason());
    }
  }

  /** A request with the user's headers, to be copied for each that is sent. */
  HttpRequest.Builder requestTemplate() {
    boolean ownAuthorization = headers.containsKey("Authorization");
    if ((token != null && basic != null)
        || ((token != null || basic != null) && ownAuthorization)) {
      throw new BadOption(
          token != null ? "token" : "credentials",
          "conflicts: give only one of credentials, token and an Authorization header");
    }
    HttpRequest.Builder request = HttpRequest.newBuilder().header("User-Agent", "Cordwood");
    if (!isGet()) {
      request.header("Content-Type", contentType());
    }
    if (gzip) {
      request.header("Content-Encoding", "gzip");
    }
    if (basic != null) {
      request.header("Authorization", "Basic " + basic);
    }
    if (token != null) {
      // A token that was read from a file often ends with a line break.
      if (!token.strip().matches("\\p{Graph}+")) {
        throw new BadOption("token", "must be printable ASCII, without spaces, and not empty");
      }
      request.header("Authorization", "Bearer " + token.strip());
    }
    headers.forEach((name, value) -> addHeader(request, name, value));
    return request;
  }

  private static void addHeader(HttpRequest.Builder request, String name, String value) {
    if (!name.matches("[\\w!#$%&'*+.^`|~-]+")) {
      throw new BadOption("headers", "has a name that is not one word");
    }
    if (!value.strip().matches("[\\p{Print}\\t]*")) {
      throw new BadOption("headers", "must give " + name + " one line of ASCII");
    }
    try {
      request.setHeader(name, value.strip());
    } catch (IllegalArgumentException restricted) {
      throw new BadOption("headers", "cannot set " + name + ", which the HTTP client sets itself");
    }
  }

  private String contentType() {
    return switch (body) {
      case FORM -> "application/x-www-form-urlencoded";
      case NDJSON -> "application/x-ndjson";
      case OTLP -> "application/x-protobuf";
    };
  }
}
