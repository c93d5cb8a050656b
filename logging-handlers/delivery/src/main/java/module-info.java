/** The queue, retries and spool under every network handler. */
@SuppressWarnings("module") // The modules that share the internals are built after this one.
module dev.cordwood.handler.delivery {
  requires static org.jspecify;
  requires transitive dev.cordwood;

  exports dev.cordwood.handler.delivery;
  exports dev.cordwood.handler.delivery.internal to
      dev.cordwood.handler.socket,
      dev.cordwood.handler.http,
      dev.cordwood.handler.smtp,
      dev.cordwood.handler.syslog,
      dev.cordwood.handler.kafka,
      dev.cordwood.syslog,
      dev.cordwood.cli;
}
