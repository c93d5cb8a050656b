package dev.cordwood.handler.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import dev.cordwood.Handler;
import dev.cordwood.Level;
import dev.cordwood.LogRecord;
import dev.cordwood.handler.http.HTTPHandler.Body;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.zip.GZIPInputStream;
import javax.net.ssl.SSLContext;

/** A loopback web server that keeps each request, and answers as the test says. */
final class WebServer implements AutoCloseable {
  record Request(String method, String target, Headers headers, ByteArrayOutputStream body) {
    String text() {
      return body.toString(UTF_8);
    }
  }

  record Reply(int status, Map<String, String> headers, String latin1Body) {
    static Reply of(int status) {
      return new Reply(status, Map.of(), "");
    }
  }

  final List<Request> requests = new CopyOnWriteArrayList<>();
  final List<Request> accepted = new CopyOnWriteArrayList<>();

  /** A null reply leaves the request unanswered. */
  volatile Function<Request, Reply> replies = request -> Reply.of(204);

  private final HttpServer server;

  WebServer() throws IOException {
    this(HttpServer.create());
  }

  private WebServer(HttpServer server) throws IOException {
    this.server = server;
    server.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 50);
    server.createContext("/", this::serve);
    server.start();
  }

  static WebServer secure(SSLContext context) throws IOException {
    HttpsServer server = HttpsServer.create();
    server.setHttpsConfigurator(new HttpsConfigurator(context));
    return new WebServer(server);
  }

  String host() {
    return "127.0.0.1:" + server.getAddress().getPort();
  }

  /** A handler for this server, with quick retries and a close that waits. */
  HTTPHandler.Builder handler(Body body) {
    return HTTPHandler.builder(host(), "/log")
        .body(body)
        .retryMax(Duration.ofMillis(20))
        .closeTimeout(Duration.ofMinutes(1));
  }

  List<String> acceptedLines() {
    return accepted.stream().flatMap(request -> request.text().lines()).toList();
  }

  static void log(Handler handler, String... messages) {
    for (String message : messages) {
      handler.handle(LogRecord.builder("test", Level.INFO).message(message).build());
    }
  }

  private void serve(HttpExchange exchange) throws IOException {
    Headers headers = exchange.getRequestHeaders();
    boolean gzip = "gzip".equals(headers.getFirst("Content-Encoding"));
    InputStream in = exchange.getRequestBody();
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    (gzip ? new GZIPInputStream(in) : in).transferTo(body);
    Request request =
        new Request(exchange.getRequestMethod(), "" + exchange.getRequestURI(), headers, body);
    Reply reply = replies.apply(request);
    requests.add(request);
    if (reply != null) {
      if (reply.status() / 100 == 2) {
        accepted.add(request);
      }
      reply.headers().forEach(exchange.getResponseHeaders()::add);
      byte[] bytes = reply.latin1Body().getBytes(ISO_8859_1);
      exchange.sendResponseHeaders(reply.status(), bytes.length == 0 ? -1 : bytes.length);
      if (bytes.length > 0) {
        exchange.getResponseBody().write(bytes);
      }
      exchange.close();
    }
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
