/** Print-style logging for scripts, and numbered flow traces. */
module dev.cordwood.console {
  requires static org.jspecify;
  requires transitive dev.cordwood;

  exports dev.cordwood.console;
}
