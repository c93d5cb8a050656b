package dev.cordwood.handler.socket;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cordwood.testing.Await;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;

/** A loopback server that keeps every byte it is sent, one connection after another. */
final class TcpServer implements AutoCloseable {
  static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
  static final String HOST = LOOPBACK.getHostAddress();

  private final ServerSocket server;
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  private final Thread thread = new Thread(this::serve);
  private volatile boolean readToEnd;
  private volatile Socket client;

  /** Serves on a bound socket. */
  TcpServer(ServerSocket server) {
    this.server = server;
    thread.start();
  }

  static TcpServer on(int port) throws IOException {
    return new TcpServer(new ServerSocket(port, 50, LOOPBACK));
  }

  /** Holds a port on which nothing listens, so that it refuses connections. */
  static Socket deadPort() throws IOException {
    Socket holder = new Socket();
    holder.bind(new InetSocketAddress(LOOPBACK, 0));
    return holder;
  }

  int port() {
    return server.getLocalPort();
  }

  byte[] bytes() {
    return bytes.toByteArray();
  }

  /** Returns the bytes once a connection has been read to its end. */
  byte[] awaitEnd() {
    Await.until("a connection ends", () -> readToEnd);
    return bytes();
  }

  List<String> lines() {
    return bytes.toString(UTF_8).lines().toList();
  }

  private void serve() {
    while (!server.isClosed()) {
      try (Socket accepted = server.accept()) {
        client = accepted;
        accepted.getInputStream().transferTo(bytes);
        readToEnd = true;
      } catch (IOException endOfThisConnection) {
        // A refused handshake, or close().
      }
    }
  }

  @Override
  public void close() {
    try {
      server.close();
      while (thread.isAlive()) {
        if (client != null) {
          client.close();
        }
        thread.join(10);
      }
    } catch (IOException | InterruptedException e) {
      throw new AssertionError(e);
    }
  }
}
