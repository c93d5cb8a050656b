package dev.cordwood.handler.delivery.internal;

import java.io.IOException;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;
import org.jspecify.annotations.Nullable;

/** A connected stream, plain or TLS, that is only written to. Closing its channel ends any wait. */
final class Connection {
  private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(1);

  private static final long GOODBYE_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

  /** A server that never stops talking must not keep the sender from writing. */
  private static final int MAX_READS = 64;

  private final SocketChannel channel;
  private final ByteBuffer unwanted = ByteBuffer.allocate(4096);
  private @Nullable SSLSocket tls;

  Connection(SocketChannel channel) {
    this.channel = channel;
  }

  void startTls(SSLContext context, Endpoint server, Duration verdictWait) throws IOException {
    SSLSocket socket = TlsSettings.handshake(context, channel.socket(), server);
    socket.setSoTimeout(1);
    tls = socket;
    if (socket.getSession().getProtocol().equals("TLSv1.3")) {
      // Here a server judges the client's certificate after the client has finished. It then sends
      // an alert or, mostly, a session ticket. What is written before an alert would be lost.
      long deadline = System.nanoTime() + verdictWait.toNanos();
      while (channel.socket().getInputStream().available() == 0
          && deadline - System.nanoTime() > 0) {
        LockSupport.parkNanos(POLL_NANOS);
      }
    }
  }

  /** Whether the server has hung up, which a write would not show. Discards what it has sent. */
  boolean hasEnded() throws IOException {
    int count = 1;
    for (int i = 0; i < MAX_READS && count > 0; i++) {
      count = readNow();
    }
    return count < 0;
  }

  private int readNow() throws IOException {
    if (tls != null) {
      try {
        return tls.getInputStream().read(unwanted.array());
      } catch (SocketTimeoutException nothingThere) {
        return 0;
      }
    }
    channel.configureBlocking(false);
    int count = channel.read(unwanted.clear());
    channel.configureBlocking(true);
    return count;
  }

  /** Writes some of the bytes. The position shows how many, even if it throws. */
  void write(ByteBuffer bytes) throws IOException {
    if (tls == null) {
      channel.write(bytes);
    } else {
      int length = Math.min(bytes.remaining(), 16 * 1024); // One TLS record.
      tls.getOutputStream().write(bytes.array(), bytes.arrayOffset() + bytes.position(), length);
      bytes.position(bytes.position() + length);
    }
  }

  /** Says that no more will come, and gives the server a moment to read it all and hang up. */
  void finish() throws IOException {
    if (tls != null) {
      tls.shutdownOutput();
    } else {
      channel.shutdownOutput();
    }
    long deadline = System.nanoTime() + GOODBYE_NANOS;
    while (!hasEnded() && deadline - System.nanoTime() > 0) {
      LockSupport.parkNanos(POLL_NANOS);
    }
  }
}
