/** The queue, retries, spool and connections under every network handler, ours or anyone's. */
@SuppressWarnings("module") // The command is built after this module.
module dev.cordwood.handler.delivery {
  requires static org.jspecify;
  requires transitive dev.cordwood;

  exports dev.cordwood.handler.delivery;
  exports dev.cordwood.handler.delivery.internal.tls to
      dev.cordwood.cli;
}
