/** The cordwood command. */
module dev.cordwood.cli {
  requires dev.cordwood.collector;
  requires dev.cordwood.config;
  requires dev.cordwood.handler.delivery;
  requires dev.cordwood.handler.file;
  requires info.picocli;
  requires jdk.unsupported;
  requires static org.jspecify;

  opens dev.cordwood.cli to
      info.picocli;
}
