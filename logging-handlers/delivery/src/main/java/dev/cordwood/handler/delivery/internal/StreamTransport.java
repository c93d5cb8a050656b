package dev.cordwood.handler.delivery.internal;

import java.io.EOFException;
import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/**
 * Writes records, which carry their own framing, to a TCP, TLS or Unix stream. A record counts as
 * delivered once the operating system has all of it. One that was cut off is sent again, whole.
 */
public final class StreamTransport implements Transport {
  private static final int WRITE_BYTES = 128 * 1024;

  private final @Nullable Endpoint endpoint;
  private final @Nullable Path socketFile;
  private final @Nullable SSLContext tls;
  private final Duration timeout;
  private final Duration verdictWait;
  private final ChannelHolder channel = new ChannelHolder();
  private @Nullable Connection connection;

  private StreamTransport(
      @Nullable Endpoint endpoint, @Nullable Path socketFile, DeliverySettings settings) {
    this.endpoint = endpoint;
    this.socketFile = socketFile;
    tls = settings.tls.load();
    timeout = settings.timeout;
    verdictWait = settings.tls.verdictWait;
  }

  /** TCP, with TLS if the settings ask for it. Reads the TLS files. */
  public static StreamTransport tcp(Endpoint endpoint, DeliverySettings settings) {
    return new StreamTransport(endpoint, null, settings);
  }

  /** A Unix stream socket. */
  public static StreamTransport unix(Path socketFile, DeliverySettings settings) {
    refuseTls(settings);
    return new StreamTransport(null, socketFile, settings);
  }

  /** Throws if TLS is asked of a Unix socket. Opens nothing. */
  public static void refuseTls(DeliverySettings settings) {
    if (settings.tls.isOn()) {
      throw new BadOption("secure", "needs a host and a port: a Unix socket has no TLS");
    }
  }

  @Override
  public void send(Batch batch) throws IOException {
    try {
      Connection open = connection;
      write(open != null && isUsable(open) ? open : connect(), batch);
    } catch (IOException | RuntimeException e) {
      connection = null;
      channel.close();
      throw e;
    }
  }

  private static boolean isUsable(Connection open) {
    try {
      return !open.hasEnded();
    } catch (IOException reset) {
      return false;
    }
  }

  private static void write(Connection open, Batch batch) throws IOException {
    int end = batch.start(batch.size());
    ByteBuffer bytes = ByteBuffer.wrap(batch.array()).position(batch.start(batch.next()));
    // Stopping inside a record would make the next one continue it.
    while (batch.isWanted() || bytes.position() > batch.start(batch.next())) {
      int from = bytes.position();
      try {
        open.write(bytes.limit(from + Math.min(end - from, WRITE_BYTES)));
      } finally {
        int whole = batch.next();
        while (whole < batch.size() && batch.end(whole) <= bytes.position()) {
          whole++;
        }
        // A write that was aborted is no sign of life, unless it did finish some records.
        if (whole > batch.next() || !bytes.hasRemaining()) {
          batch.delivered(whole - batch.next());
        }
      }
    }
  }

  private Connection connect() throws IOException {
    Connection fresh;
    if (endpoint == null) {
      SocketChannel unix = channel.hold(SocketChannel.open(StandardProtocolFamily.UNIX));
      unix.connect(UnixDomainSocketAddress.of(Objects.requireNonNull(socketFile)));
      fresh = new Connection(unix);
    } else {
      fresh = new Connection(channel.dial(endpoint, timeout));
      if (tls != null) {
        fresh.startTls(tls, endpoint, verdictWait);
      }
    }
    if (fresh.hasEnded()) {
      throw new EOFException("the server closed the connection at once");
    }
    connection = fresh;
    return fresh;
  }

  @Override
  public void abort() {
    channel.close();
  }

  @Override
  public void close() {
    try {
      if (connection != null) {
        connection.finish();
      }
    } catch (IOException alreadyGone) {
      // Nothing tells whether the server had read everything.
    } finally {
      channel.close();
    }
  }

  @Override
  public String toString() {
    return String.valueOf(endpoint != null ? endpoint : socketFile);
  }
}
