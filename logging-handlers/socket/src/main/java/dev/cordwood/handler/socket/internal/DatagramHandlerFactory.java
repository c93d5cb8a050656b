package dev.cordwood.handler.socket.internal;

import static dev.cordwood.handler.socket.internal.SocketHandlerFactory.CALLER;
import static dev.cordwood.handler.socket.internal.SocketHandlerFactory.TOKEN;
import static dev.cordwood.handler.socket.internal.SocketHandlerFactory.WIRE;

import dev.cordwood.Handler;
import dev.cordwood.handler.delivery.DeliveryFactory;
import dev.cordwood.handler.socket.DatagramHandler;
import dev.cordwood.spi.Option;
import dev.cordwood.spi.Options;
import java.util.List;

/** Declares {@link DatagramHandler}. */
public final class DatagramHandlerFactory extends DeliveryFactory<DatagramHandler.Builder> {
  private static final Option<String> HOST = Option.text("host", "The host.").required();
  private static final Option<Integer> PORT =
      Option.integer("port", "The UDP port. Java has no Unix datagram sockets.").required();
  private static final Option<Long> MAX_LENGTH =
      Option.size("maxLength", "The largest datagram. A longer record is cut, marked and counted.")
          .withDefault(65_507L);

  /** For the service loader. */
  public DatagramHandlerFactory() {}

  @Override
  public List<String> names() {
    return List.of(
        "logging.handlers.DatagramHandler", "dev.cordwood.handler.socket.DatagramHandler");
  }

  @Override
  public List<Option<?>> options() {
    return withQueueOptions(HOST, PORT, WIRE, MAX_LENGTH, CALLER, TOKEN);
  }

  @Override
  public List<Option<?>> positional() {
    return List.of(HOST, PORT);
  }

  @Override
  protected DatagramHandler.Builder builder(Options options) {
    DatagramHandler.Builder builder = DatagramHandler.builder(options.get(HOST), options.get(PORT));
    options.ifSet(TOKEN, builder::token);
    return builder
        .maxLength((int) Math.min(Integer.MAX_VALUE, options.get(MAX_LENGTH)))
        .wire(options.get(WIRE))
        .caller(options.get(CALLER));
  }

  @Override
  protected Handler build(DatagramHandler.Builder builder) {
    return builder.build();
  }
}
