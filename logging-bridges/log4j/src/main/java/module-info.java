/** Replaces log4j-core: serves the Log4j API, and reads Log4j 2's config files. */
module dev.cordwood.bridge.log4j {
  requires static org.jspecify;
  requires java.xml;
  requires dev.cordwood;
  requires dev.cordwood.bridge.pattern;
  requires dev.cordwood.config;
  requires dev.cordwood.filter;
  requires dev.cordwood.handler.file;
  requires dev.cordwood.handler.memory;
  requires transitive org.apache.logging.log4j;
  // With this, naming this one module to jlink is enough for SLF4J's calls too.
  requires dev.cordwood.bridge.slf4j;

  provides org.apache.logging.log4j.spi.Provider with
      dev.cordwood.bridge.log4j.api.CordwoodProvider;
  provides dev.cordwood.spi.ContextProvider with
      dev.cordwood.bridge.log4j.api.ContextStack;
  provides dev.cordwood.config.format.ConfigFormat with
      dev.cordwood.bridge.log4j.config.Log4jFormat;
  provides dev.cordwood.spi.HandlerFactory with
      dev.cordwood.bridge.log4j.layout.ForwardFactory;
  provides dev.cordwood.spi.FormatterFactory with
      dev.cordwood.bridge.log4j.layout.JsonFactory,
      dev.cordwood.bridge.log4j.layout.SelectorFactory;
}
