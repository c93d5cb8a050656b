package dev.cordwood.handler.socket.internal;

import static dev.cordwood.handler.delivery.internal.DeliveryOptions.CALLER;
import static dev.cordwood.handler.delivery.internal.DeliveryOptions.SECURE;
import static dev.cordwood.handler.delivery.internal.DeliveryOptions.ifSet;

import dev.cordwood.Handler;
import dev.cordwood.handler.delivery.internal.DeliveryFactory;
import dev.cordwood.handler.delivery.internal.DeliveryOptions;
import dev.cordwood.handler.delivery.internal.DeliverySettings;
import dev.cordwood.handler.delivery.internal.StreamTransport;
import dev.cordwood.handler.socket.SocketHandler;
import dev.cordwood.handler.socket.Wire;
import dev.cordwood.spi.Option;
import dev.cordwood.spi.Options;
import java.nio.file.Path;
import java.util.List;

/** Declares {@link SocketHandler}. */
public final class SocketHandlerFactory extends DeliveryFactory<SocketHandler.Builder> {
  static final Option<Wire> WIRE =
      Option.choice("wire", Wire.class, "Python's pickled dicts, or one JSON object a line.")
          .withDefault(Wire.PICKLE);
  static final Option<String> TOKEN =
      Option.text("token", "The token that a Cordwood collector asks for.").secret();

  private static final Option<String> HOST =
      Option.text("host", "The host; without a port, the path of a Unix socket.").required();
  private static final Option<Integer> PORT = Option.integer("port", "The TCP port.");

  /** For the service loader. */
  public SocketHandlerFactory() {}

  @Override
  public List<String> names() {
    return List.of("logging.handlers.SocketHandler", "dev.cordwood.handler.socket.SocketHandler");
  }

  @Override
  public List<Option<?>> options() {
    return DeliveryOptions.after(List.of(HOST, PORT, WIRE, CALLER, TOKEN, SECURE), true);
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
    SocketHandler.Builder builder =
        options.isSet(PORT)
            ? SocketHandler.builder(host, options.get(PORT))
            : SocketHandler.builder(Path.of(host));
    ifSet(options, TOKEN, builder::token);
    ifSet(options, SECURE, builder::secure);
    return builder.wire(options.get(WIRE)).caller(options.get(CALLER));
  }

  @Override
  protected void check(SocketHandler.Builder builder, Options options) {
    if (!options.isSet(PORT)) {
      StreamTransport.refuseTls(DeliverySettings.of(builder));
      if (options.get(HOST).matches("localhost|[\\d.]+")) {
        options.warn(HOST, "has no port, so it is taken for the path of a Unix socket");
      }
    }
  }

  @Override
  protected Handler build(SocketHandler.Builder builder) {
    return builder.build();
  }
}
