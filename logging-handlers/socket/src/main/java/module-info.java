/** Handlers that send records over TCP, TLS, Unix sockets and UDP. */
module dev.cordwood.handler.socket {
  requires static org.jspecify;
  requires transitive dev.cordwood.handler.delivery;

  exports dev.cordwood.handler.socket;

  provides dev.cordwood.spi.HandlerFactory with
      dev.cordwood.handler.socket.internal.SocketHandlerFactory,
      dev.cordwood.handler.socket.internal.DatagramHandlerFactory;
}
