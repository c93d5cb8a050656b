// Captures records in JUnit Jupiter tests. It is open so that JUnit can create the extension.
open module dev.cordwood.bridge.junit {
  requires static org.jspecify;
  requires transitive dev.cordwood;
  requires transitive org.junit.jupiter.api;

  exports dev.cordwood.bridge.junit;
}
