package dev.cordwood.handler.syslog;

import dev.cordwood.handler.delivery.internal.BadOption;
import dev.cordwood.handler.delivery.internal.DatagramTransport;
import dev.cordwood.handler.delivery.internal.DeliverySettings;
import dev.cordwood.handler.delivery.internal.Endpoint;
import dev.cordwood.handler.delivery.internal.StreamTransport;
import dev.cordwood.handler.delivery.internal.Transport;
import dev.cordwood.handler.syslog.internal.SyslogOptions;
import dev.cordwood.handler.syslog.internal.UnixDatagrams;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Where messages go and how they travel, with the defaults that follow from that. */
final class Destination {
  /** The options that pick a transport. Either the endpoint or the socket file is set. */
  static final class Settings {
    @Nullable Endpoint endpoint;
    @Nullable Path socketFile;
    @Nullable SocketType socktype;
    @Nullable Framing framing;
    @Nullable Boolean appendNul;
  }

  private final Settings given;
  private final DeliverySettings delivery;
  private final Rfc rfc;
  private final boolean stream;
  private final boolean appendNul;

  /** Refuses options that contradict each other. Opens nothing. */
  Destination(Settings given, DeliverySettings delivery, Rfc rfc) {
    this.given = given;
    this.delivery = delivery;
    this.rfc = rfc;
    stream = given.socktype == SocketType.STREAM || delivery.tls.isOn();
    appendNul = given.appendNul != null ? given.appendNul : rfc == Rfc.NONE && !stream;
    if (isLocal()) {
      StreamTransport.refuseTls(delivery);
    }
    if (stream && given.socktype == SocketType.DGRAM) {
      throw new BadOption("socktype", "must be stream for TLS");
    }
    if (!stream && given.framing != null) {
      throw new BadOption("framing", "applies only to a stream; set socktype to stream");
    }
    if (appendNul && given.framing != null && given.framing != Framing.NUL) {
      throw new BadOption("append_nul", "contradicts framing; remove one of them");
    }
    if (isLocal() && !stream) {
      UnixDatagrams.find();
    }
  }

  boolean isLocal() {
    return given.socketFile != null;
  }

  Wire wire() {
    if (given.framing != null) {
      return Wire.valueOf(given.framing.name());
    } else if (isLocal() || (stream && appendNul)) {
      return Wire.NUL;
    }
    return stream ? Wire.OCTETS : appendNul ? Wire.NUL_DATAGRAMS : Wire.DATAGRAMS;
  }

  int defaultLength() {
    if (isLocal()) {
      return SyslogOptions.localLength();
    } else if (stream || rfc == Rfc.NONE) {
      return SyslogOptions.RSYSLOG_LENGTH;
    }
    // RFC 3164's limit, and the size that RFC 5426 asks every receiver to take.
    return rfc == Rfc.RFC_3164 ? 1024 : 2048;
  }

  int longestPossible() {
    return stream || isLocal() ? Integer.MAX_VALUE : DatagramTransport.MAX_BYTES;
  }

  Transport transport() {
    Path file = given.socketFile;
    if (file == null) {
      Endpoint endpoint = Objects.requireNonNull(given.endpoint);
      return stream ? StreamTransport.tcp(endpoint, delivery) : new DatagramTransport(endpoint);
    }
    if (stream) {
      return StreamTransport.unix(file, delivery);
    }
    Transport fallback = given.socktype == null ? StreamTransport.unix(file, delivery) : null;
    return UnixDatagrams.find().transport(file, appendNul, fallback);
  }
}
