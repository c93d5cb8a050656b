/** A handler for the Windows event log. */
@SuppressWarnings("requires-automatic") // JNA's manifests fix its module names.
module dev.cordwood.handler.nteventlog {
  requires static org.jspecify;
  requires transitive dev.cordwood;
  requires com.sun.jna;
  requires com.sun.jna.platform;

  exports dev.cordwood.handler.nteventlog;

  provides dev.cordwood.spi.HandlerFactory with
      dev.cordwood.handler.nteventlog.internal.NTEventLogHandlerFactory;
}
