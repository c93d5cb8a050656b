package dev.cordwood.handler.delivery.internal;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.PortUnreachableException;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Sends records over UDP. An encoded record is one datagram or several, each written between {@link
 * Bytes#beginSized} and {@link Bytes#endSized}.
 *
 * <p>The socket is connected, so a host that answers "port unreachable" is noticed, and records are
 * then kept as in any outage. Nothing else that happens to a datagram can be known.
 */
public final class DatagramTransport implements Transport {
  /** The most that UDP over IPv4 can carry. */
  public static final int MAX_BYTES = 65_507;

  private final Endpoint endpoint;
  private final long lookupNanos;
  private final ChannelHolder holder = new ChannelHolder();
  private final ByteBuffer unwanted = ByteBuffer.allocate(1);
  private @Nullable DatagramChannel channel;
  private long lookedUp;

  /** Picks among the host's addresses; each failure moves on to the next. */
  private int choice;

  public DatagramTransport(Endpoint endpoint) {
    this(endpoint, Duration.ofSeconds(30));
  }

  DatagramTransport(Endpoint endpoint, Duration lookupInterval) {
    this.endpoint = endpoint;
    lookupNanos = lookupInterval.toNanos();
  }

  @Override
  public void send(Batch batch) throws IOException {
    try {
      DatagramChannel open = connected();
      while (batch.isWanted()) {
        sendNext(open, batch);
      }
    } catch (IOException e) {
      choice++;
      channel = null;
      holder.close();
      throw e instanceof PortUnreachableException
          ? new PortUnreachableException("nothing listens on the port")
          : e;
    }
  }

  private void sendNext(DatagramChannel open, Batch batch) throws IOException {
    byte[] bytes = batch.array();
    for (int at = batch.start(batch.next()); at < batch.end(batch.next()); ) {
      int length = Bytes.getInt(bytes, at);
      if (length > MAX_BYTES) {
        batch.refused(1, "lost a record that is too large for a datagram", null);
        return;
      }
      ByteBuffer datagram = ByteBuffer.wrap(bytes, at + Integer.BYTES, length);
      if (open.write(datagram) < length) {
        open.configureBlocking(true);
        open.write(datagram);
        open.configureBlocking(false);
      }
      at += Integer.BYTES + length;
    }
    open.read(unwanted.clear()); // Throws if the host has refused a datagram.
    batch.delivered(1);
  }

  private DatagramChannel connected() throws IOException {
    DatagramChannel open = channel != null && channel.isOpen() ? channel : null;
    if (open != null && System.nanoTime() - lookedUp < lookupNanos) {
      return open;
    }
    lookedUp = System.nanoTime();
    List<InetSocketAddress> addresses;
    try {
      addresses = endpoint.resolve();
    } catch (IOException e) {
      if (open == null) {
        throw e;
      }
      return open; // The name service is down; the host need not be.
    }
    if (open == null || !addresses.contains(open.getRemoteAddress())) {
      open = holder.hold(DatagramChannel.open());
      open.connect(addresses.get(Math.floorMod(choice, addresses.size())));
      ChannelHolder.refuseSelf(open.getLocalAddress(), open.getRemoteAddress());
      open.configureBlocking(false);
      channel = open;
    }
    return open;
  }

  @Override
  public void abort() {
    holder.close();
  }

  @Override
  public void close() {
    holder.close();
  }

  @Override
  public String toString() {
    return endpoint.toString();
  }
}
