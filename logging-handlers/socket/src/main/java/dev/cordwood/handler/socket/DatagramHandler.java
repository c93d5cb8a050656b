package dev.cordwood.handler.socket;

import dev.cordwood.Formatter;
import dev.cordwood.LogBuffer;
import dev.cordwood.LogRecord;
import dev.cordwood.handler.delivery.DeliveringHandler;
import dev.cordwood.handler.delivery.DeliveryBuilder;
import dev.cordwood.handler.delivery.Endpoint;
import dev.cordwood.handler.delivery.LengthPrefix;
import dev.cordwood.handler.delivery.Transport;
import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Sends each record in one UDP datagram: Python's {@code DatagramHandler}, behind a queue.
 *
 * <p>A record counts as delivered once it is sent. The network, or a busy receiver, may lose it
 * unnoticed.
 */
public final class DatagramHandler extends DeliveringHandler {
  /** The most that UDP over IPv4 can carry. */
  static final int MAX_BYTES = 65_507;

  private final Wire wire;
  private final boolean caller;
  private final int maxLength;

  /** What the token leaves of {@link #maxLength}. */
  private final int room;

  private DatagramHandler(Builder builder, CollectorToken token) {
    super(
        builder,
        "udp-" + WireEncoder.spoolFormat(builder.wire),
        Transport.datagrams(builder.endpoint, token::addTo));
    wire = builder.wire;
    caller = builder.caller;
    WireEncoder.rehearse(wire);
    maxLength = builder.maxLength;
    room = maxLength - token.length();
  }

  /** Starts a handler for a UDP port. The host need not resolve yet. */
  public static Builder builder(String host, int port) {
    return new Builder(Endpoint.of("host", host, "port", port));
  }

  @Override
  protected void encode(LogRecord record, LogBuffer out) throws IOException {
    int start = LengthPrefix.begin(out);
    if (!encodeAt(start, record, out)) {
      LogRecord cut = new Shortener(record).toFit(room, copy -> encodeAt(start, copy, out));
      if (cut == null || !encodeAt(start, cut, out)) {
        throw new IOException("even cut short, it is longer than maxLength, " + maxLength);
      }
      ledger().truncated(1);
    }
    LengthPrefix.end(out, start);
  }

  /** Returns whether it fits. */
  private boolean encodeAt(int start, LogRecord record, LogBuffer out) {
    out.truncate(start);
    WireEncoder.write(lineFormatter(), record, out);
    return out.size() - start <= room;
  }

  @Override
  protected boolean needsCaller() {
    Formatter lines = lineFormatter();
    return lines == null ? caller : lines.needsCaller();
  }

  private @Nullable Formatter lineFormatter() {
    return wire == Wire.PICKLE ? null : wire == Wire.JSON ? jsonFormatter(caller) : formatter();
  }

  @Override
  protected boolean needsPreciseTime() {
    return wire == Wire.PICKLE || (wire == Wire.JSON && !formatter().writesJson());
  }

  /** Collects a {@link DatagramHandler}'s options. */
  public static final class Builder extends DeliveryBuilder<Builder> {
    private final Endpoint endpoint;
    private int maxLength = MAX_BYTES;
    private Wire wire = Wire.PICKLE;
    private boolean caller = true;
    private @Nullable String token;

    private Builder(Endpoint endpoint) {
      this.endpoint = endpoint;
    }

    /**
     * Sets the largest datagram, from 1,024 bytes to the default, 65,507. A longer record has its
     * texts cut, gets the field {@code truncated}, and is counted.
     */
    public Builder maxLength(int bytes) {
      requireInRange("maxLength", bytes, 1024, MAX_BYTES);
      maxLength = bytes;
      return this;
    }

    /** Sets the format on the wire. */
    public Builder wire(Wire wire) {
      this.wire = Objects.requireNonNull(wire, "wire");
      return this;
    }

    /** With false, the caller's file, line and method are not looked for, which is much faster. */
    public Builder caller(boolean caller) {
      this.caller = caller;
      return this;
    }

    /**
     * Sets the token that a Cordwood collector asks for. It is added to each datagram as that is
     * sent.
     */
    public Builder token(String token) {
      this.token = Objects.requireNonNull(token, "token");
      return this;
    }

    @Override
    protected void validate() {
      CollectorToken.check(wire, token);
    }

    /** Creates the handler. */
    public DatagramHandler build() {
      return started(configure(new DatagramHandler(this, new CollectorToken(wire, token))));
    }
  }
}
