/** Syslog over UDP, TCP, TLS and Unix sockets. */
@SuppressWarnings("module") // The native module is built after this one.
module dev.cordwood.handler.syslog {
  requires static org.jspecify;
  requires transitive dev.cordwood.handler.delivery;

  exports dev.cordwood.handler.syslog;
  exports dev.cordwood.handler.syslog.internal to
      dev.cordwood.syslog;

  uses dev.cordwood.handler.syslog.internal.UnixDatagrams;

  provides dev.cordwood.spi.HandlerFactory with
      dev.cordwood.handler.syslog.internal.SysLogHandlerFactory;
}
