/** Python's logging model for Java. It depends on nothing but the base module. */
@SuppressWarnings("module") // The modules that share the internals are built after this one.
module dev.cordwood {
  requires static org.jspecify;

  exports dev.cordwood;
  exports dev.cordwood.spi;
  exports dev.cordwood.internal to
      dev.cordwood.config,
      dev.cordwood.cli,
      dev.cordwood.collector,
      dev.cordwood.handler.file,
      dev.cordwood.bridge.jdk,
      dev.cordwood.bridge.springboot;
  exports dev.cordwood.internal.text to
      dev.cordwood.config,
      dev.cordwood.collector,
      dev.cordwood.handler.file;
  exports dev.cordwood.internal.io to
      dev.cordwood.config,
      dev.cordwood.handler.file;

  uses dev.cordwood.spi.ContextProvider;
  uses dev.cordwood.internal.Configurator;
  uses dev.cordwood.internal.io.FileExtension.Provider;
}
