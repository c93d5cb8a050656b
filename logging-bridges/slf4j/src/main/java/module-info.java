/** Sends SLF4J's calls to Cordwood. */
module dev.cordwood.bridge.slf4j {
  requires static org.jspecify;
  requires dev.cordwood;
  requires transitive org.slf4j;

  // SLF4J replays the calls made during its own start-up by reflection.
  exports dev.cordwood.bridge.slf4j to
      org.slf4j;

  provides org.slf4j.spi.SLF4JServiceProvider with
      dev.cordwood.bridge.slf4j.CordwoodServiceProvider;
}
