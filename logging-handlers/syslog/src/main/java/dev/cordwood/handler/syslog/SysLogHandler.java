package dev.cordwood.handler.syslog;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cordwood.Level;
import dev.cordwood.LogBuffer;
import dev.cordwood.LogRecord;
import dev.cordwood.handler.delivery.DeliveringHandler;
import dev.cordwood.handler.delivery.Endpoint;
import dev.cordwood.handler.delivery.TlsBuilder;
import dev.cordwood.handler.delivery.Transport;
import dev.cordwood.handler.syslog.internal.Splitter;
import dev.cordwood.spi.OptionException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Sends records to a syslog daemon over UDP, TCP, TLS, RELP or a Unix socket. By default a datagram
 * is what Python's handler sends. A message that is too long is sent in numbered parts.
 */
public final class SysLogHandler extends DeliveringHandler {
  private final MessageEncoder encoder;
  private final Wire wire;
  private final Rfc rfc;
  private final Function<? super LogRecord, Priority> priorityMap;

  private SysLogHandler(
      Builder builder, Destination destination, MessageEncoder encoder, Transport transport) {
    super(builder, destination.wire().format(), transport);
    this.encoder = encoder;
    rfc = builder.header.rfc;
    wire = destination.wire();
    priorityMap = builder.priorityMap;
    rehearse();
  }

  /**
   * Encodes a sample, without running any of the user's code. A class whose first use meets a full
   * heap or stack stays broken for good.
   */
  private void rehearse() {
    LogRecord sample = LogRecord.builder("", Level.INFO).field("ratio", 0.5).build();
    Splitter.Parts parts = encoder.encode(sample, Priority.INFO, "two\nlines".getBytes(UTF_8));
    wire.write(parts.texts().get(0), LogBuffer.create());
  }

  /** Starts a handler for a daemon on the network, over UDP unless told otherwise. */
  public static Builder builder(String host, int port) {
    Builder builder = new Builder();
    builder.route.endpoint = Endpoint.of("address", host, "address", port);
    return builder;
  }

  /**
   * Starts a handler for a Unix socket such as {@code /dev/log}. Unless its {@link
   * Builder#socktype} is {@link SocketType#STREAM}, this needs logging-syslog-native.
   */
  public static Builder builder(Path socketFile) {
    Builder builder = new Builder();
    builder.route.socketFile = Objects.requireNonNull(socketFile, "socketFile");
    return builder;
  }

  @Override
  protected void encode(LogRecord record, LogBuffer out) {
    formatter().format(record, out);
    Splitter.Parts messages = encoder.encode(record, priorityMap.apply(record), out.toByteArray());
    out.truncate(0);
    for (byte[] message : messages.texts()) {
      wire.write(message, out);
    }
    if (messages.truncated()) {
      ledger().truncated(1);
    }
  }

  @Override
  protected boolean needsPreciseTime() {
    return rfc == Rfc.RFC_5424;
  }

  /** Collects a {@link SysLogHandler}'s options. */
  public static final class Builder extends TlsBuilder<Builder> {
    private final Destination.Settings route = new Destination.Settings();
    private final Header.Settings header = new Header.Settings();
    private Function<? super LogRecord, Priority> priorityMap =
        record -> Priority.nearest(record.level());
    private @Nullable Integer maxLength;
    private Oversize oversize = Oversize.SPLIT;
    private @Nullable Multiline multiline;

    private Builder() {}

    /** Sets the facility: {@link Facility#USER} by default. */
    public Builder facility(Facility facility) {
      if (facility == Facility.LAUNCHD) {
        throw new OptionException("facility", "must have a code from 0 to 23, and launchd's is 24");
      }
      header.facility = Objects.requireNonNull(facility, "facility");
      return this;
    }

    /**
     * Chooses datagrams or a stream. By default a host gets UDP, or TCP if TLS is on; a Unix socket
     * is tried with datagrams and then as a stream.
     */
    public Builder socktype(SocketType socktype) {
      route.socktype = socktype;
      return this;
    }

    /**
     * Sets the program's name. With {@link Rfc#NONE} it comes before each text just as it is given,
     * as in Python, so end it with {@code ": "}. The other headers default to the name of the main
     * jar or class.
     */
    public Builder ident(String ident) {
      header.ident = ident;
      return this;
    }

