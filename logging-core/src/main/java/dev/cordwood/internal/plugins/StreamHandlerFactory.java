package dev.cordwood.internal.plugins;

import dev.cordwood.Handler;
import dev.cordwood.StreamHandler;
import dev.cordwood.spi.HandlerFactory;
import dev.cordwood.spi.Option;
import dev.cordwood.spi.Options;
import java.io.OutputStream;
import java.util.List;

/** Declares {@link StreamHandler}. */
public final class StreamHandlerFactory implements HandlerFactory {
  static final Option<String> TERMINATOR =
      Option.text("terminator", "What follows each record.").withDefault("\n");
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
