package dev.cordwood.handler.http.internal;

import dev.cordwood.handler.delivery.internal.Endpoint;
import dev.cordwood.handler.delivery.internal.TlsSettings;
import dev.cordwood.handler.delivery.internal.Transport;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.net.ProxySelector;
import java.net.UnknownHostException;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.channels.UnresolvedAddressException;
import java.security.GeneralSecurityException;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import org.jspecify.annotations.Nullable;

/** Makes requests, one at a time, in a way that another thread can abort. */
final class HttpExchanges {
  private static final int MAX_KEPT_RESPONSE = 2048;

  /** A response, with the start of its body. */
  record Answer(int status, HttpHeaders headers, ByteArrayOutputStream body) {}

  private final @Nullable SSLContext tls;
  private final @Nullable Endpoint proxy;
  private final ExecutorService executor = Executors.newCachedThreadPool(Transport::newThread);
  private @Nullable HttpClient client;
  private boolean mayReuseConnection;

  // Guarded by this.
  private @Nullable Thread waiting;

  HttpExchanges(@Nullable SSLContext tls, @Nullable Endpoint proxy) {
    this.tls = tls;
    this.proxy = proxy;
  }

  Answer exchange(HttpRequest request)
      throws IOException, InterruptedException, GeneralSecurityException {
    HttpClient http = client();
    boolean secondChance = mayReuseConnection;
    mayReuseConnection = false;
    setWaiting(Thread.currentThread());
    try {
      while (true) {
        try {
          Answer answer = send(http, request);
          mayReuseConnection = true;
          return answer;
        } catch (ConnectException e) {
          throw explained(e);
        } catch (IOException e) {
          // A server may close a connection just as it is used again. That is no outage.
          if (!secondChance) {
            throw e;
          }
          secondChance = false;
        }
      }
    } finally {
      setWaiting(null);
    }
  }

  private static Answer send(HttpClient http, HttpRequest request)
      throws IOException, InterruptedException {
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    HttpResponse<Void> response =
        http.send(request, HttpResponse.BodyHandlers.ofByteArrayConsumer(part -> keep(part, body)));
    return new Answer(response.statusCode(), response.headers(), body);
  }

  private static void keep(Optional<byte[]> part, ByteArrayOutputStream body) {
    part.ifPresent(
        bytes -> body.write(bytes, 0, Math.min(bytes.length, MAX_KEPT_RESPONSE - body.size())));
  }

  /** The JDK's client gives these no message. */
  private static IOException explained(ConnectException failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof UnresolvedAddressException) {
        return new UnknownHostException("the name does not resolve");
      }
    }
    return failure.getMessage() != null ? failure : new ConnectException("cannot connect");
  }

  /** Made late, and by the sending thread, since that takes a while. */
  private HttpClient client() throws GeneralSecurityException {
    if (client == null) {
      HttpClient.Builder builder =
          HttpClient.newBuilder()
              .version(HttpClient.Version.HTTP_1_1)
              .followRedirects(HttpClient.Redirect.NEVER)
              .executor(executor)
              // An unused, blank context spares plain HTTP the loading of the JVM's trust store.
              .sslContext(tls != null ? tls : SSLContext.getInstance("TLS"))
              .sslParameters(
                  TlsSettings.verifyingHostName(
                      tls != null ? tls.getDefaultSSLParameters() : new SSLParameters()));
      if (proxy != null) {
        builder.proxy(
            ProxySelector.of(InetSocketAddress.createUnresolved(proxy.host(), proxy.port())));
      }
      client = builder.build();
    }
    return client;
  }

  private synchronized void setWaiting(@Nullable Thread thread) {
    waiting = thread;
  }

  /** An interrupt makes the client cancel the request and close its connection. */
  synchronized void abort() {
    if (waiting != null) {
      waiting.interrupt();
    }
  }

  void close() throws Exception {
    Object closing = client;
    client = null;
    try {
      if (closing instanceof AutoCloseable closeable) {
        closeable.close(); // From Java 21 on. Before, its thread ends when it is collected.
      }
    } finally {
      executor.shutdown();
    }
  }
}
