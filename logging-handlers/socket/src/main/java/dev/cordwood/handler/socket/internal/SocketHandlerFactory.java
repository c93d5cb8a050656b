package dev.cordwood.handler.socket.internal;

import dev.cordwood.Handler;
import dev.cordwood.handler.delivery.DeliveryFactory;
import dev.cordwood.handler.socket.SocketHandler;
import dev.cordwood.handler.socket.Wire;
import dev.cordwood.spi.Option;
import dev.cordwood.spi.Options;
import java.nio.file.Path;
import java.util.List;

/** Declares {@link SocketHandler}. */
public final class SocketHandlerFactory extends DeliveryFactory<SocketHandler.Builder> {
  static final Option<Wire> WIRE =
      Option.choice(
              "wire",
              Wire.class,
              "What is sent: Python's pickled dicts, one JSON object on each line, or the"
                  + " formatter's text.")
          .withDefault(Wire.PICKLE);
  static final Option<Boolean> CALLER =
      Option.bool("caller", "Send the caller's file, line and method. Finding them is slow.")
          .withDefault(true);
  static final Option<String> TOKEN =
      Option.text("token", "The token that a Cordwood collector asks for.").secret();

  private static final Option<String> HOST =
      Option.text("host", "The host. If `port` is left out, this is the path of a Unix socket.")
          .required();
  private static final Option<Integer> PORT = Option.integer("port", "The TCP port.");
  private static final Option<Boolean> APPEND_NUL =
      Option.bool(
              "append_nul",
              "End each record with NUL in place of a line feed. By default this is done"
                  + " only if the formatter writes GELF.")
          .withAliases("appendNul");

  /** For the service loader. */
  public SocketHandlerFactory() {}

  @Override
  public List<String> names() {
    return List.of("logging.handlers.SocketHandler", "dev.cordwood.handler.socket.SocketHandler");
  }

  @Override
  public List<Option<?>> options() {
    return withTlsAndQueueOptions(HOST, PORT, WIRE, CALLER, TOKEN, APPEND_NUL);
  }

  @Override
  public List<Option<?>> positional() {
    return List.of(HOST, PORT);
  }

  @Override
  protected SocketHandler.Builder builder(Options options) {
    String host = options.get(HOST);
    if (!options.isSet(PORT) && (host.isBlank() || host.matches("[^/\\\\]+:\\d+"))) {
      throw options.invalid(HOST, "must be a host, with port beside it, or a Unix socket's path");
    }
    if (!options.isSet(PORT) && host.matches("localhost|[\\d.]+")) {
      options.warn(HOST, "has no port, so it is taken for the path of a Unix socket");
    }
    SocketHandler.Builder builder =
        options.isSet(PORT)
            ? SocketHandler.builder(host, options.get(PORT))
            : SocketHandler.builder(Path.of(host));
    options.ifSet(TOKEN, builder::token);
    options.ifSet(APPEND_NUL, builder::appendNul);
    return builder.wire(options.get(WIRE)).caller(options.get(CALLER));
  }

  @Override
  protected Handler build(SocketHandler.Builder builder) {
    return builder.build();
  }
}
