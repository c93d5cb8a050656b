/** Rotating, timed and watched file handlers, and the crash journal. */
module dev.cordwood.handler.file {
  requires transitive dev.cordwood;
  requires static org.jspecify;

  exports dev.cordwood.handler.file;

  provides dev.cordwood.spi.HandlerFactory with
      dev.cordwood.handler.file.internal.RotatingFactory,
      dev.cordwood.handler.file.internal.TimedRotatingFactory,
      dev.cordwood.handler.file.internal.WatchedFactory;
  provides dev.cordwood.internal.io.FileExtension.Provider with
      dev.cordwood.handler.file.internal.FilePolicy;
}
