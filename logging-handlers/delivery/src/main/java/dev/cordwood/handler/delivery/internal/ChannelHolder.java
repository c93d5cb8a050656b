package dev.cordwood.handler.delivery.internal;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.net.StandardSocketOptions;
import java.nio.channels.Channel;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A transport's current channel, where another thread can close it. */
public final class ChannelHolder {
  /** What the kernel holds is lost if the server dies, and hides a stall, so it gets little. */
  private static final int SEND_BUFFER_BYTES = 128 * 1024;

  private volatile @Nullable Channel current;

  public ChannelHolder() {}

  /** Looks the host up, and holds a TCP connection to the first of its addresses that answers. */
  public SocketChannel dial(Endpoint endpoint, Duration timeout) throws IOException {
    List<InetSocketAddress> addresses = endpoint.resolve();
    int millisEach = (int) Math.max(1, timeout.toMillis() / addresses.size());
    for (int i = 0; ; i++) {
      SocketChannel tcp = hold(SocketChannel.open());
      try {
        tcp.setOption(StandardSocketOptions.TCP_NODELAY, true);
        tcp.setOption(StandardSocketOptions.SO_KEEPALIVE, true);
        tcp.setOption(StandardSocketOptions.SO_SNDBUF, SEND_BUFFER_BYTES);
        tcp.socket().connect(addresses.get(i), millisEach);
        refuseSelf(tcp.getLocalAddress(), tcp.getRemoteAddress());
        return tcp;
      } catch (IOException e) {
        if (i == addresses.size() - 1) {
          throw e;
        }
      }
    }
  }

  /** A socket reaches itself when the port of a dead local server is picked as its own. */
  static void refuseSelf(SocketAddress local, SocketAddress remote) throws IOException {
    if (local.equals(remote)) {
      throw new IOException("connected to itself: nothing listens on the port");
    }
  }

  /** Closes the last channel, and holds this one. */
  <C extends Channel> C hold(C channel) {
    close();
    current = channel;
    return channel;
  }

  public void close() {
    Channel channel = current;
    try {
      if (channel != null) {
        channel.close();
      }
    } catch (IOException alreadyBroken) {
      // The descriptor is released all the same.
    }
  }
}
