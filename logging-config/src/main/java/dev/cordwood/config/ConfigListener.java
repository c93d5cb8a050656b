package dev.cordwood.config;

import dev.cordwood.LoggerTree;
import dev.cordwood.Logging;
import dev.cordwood.config.internal.source.Limits;
import dev.cordwood.internal.Reporter;
import dev.cordwood.spi.Background;
import dev.cordwood.spi.Worker;
import java.io.EOFException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Takes configs over TCP, in the protocol of Python's {@code logging.config.listen}: on each
 * connection, a length as four big-endian bytes, and then that many bytes of JSON or INI. Nothing
 * is sent back; the connection is closed once the message has been dealt with.
 *
 * <p>Any local user can connect. So unless it has a {@link Verifier} or is told otherwise, a
 * listener accepts only incremental JSON configs that change levels. Refusals go to stderr. It is
 * closed when its tree is shut down.
 */
public final class ConfigListener implements AutoCloseable {
  /** Python's {@code DEFAULT_LOGGING_CONFIG_PORT}. */
  public static final int DEFAULT_PORT = 9030;

  private static final int MOST_CONNECTIONS = 8;
  private static final long MESSAGE_WAIT_NANOS = TimeUnit.SECONDS.toNanos(10);
  private static final long CLOSE_WAIT_NANOS = TimeUnit.SECONDS.toNanos(2);
  private static final Set<ConfigListener> OPEN = ConcurrentHashMap.newKeySet();

  private final ServerSocket server;
  private final ListenerMessages messages;
  private final Set<Socket> connections = ConcurrentHashMap.newKeySet();
  private final Reporter reporter = new Reporter();
  private final LoggerTree tree;
  private final LoggerTree.Listener closer =
      new LoggerTree.Listener() {
        @Override
        public void shuttingDown() {
          close();
        }
      };
  private final Set<Worker> workers = ConcurrentHashMap.newKeySet();

  private ConfigListener(Builder builder) throws IOException {
    tree = builder.tree != null ? builder.tree : Logging.tree();
    server = new ServerSocket();
    try {
      server.bind(new InetSocketAddress(builder.address, builder.port));
    } catch (IOException e) {
      server.close();
      throw e;
    }
    messages = new ListenerMessages(tree, builder.verifier, builder.acceptWholeConfigs, reporter);
  }

  /**
   * Starts a listener on loopback that lets the default tree's levels be changed.
   *
   * @param port the port, or 0 for any free one
   * @throws IOException if the port cannot be bound
   */
  public static ConfigListener listen(int port) throws IOException {
    return builder(port).start();
  }

  /** Closes every listener. */
  public static void stopListening() {
    for (ConfigListener listener : OPEN) {
      listener.close();
    }
  }

  /** Starts to describe a listener on a port; 0 stands for any free one. */
  public static Builder builder(int port) {
    return new Builder(port);
  }

  /** The port that this listens on. */
  public int port() {
    return server.getLocalPort();
  }

