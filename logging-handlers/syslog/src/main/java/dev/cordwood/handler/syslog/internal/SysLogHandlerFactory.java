package dev.cordwood.handler.syslog.internal;

import static dev.cordwood.handler.syslog.internal.SyslogOptions.FACILITY;
import static dev.cordwood.handler.syslog.internal.SyslogOptions.OVERSIZE;
import static dev.cordwood.handler.syslog.internal.SyslogOptions.PRIORITY_MAP;

import dev.cordwood.Handler;
import dev.cordwood.handler.delivery.DeliveryFactory;
import dev.cordwood.handler.delivery.Endpoint;
import dev.cordwood.handler.syslog.Framing;
import dev.cordwood.handler.syslog.Multiline;
import dev.cordwood.handler.syslog.Rfc;
import dev.cordwood.handler.syslog.SocketType;
import dev.cordwood.handler.syslog.SysLogHandler;
import dev.cordwood.spi.Option;
import dev.cordwood.spi.Options;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Declares {@link SysLogHandler}. */
public final class SysLogHandlerFactory extends DeliveryFactory<SysLogHandler.Builder> {
  private static final int PLAIN_PORT = 514;
  private static final int TLS_PORT = 6514;
  private static final int RELP_PORT = 2514;

  private static final Option<Object> ADDRESS =
      Option.object(
          "address",
          Object.class,
          "`[host, port]`, `host:port`, or the path of a Unix socket such as"
              + " `/dev/log`. The default is localhost on port 514; with TLS the port is 6514,"
              + " and with RELP 2514.");
  private static final Option<Object> SOCKTYPE =
      Option.object(
          "socktype",
          Object.class,
          "`dgram` (`udp`), `stream` (`tcp`), or Python's constant. By default a host"
              + " is reached over UDP, and for a Unix socket both types are tried.");
  private static final Option<String> IDENT =
      Option.text(
          "ident",
          "The program's name. With `rfc: none` it is put before the text as it is, so end it with"
              + " a colon and a space.");
  private static final Option<Boolean> APPEND_NUL =
      Option.bool(
              "append_nul",
              "End each message with NUL. By default this is done only for datagrams with"
                  + " `rfc: none`.")
          .withAliases("appendNul");
  private static final Option<Rfc> RFC =
      Option.choice(
              "rfc",
              Rfc.class,
              "Which RFC's header a message gets. `none` sends only the priority before the"
                  + " text, as Python does.")
          .withDefault(Rfc.NONE);
  private static final Option<Framing> FRAMING =
      Option.choice(
          "framing",
          Framing.class,
          "How a stream separates messages: by default `octets`, or `nul` on a Unix socket.");
  private static final Option<Long> MAX_LENGTH =
      Option.size(
          "maxLength",
          "The most bytes in a message, including its header. The default is 8000,"
              + " except over UDP, where it is 1024 with `rfc: 3164` and 2048 with `rfc:"
              + " 5424`.");
  private static final Option<Multiline> MULTILINE =
      Option.choice(
          "multiline",
          Multiline.class,
          "`split` sends each line of a record as a message of its own. That is the"
              + " default only with `rfc: 3164` or `framing: newline`.");
  private static final Option<String> HOSTNAME =
      Option.text("hostname", "The host in an RFC's header: by default this machine's name.");
  private static final Option<String> MSGID = Option.text("msgid", "RFC 5424's MSGID.");
  private static final Option<String> SD_ID =
      Option.text("sdId", "The id of RFC 5424's structured data: by default `extras@32473`.");
  private static final Option<Boolean> BOM =
      Option.bool("bom", "Start the text of an RFC 5424 message with a byte-order mark.")
          .withDefault(false);

  private static final Option<Boolean> RELP =
      Option.bool("relp", "Speak RELP, in which the daemon acknowledges each message.")
          .withDefault(false);
  private static final Option<Integer> WINDOW =
      Option.integer(
          "window",
          "How many RELP messages may be sent and not yet acknowledged. The default is" + " 128.");

  /** For the service loader. */
  public SysLogHandlerFactory() {}

  @Override
  public List<String> names() {
    return List.of("logging.handlers.SysLogHandler", "dev.cordwood.handler.syslog.SysLogHandler");
  }

  @Override
  public List<Option<?>> options() {
    return withTlsAndQueueOptions(
        ADDRESS,
        FACILITY,
        SOCKTYPE,
        IDENT,
        APPEND_NUL,
        PRIORITY_MAP,
        RFC,
        FRAMING,
        MAX_LENGTH,
        OVERSIZE,
        MULTILINE,
        HOSTNAME,
        MSGID,
        SD_ID,
        BOM,
        RELP,
        WINDOW);
  }

  @Override
  public List<Option<?>> positional() {
    return List.of(ADDRESS, FACILITY, SOCKTYPE);
  }

  @Override
  protected SysLogHandler.Builder builder(Options options) {
    SysLogHandler.Builder builder =
        addressed(options)
            .facility(SyslogOptions.facility(options))
            .priorityMap(SyslogOptions.priorityMap(options))
            .rfc(options.get(RFC))
            .oversize(options.get(OVERSIZE))
            .bom(options.get(BOM))
            .relp(options.get(RELP));
    options.ifSet(WINDOW, builder::window);
    options.ifSet(SOCKTYPE, given -> builder.socktype(socketType(options)));
    options.ifSet(IDENT, builder::ident);
    options.ifSet(APPEND_NUL, builder::appendNul);
    options.ifSet(FRAMING, builder::framing);
    options.ifSet(MAX_LENGTH, bytes -> builder.maxLength(SyslogOptions.toInt(bytes)));
    options.ifSet(MULTILINE, builder::multiline);
    options.ifSet(HOSTNAME, builder::hostname);
    options.ifSet(MSGID, builder::msgid);
    options.ifSet(SD_ID, builder::sdId);
    return builder;
  }

  private SysLogHandler.Builder addressed(Options options) {
    Object address = options.isSet(ADDRESS) ? options.get(ADDRESS) : "localhost";
    if (address instanceof List<?> pair
        && pair.size() == 2
        && pair.get(0) instanceof String host
        && String.valueOf(pair.get(1)).matches("\\d{1,9}")) {
      return SysLogHandler.builder(host, Integer.parseInt(String.valueOf(pair.get(1))));
    }
    if (!(address instanceof String text) || text.contains("://") || text.indexOf(0) >= 0) {
      throw options.invalid(ADDRESS, "must be [host, port], host:port, or a Unix socket's path");
    }
    if (text.contains("/")) {
      return SysLogHandler.builder(Path.of(text));
    }
    boolean tls =
        Boolean.TRUE.equals(options.find(option("secure")))
            || Stream.of("caFile", "certFile", "context")
                .map(this::option)
                .anyMatch(options::isSet);
    int port = options.get(RELP) ? RELP_PORT : tls ? TLS_PORT : PLAIN_PORT;
    Endpoint endpoint = Endpoint.parse(ADDRESS.name(), text, port);
    return SysLogHandler.builder(endpoint.host(), endpoint.port());
  }

  private static SocketType socketType(Options options) {
    String given = options.get(SOCKTYPE).toString();
    return switch (given.toLowerCase(Locale.ROOT).replaceFirst("^(socket\\.)?sock_", "")) {
      case "1", "stream", "tcp" -> SocketType.STREAM;
      case "2", "dgram", "udp" -> SocketType.DGRAM;
      default -> throw options.invalid(SOCKTYPE, "must be dgram or stream, not '" + given + "'");
    };
  }

  @Override
  protected Handler build(SysLogHandler.Builder builder) {
    return builder.build();
  }
}
