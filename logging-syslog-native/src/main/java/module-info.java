/** The C library's syslog, Unix datagram sockets and the systemd journal. */
@SuppressWarnings("requires-automatic") // JNA's manifest fixes its module name.
module dev.cordwood.syslog {
  requires static org.jspecify;
  requires transitive dev.cordwood.handler.syslog;
  requires com.sun.jna;

  exports dev.cordwood.syslog;

  provides dev.cordwood.handler.syslog.internal.UnixDatagrams with
      dev.cordwood.syslog.internal.NativeUnixDatagrams;
  provides dev.cordwood.spi.HandlerFactory with
      dev.cordwood.syslog.internal.JournaldHandlerFactory,
      dev.cordwood.syslog.internal.LibcSyslogHandlerFactory;
}
