/** The cordwood command. */
module dev.cordwood.cli {
  requires dev.cordwood.collector;
  requires dev.cordwood.config;
  requires info.picocli;
  requires static org.jspecify;

  opens dev.cordwood.cli to
      info.picocli;
}
