/** Takes the place of logback-classic: reads logback.xml, and brings the modules that it needs. */
module dev.cordwood.bridge.logback {
  requires static org.jspecify;
  requires java.xml;
  requires dev.cordwood.bridge.pattern;
  requires dev.cordwood.config;
  // With these, naming this one module to jlink is enough for the console and files.
  requires dev.cordwood.bridge.slf4j;
  requires dev.cordwood.filter;
  requires dev.cordwood.handler.file;
  requires dev.cordwood.handler.memory;

  provides dev.cordwood.config.format.ConfigFormat with
      dev.cordwood.bridge.logback.LogbackFormat,
      dev.cordwood.bridge.logback.DefaultConsole;
  provides dev.cordwood.spi.FilterFactory with
      dev.cordwood.bridge.logback.DuplicateFilterFactory;
}
