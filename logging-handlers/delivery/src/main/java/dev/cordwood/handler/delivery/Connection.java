package dev.cordwood.handler.delivery;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import org.jspecify.annotations.Nullable;

/**
 * A TCP, TLS or Unix stream to one server, which can be opened again and again. A builder's {@code
 * connectionTo} makes one with the handler's options.
 *
 * <p>Reads and writes have no time limit of their own: {@link #close}, which is the only method
 * that another thread may call, ends any wait.
 */
public final class Connection {
  private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(1);
  private static final int TLS_RECORD_BYTES = 16 * 1024;

  /** The JDK copies a whole write to native memory, and keeps that memory for the thread. */
  private static final int MAX_WRITE_BYTES = 128 * 1024;

  /** A server that never stops talking must not keep the sender from writing. */
  private static final int MAX_DISCARDED_READS = 32;

  private final @Nullable Endpoint server;
  private final @Nullable Path socketFile;
  private final @Nullable SSLContext context;
  private final Duration timeout;
  private final ByteBuffer received = ByteBuffer.allocate(8192).limit(0);
  private final InputStream input = new Input();
  private volatile @Nullable SocketChannel channel;
  private @Nullable SSLSocket tls;

  private Connection(
      @Nullable Endpoint server,
      @Nullable Path socketFile,
      @Nullable SSLContext context,
      Duration timeout) {
    this.server = server;
    this.socketFile = socketFile;
    this.context = context;
    this.timeout = timeout;
    if (server != null) {
      Sockets.preload();
    } else {
      Sockets.preloadUnix();
    }
  }

  /** A TCP connection, with TLS if there is a context. The time-out is that of connecting. */
  public static Connection tcp(Endpoint server, @Nullable SSLContext tls, Duration timeout) {
    return new Connection(server, null, tls, timeout);
  }

  /** A connection to a Unix stream socket, which need not exist yet. */
  public static Connection unix(Path socketFile) {
    return new Connection(null, socketFile, null, Duration.ZERO);
  }

  /**
   * Closes any earlier stream, looks the host up, and connects to the first address that answers.
   *
   * @throws IOException if none does, or TLS cannot verify the server
   */
  public void open() throws IOException {
    close();
    tls = null;
    received.limit(0);
    if (server == null) {
      SocketChannel unix = SocketChannel.open(StandardProtocolFamily.UNIX);
      channel = unix;
      unix.connect(UnixDomainSocketAddress.of(Objects.requireNonNull(socketFile)));
      return;
    }
    dial(server.resolve());
    if (context != null) {
      startTls(context, server);
    }
  }

  private void dial(List<InetSocketAddress> addresses) throws IOException {
    int millisEach = (int) Math.max(1, timeout.toMillis() / addresses.size());
    for (int i = 0; ; i++) {
      SocketChannel tcp = SocketChannel.open();
      channel = tcp;
      try {
        Sockets.configure(tcp);
        tcp.socket().connect(addresses.get(i), millisEach);
        Sockets.refuseSelf(tcp.getLocalAddress(), tcp.getRemoteAddress());
        return;
      } catch (IOException e) {
        close();
        if (i == addresses.size() - 1) {
          throw e;
        }
      }
    }
  }

  /**
   * Starts TLS on an open TCP stream, as after STARTTLS or through a proxy's tunnel.
   *
   * @throws IOException unless the certificate is trusted, and is that of {@code peer}
   */
  public void startTls(SSLContext context, Endpoint peer) throws IOException {
    if (received.hasRemaining()) {
      throw new IOException("the server sent plain data where TLS should start");
    }
    SSLSocket socket =
        (SSLSocket)
            context
                .getSocketFactory()
                .createSocket(channel().socket(), peer.host(), peer.port(), true);
    SSLParameters parameters = socket.getSSLParameters();
    // The JDK's sockets leave the check of the host name off.
    parameters.setEndpointIdentificationAlgorithm("HTTPS");
    socket.setSSLParameters(parameters);
    socket.startHandshake();
    tls = socket;
  }

