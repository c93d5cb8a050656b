package dev.cordwood.handler.syslog;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cordwood.testing.Await;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import javax.net.ServerSocketFactory;

/** Collects the bytes sent to a loopback TCP or TLS port. */
final class StreamReceiver implements AutoCloseable {
  private final ServerSocket server;
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

  StreamReceiver() throws IOException {
    this(ServerSocketFactory.getDefault());
  }

  StreamReceiver(ServerSocketFactory factory) throws IOException {
    server = factory.createServerSocket(0, 50, InetAddress.getLoopbackAddress());
    new Thread(this::receive, "stream-receiver").start();
  }

  private void receive() {
    while (!server.isClosed()) {
      try (Socket client = server.accept()) {
        client.getInputStream().transferTo(bytes);
      } catch (IOException closedOrRefused) {
        // The test misses the bytes.
      }
    }
  }

  int port() {
    return server.getLocalPort();
  }

  SysLogHandler.Builder builder() {
    return SysLogHandler.builder("127.0.0.1", port()).socktype(SocketType.STREAM);
  }

  String text() {
    return bytes.toString(UTF_8);
  }

  /** Returns all that has arrived, once it has this end. */
  String awaitEnd(String end) {
    Await.until("the stream ends with " + end, () -> text().endsWith(end));
    return text();
  }

  /** The whole messages so far, by octet counting. */
  List<String> messages() {
    byte[] all = bytes.toByteArray();
    String raw = new String(all, ISO_8859_1);
    List<String> messages = new ArrayList<>();
    for (int at = 0, space; (space = raw.indexOf(' ', at)) >= 0; ) {
      at = space + 1 + Integer.parseInt(raw.substring(at, space));
      if (at <= all.length) {
        messages.add(new String(all, space + 1, at - space - 1, UTF_8));
      }
    }
    return messages;
  }

  @Override
  public void close() throws IOException {
    server.close();
  }
}
