package dev.cordwood.handler.delivery.internal;

import java.io.IOException;
import java.nio.channels.Channel;
import org.jspecify.annotations.Nullable;

/** A transport's current channel, where another thread can close it. */
final class ChannelHolder {
  private volatile @Nullable Channel current;

  /** Closes the last channel, and holds this one. */
  <C extends Channel> C hold(C channel) {
    close();
    current = channel;
    return channel;
  }

  void close() {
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