  private void accept() {
    while (!server.isClosed()) {
      try {
        Socket socket = server.accept();
        if (connections.size() >= MOST_CONNECTIONS) {
          socket.close();
          reporter.report("listener: refused a connection, since too many are open", null);
        } else {
          startServing(socket);
        }
      } catch (IOException e) {
        if (!server.isClosed()) {
          reporter.report("listener: cannot accept a connection", e);
          LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(100)); // Out of descriptors, say
        }
      }
    }
  }

  private void startServing(Socket socket) throws IOException {
    boolean started = false;
    try {
      connections.add(socket);
      if (server.isClosed()) {
        return; // It was accepted just as the others were being dropped.
      }
      workers.removeIf(worker -> !worker.isAlive());
      workers.add(Background.start("config-connection", () -> serve(socket)));
      started = true;
    } finally {
      if (!started) { // Or a full heap would use up the allowance of connections for good.
        connections.remove(socket);
        socket.close();
      }
    }
  }

  private void serve(Socket socket) {
    try (socket) {
      try {
        byte[] message = receive(socket);
        if (message != null && !server.isClosed()) {
          messages.take(message);
        }
      } catch (IOException | RuntimeException | Error e) {
        if (!server.isClosed()) {
          reporter.report("listener: dropped a message", e);
        }
      } finally {
        connections.remove(socket);
      }
    } catch (IOException e) {
      reporter.report("listener: cannot close a connection", e);
    }
  }

  /** Returns null if the peer sent nothing, as a probe of the port does. */
  private static byte @Nullable [] receive(Socket socket) throws IOException {
    long deadline = System.nanoTime() + MESSAGE_WAIT_NANOS;
    byte[] header = new byte[Integer.BYTES];
    if (fill(socket, header, deadline) == 0) {
      return null;
    }
    int length = ByteBuffer.wrap(header).getInt();
    if (length < 0 || length > Limits.FILE_BYTES) {
      throw new IOException(
          "its length is over the limit of 1 MB; send the four length bytes first");
    }
    byte[] message = new byte[length];
    if (fill(socket, message, deadline) < length) {
      throw new EOFException("the connection ended before the message did");
    }
    return message;
  }

  /** Fills the array, or reads nothing at all. The deadline stops a peer that only trickles. */
  private static int fill(Socket socket, byte[] into, long deadline) throws IOException {
    int filled = 0;
    while (filled < into.length) {
      long millisLeft = TimeUnit.NANOSECONDS.toMillis(deadline - System.nanoTime());
      if (millisLeft <= 0) {
        throw new SocketTimeoutException("it took more than ten seconds to arrive");
      }
      socket.setSoTimeout((int) millisLeft);
      int count = socket.getInputStream().read(into, filled, into.length - filled);
      if (count < 0 && filled > 0) {
        throw new EOFException("the connection ended before the message did");
      } else if (count < 0) {
        break;
      }
      filled += count;
    }
    return filled;
  }

  /** Stops listening, frees the port, and drops the connections that are open. */
  @Override
  public void close() {
    OPEN.remove(this);
    tree.removeListener(closer);
    try {
      server.close();
      for (Socket socket : connections) {
        socket.close();
      }
    } catch (IOException e) {
      reporter.report("listener: cannot close", e);
    }
    long start = System.nanoTime();
    for (Worker worker : workers) {
      if (!worker.isCurrentThread()) {
        worker.joinNanos(CLOSE_WAIT_NANOS - (System.nanoTime() - start));
      }
    }
  }

  /** The options of a listener. */
  public static final class Builder {
    private final int port;
    private InetAddress address = InetAddress.getLoopbackAddress();
    private @Nullable LoggerTree tree;
    private @Nullable Verifier verifier;
    private boolean acceptWholeConfigs;

    private Builder(int port) {
      this.port = port;
    }

    /** Sets the tree to configure, in place of the default one. */
    public Builder tree(LoggerTree tree) {
      this.tree = Objects.requireNonNull(tree, "tree");
      return this;
    }

    /** Has every message checked. One that passes may be a whole config. */
    public Builder verifier(Verifier verifier) {
      this.verifier = Objects.requireNonNull(verifier, "verifier");
      return this;
    }

    /**
     * With true, whole configs are accepted even with no verifier, as in Python. Any local user can
     * then have this process write to files and send its records elsewhere.
     */
    public Builder acceptWholeConfigs(boolean accept) {
      this.acceptWholeConfigs = accept;
      return this;
    }

    /** Sets the address to listen on. Any but loopback needs a verifier. */
    public Builder bind(InetAddress address) {
      this.address = Objects.requireNonNull(address, "address");
      return this;
    }

    /**
     * Binds the port and starts listening, on a daemon thread.
     *
     * @throws IOException if the port cannot be bound
     * @throws IllegalStateException if the address is not loopback and there is no verifier
     */
    public ConfigListener start() throws IOException {
      if (!address.isLoopbackAddress() && verifier == null) {
        throw new IllegalStateException("a listener beyond loopback needs a verifier");
      }
      ConfigListener listener = new ConfigListener(this);
      OPEN.add(listener);
      listener.workers.add(Background.start("config-listener", listener::accept));
      listener.tree.addListener(listener.closer);
      return listener;
    }
  }
}
