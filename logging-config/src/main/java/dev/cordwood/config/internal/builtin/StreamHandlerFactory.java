package dev.cordwood.config.internal.builtin;

import static dev.cordwood.internal.io.FileOptions.TERMINATOR;

import dev.cordwood.Handler;
import dev.cordwood.StreamHandler;
import dev.cordwood.spi.HandlerFactory;
import dev.cordwood.spi.Option;
import dev.cordwood.spi.Options;
import java.io.OutputStream;
import java.util.List;

/** Declares {@link StreamHandler}. */
public final class StreamHandlerFactory implements HandlerFactory {
  private static final Option<OutputStream> STREAM =
      Option.object(
          "stream", OutputStream.class, "`ext://sys.stderr` (the default) or `ext://sys.stdout`.");

  /** For the service loader. */
  public StreamHandlerFactory() {}

  @Override
  public List<String> names() {
    return List.of("logging.StreamHandler", "dev.cordwood.StreamHandler");
  }

  @Override
  public List<Option<?>> options() {
    return List.of(STREAM, TERMINATOR);
  }

  @Override
  public List<Option<?>> positional() {
    return List.of(STREAM);
  }

  @Override
  public Handler create(Options options) {
    OutputStream stream = options.find(STREAM);
    return StreamHandler.builder().stream(stream != null ? stream : System.err)
        .terminator(options.get(TERMINATOR))
        .build();
  }
}
