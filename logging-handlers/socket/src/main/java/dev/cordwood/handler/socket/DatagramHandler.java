package dev.cordwood.handler.socket;

import dev.cordwood.LogBuffer;
import dev.cordwood.LogRecord;
import dev.cordwood.handler.delivery.DeliveringHandler;
import dev.cordwood.handler.delivery.DeliveryBuilder;
import dev.cordwood.handler.delivery.internal.Bytes;
import dev.cordwood.handler.delivery.internal.DatagramTransport;
import dev.cordwood.handler.delivery.internal.DeliverySettings;
import dev.cordwood.handler.delivery.internal.Endpoint;
import dev.cordwood.internal.text.Utf8Buffer;
import java.io.IOException;

/**
 * Sends each record in one UDP datagram: Python's {@code DatagramHandler}, behind a queue.
 *
 * <p>A record counts as delivered once it is sent. The network, or a busy receiver, may lose it
 * unnoticed.
 */
public final class DatagramHandler extends DeliveringHandler {
  private final WireEncoder encoder;
  private final int maxLength;

  private DatagramHandler(Builder builder) {
    super(
        DeliverySettings.of(builder),
        "udp-" + builder.encoder.format(),
        new DatagramTransport(builder.endpoint));
    encoder = builder.encoder;
    maxLength = builder.maxLength;
  }

  /** Starts a handler for a UDP port. The host need not resolve yet. */
  public static Builder builder(String host, int port) {
    return new Builder(Endpoint.of("host", host, "port", port));
  }

  @Override
  protected void encode(LogRecord record, LogBuffer buffer) throws IOException {
    Utf8Buffer out = (Utf8Buffer) buffer;
    int start = Bytes.beginSized(out);
    if (!encodeAt(start, record, out)) {
      LogRecord cut = new Shortener(record).toFit(maxLength, copy -> encodeAt(start, copy, out));
      if (cut == null || !encodeAt(start, cut, out)) {
        throw new IOException("even cut short, it is longer than maxLength, " + maxLength);
      }
      ledger().truncated(1);
    }
    Bytes.endSized(out, start);
  }

  /** Returns whether it fits. */
  private boolean encodeAt(int start, LogRecord record, Utf8Buffer out) {
    out.truncate(start);
    encoder.encode(this, record, out);
    return out.size() - start <= maxLength;
  }

  @Override
  protected boolean needsCaller() {
    return encoder.needsCaller(this);
  }

  /** Collects a {@link DatagramHandler}'s options. */
  public static final class Builder extends DeliveryBuilder<Builder> {
    private final Endpoint endpoint;
    private int maxLength = DatagramTransport.MAX_BYTES;
    private WireEncoder encoder = WireEncoder.DEFAULT;

    private Builder(Endpoint endpoint) {
      super(new DeliverySettings());
      this.endpoint = endpoint;
    }

    /**
     * Sets the largest datagram, from 1,024 bytes to the default, 65,507. A longer record has its
     * texts cut, gets the field {@code truncated}, and is counted.
     */
    public Builder maxLength(int bytes) {
      DeliverySettings.within("maxLength", bytes, 1024, DatagramTransport.MAX_BYTES);
      maxLength = bytes;
      return this;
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
    public DatagramHandler build() {
      return started(configure(new DatagramHandler(this)));
    }
  }
}
