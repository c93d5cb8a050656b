package dev.cordwood.handler.socket;

import dev.cordwood.LogBuffer;
import dev.cordwood.LogRecord;
import dev.cordwood.handler.delivery.DeliveringHandler;
import dev.cordwood.handler.delivery.TlsBuilder;
import dev.cordwood.handler.delivery.internal.DeliverySettings;
import dev.cordwood.handler.delivery.internal.Endpoint;
import dev.cordwood.handler.delivery.internal.StreamTransport;
import dev.cordwood.internal.text.Utf8Buffer;
import java.nio.file.Path;
import java.util.function.Function;

/**
 * Sends records over TCP, TLS or a Unix stream socket: Python's {@code SocketHandler}, behind a
 * queue. It connects at the first record, and again whenever the connection is lost.
 *
 * <p>The receiver acknowledges nothing, so a record counts as delivered once the operating system
 * has taken it. What a receiver has not read when it dies is lost unnoticed.
 */
public final class SocketHandler extends DeliveringHandler {
  private final WireEncoder encoder;

  private SocketHandler(Builder builder, DeliverySettings settings) {
    super(settings, builder.encoder.format(), builder.transport.apply(settings));
    encoder = builder.encoder;
  }

  /** Starts a handler for a TCP port. The host need not resolve yet. */
  public static Builder builder(String host, int port) {
    Endpoint endpoint = Endpoint.of("host", host, "port", port);
    return new Builder(settings -> StreamTransport.tcp(endpoint, settings));
  }

  /** Starts a handler for a Unix stream socket, which need not exist yet. */
  public static Builder builder(Path socketFile) {
    return new Builder(settings -> StreamTransport.unix(socketFile, settings));
  }

  @Override
  protected void encode(LogRecord record, LogBuffer buffer) {
    Utf8Buffer out = (Utf8Buffer) buffer;
    encoder.encode(this, record, out);
  }

  @Override
  protected boolean needsCaller() {
    return encoder.needsCaller(this);
  }

  /** Collects a {@link SocketHandler}'s options. */
  public static final class Builder extends TlsBuilder<Builder> {
    private final Function<DeliverySettings, StreamTransport> transport;
    private WireEncoder encoder = WireEncoder.DEFAULT;

    private Builder(Function<DeliverySettings, StreamTransport> transport) {
      super(new DeliverySettings());
      this.transport = transport;
    }

    /** Sets the format on the wire. */
    public Builder wire(Wire wire) {
      encoder = encoder.withWire(wire);
      return this;
    }

    /** With false, the caller's file, line and method are not looked for, which is much faster. */
    public Builder caller(boolean caller) {
      encoder = encoder.withCaller(caller);
      return this;
    }

    /** Sets the token that a Cordwood collector asks for. It is sent with each record. */
    public Builder token(String token) {
      encoder = encoder.withToken(token);
      return this;
    }

    /** Creates the handler. */
    public SocketHandler build() {
      return started(configure(new SocketHandler(this, DeliverySettings.of(this))));
    }
  }
}
