package dev.cordwood.config.internal.builtin;

import dev.cordwood.Handler;
import dev.cordwood.internal.Internals;
import dev.cordwood.internal.io.FileOptions;
import dev.cordwood.spi.HandlerFactory;
import dev.cordwood.spi.Option;
import dev.cordwood.spi.Options;
import java.io.IOException;
import java.util.List;

/** Declares {@link dev.cordwood.FileHandler}. */
public final class FileHandlerFactory implements HandlerFactory {

  /** For the service loader. */
  public FileHandlerFactory() {}

  @Override
  public List<String> names() {
    return List.of("logging.FileHandler", "dev.cordwood.FileHandler");
  }

  @Override
  public List<Option<?>> options() {
    return FileOptions.ALL;
  }

  @Override
  public List<Option<?>> positional() {
    return List.of(
        FileOptions.FILENAME,
        FileOptions.MODE,
        FileOptions.ENCODING,
        FileOptions.DELAY,
        FileOptions.ERRORS);
  }

  @Override
  public void validate(Options options) {
    FileOptions.read(options);
  }

  @Override
  public Handler create(Options options) throws IOException {
    return Internals.get().fileHandler(FileOptions.read(options), options);
  }
}
