/** Brings the JDK's logging APIs, standard streams and uncaught exceptions into Cordwood. */
module dev.cordwood.bridge.jdk {
  requires static org.jspecify;
  requires transitive dev.cordwood;
  requires transitive java.logging;
  requires java.management;

  exports dev.cordwood.bridge.jdk;

  provides java.lang.System.LoggerFinder with
      dev.cordwood.bridge.jdk.internal.SystemLoggerFinder;
}