  /**
   * Writes all of a buffer that has an array.
   *
   * @throws IOException if the stream breaks; the position then shows how much was written
   */
  public void write(ByteBuffer bytes) throws IOException {
    while (bytes.hasRemaining()) {
      int from = bytes.position();
      int length = Math.min(bytes.remaining(), tls == null ? MAX_WRITE_BYTES : TLS_RECORD_BYTES);
      if (tls != null) {
        tls.getOutputStream().write(bytes.array(), bytes.arrayOffset() + from, length);
        bytes.position(from + length);
        continue;
      }
      ByteBuffer part = bytes.slice(from, length);
      try {
        channel().write(part);
      } finally {
        bytes.position(from + part.position());
      }
    }
  }

  /** What the server sends, buffered. The same stream serves after each {@link #open}. */
  public InputStream input() {
    return input;
  }

  /**
   * The open TCP or TLS socket, for a library that does its own reading and writing.
   *
   * @throws IOException if the connection has never been opened
   */
  public Socket socket() throws IOException {
    return tls != null ? tls : channel().socket();
  }

  /**
   * Discards what the server sends for this long, and returns true as soon as the stream is closed
   * or broken. With a wait of zero it tells whether the server has already hung up, which a write
   * would not reveal.
   */
  public boolean awaitHangUp(Duration wait) {
    long deadline = System.nanoTime() + wait.toNanos();
    try {
      while (!discardInput()) {
        if (deadline - System.nanoTime() <= 0) {
          return false;
        }
        LockSupport.parkNanos(POLL_NANOS);
      }
      return true;
    } catch (IOException broken) {
      return true;
    }
  }

  /** Returns whether the stream has ended. */
  boolean discardInput() throws IOException {
    int count = 1;
    for (int i = 0; i < MAX_DISCARDED_READS && count > 0; i++) {
      count = fill(false);
    }
    received.limit(0);
    return count < 0;
  }

  /**
   * Under TLS 1.3 a server judges the client's certificate after the client has finished. It then
   * sends an alert or, mostly, a session ticket. What is written before an alert would be lost.
   */
  void awaitTlsVerdict(Duration wait) throws IOException {
    if (tls != null && tls.getSession().getProtocol().equals("TLSv1.3")) {
      long deadline = System.nanoTime() + wait.toNanos();
      while (!hasRawInput() && deadline - System.nanoTime() > 0) {
        LockSupport.parkNanos(POLL_NANOS);
      }
    }
  }

  void shutdownOutput() throws IOException {
    if (tls != null) {
      tls.shutdownOutput();
    } else {
      channel().shutdownOutput();
    }
  }

  private boolean hasRawInput() throws IOException {
    return channel().socket().getInputStream().available() > 0;
  }

  /** Replaces the buffer's content. Returns how many bytes came, or -1 at the end. */
  private int fill(boolean wait) throws IOException {
    int count = 0;
    try {
      if (tls != null) {
        tls.setSoTimeout(wait ? 0 : 1);
        count = tls.getInputStream().read(received.array());
      } else {
        SocketChannel plain = channel();
        plain.configureBlocking(wait);
        count = plain.read(received.clear());
        plain.configureBlocking(true);
      }
    } catch (SocketTimeoutException nothingThere) {
      count = 0;
    } finally {
      received.position(0).limit(Math.max(0, count));
    }
    return count;
  }

  private SocketChannel channel() throws IOException {
    SocketChannel open = channel;
    if (open == null) {
      throw new IOException("the connection is not open");
    }
    return open;
  }

  /** Closes the stream at once. It never waits for the server. */
  public void close() {
    Sockets.close(channel);
  }

  /** The server's address. */
  @Override
  public String toString() {
    return String.valueOf(server != null ? server : socketFile);
  }

  private final class Input extends InputStream {
    @Override
    public int read() throws IOException {
      return awaitInput() ? received.get() & 0xFF : -1;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
      if (length > 0 && !awaitInput()) {
        return -1;
      }
      int count = Math.min(length, received.remaining());
      received.get(target, offset, count);
      return count;
    }

    @Override
    public int available() throws IOException {
      if (!received.hasRemaining() && (tls == null || hasRawInput())) {
        fill(false);
      }
      return received.remaining();
    }

    private boolean awaitInput() throws IOException {
      while (!received.hasRemaining()) {
        if (fill(true) < 0) {
          return false;
        }
      }
      return true;
    }
  }
}