    /** Sets whether a NUL ends each message: by default, only a datagram of {@link Rfc#NONE}. */
    public Builder appendNul(boolean appendNul) {
      route.appendNul = appendNul;
      return this;
    }

    /** Chooses each record's priority, in place of {@link Priority#nearest}. */
    public Builder priorityMap(Function<? super LogRecord, Priority> priorityMap) {
      this.priorityMap = Objects.requireNonNull(priorityMap, "priorityMap");
      return this;
    }

    /** Sets the header: Python's by default. */
    public Builder rfc(Rfc rfc) {
      header.rfc = Objects.requireNonNull(rfc, "rfc");
      return this;
    }

    /**
     * With true, speaks RELP over TCP or TLS. A record then counts as delivered only once the
     * daemon has acknowledged it.
     */
    public Builder relp(boolean relp) {
      route.relp = relp;
      return this;
    }

    /**
     * Sets how many RELP messages may await their answers: 128 by default. It bounds how many are
     * sent again when a connection breaks.
     */
    public Builder window(int messages) {
      route.window = (int) requireInRange("window", messages, 1, RelpProtocol.MAX_WINDOW);
      return this;
    }

    /** Sets how a stream separates messages. */
    public Builder framing(Framing framing) {
      route.framing = framing;
      return this;
    }

    /**
     * Sets the most bytes of a message with its header, a control character counting as four. The
     * default is 8000, but over UDP 1024 for RFC 3164 and 2048 for RFC 5424.
     */
    public Builder maxLength(int maxLength) {
      this.maxLength = maxLength;
      return this;
    }

    /** Sets what becomes of a longer message: it is split by default. */
    public Builder oversize(Oversize oversize) {
      this.oversize = Objects.requireNonNull(oversize, "oversize");
      return this;
    }

    /**
     * Sets what becomes of a message of several lines. By default it is kept whole, except where a
     * line feed is not allowed: with RFC 3164, and with {@link Framing#NEWLINE}.
     */
    public Builder multiline(Multiline multiline) {
      this.multiline = multiline;
      return this;
    }

    /** Sets the host's name in an RFC's header: this machine's by default. */
    public Builder hostname(String hostname) {
      header.hostname = hostname;
      return this;
    }

    /** Sets RFC 5424's MSGID, which is absent by default. */
    public Builder msgid(String msgid) {
      header.msgid = msgid;
      return this;
    }

    /** Sets the id of RFC 5424's structured data: {@code extras@32473} by default. */
    public Builder sdId(String sdId) {
      header.sdId = sdId;
      return this;
    }

    /** With true, starts the text of an RFC 5424 message with a byte-order mark. */
    public Builder bom(boolean bom) {
      header.bom = bom;
      return this;
    }

    /**
     * Creates the handler. It connects when the first record comes.
     *
     * @throws IllegalArgumentException if an option is unusable, or needs logging-syslog-native
     * @throws UnsupportedOperationException if the system has no Unix datagram sockets
     */
    public SysLogHandler build() {
      Destination destination = destination();
      MessageEncoder encoder = encoder(destination);
      Transport transport = destination.transport(this::connectionTo);
      return started(configure(new SysLogHandler(this, destination, encoder, transport)));
    }

    @Override
    protected void validate() {
      encoder(destination());
    }

    private Destination destination() {
      return new Destination(route, isSecure(), header.rfc);
    }

    private MessageEncoder encoder(Destination destination) {
      Header head = new Header(header, destination.isLocal());
      Wire wire = destination.wire();
      int length = maxLength != null ? maxLength : destination.defaultLength();
      Splitter.checkMaxLength(length, head.longest() + wire.terminator);
      if (length > destination.longestPossible()) {
        throw new OptionException(
            "maxLength",
            "can be "
                + destination.longestPossible()
                + " at most over "
                + (route.relp ? "RELP" : "UDP"));
      }
      if (wire == Wire.NEWLINE && multiline == Multiline.KEEP) {
        throw new OptionException(
            "multiline", "must be split, since a line feed would end the message");
      }
      boolean oneLine = wire == Wire.NEWLINE || header.rfc == Rfc.RFC_3164;
      Multiline lines = multiline != null ? multiline : oneLine ? Multiline.SPLIT : Multiline.KEEP;
      return new MessageEncoder(head, new Splitter(oversize, lines), length - wire.terminator);
    }
  }
}
