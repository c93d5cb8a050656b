// The test suite that every handler passes. It is open so that JUnit can call its tests.
open module dev.cordwood.handler.contract {
  requires static org.jspecify;
  requires transitive dev.cordwood;
  requires transitive org.junit.jupiter.api;

  exports dev.cordwood.handler.contract;
}
