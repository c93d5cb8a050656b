package dev.cordwood.config.internal.builtin;

import static dev.cordwood.internal.io.FileOptions.TERMINATOR;

import dev.cordwood.Flush;
import dev.cordwood.Handler;
import dev.cordwood.StreamHandler;
import dev.cordwood.StreamHandler.Overflow;
import dev.cordwood.internal.io.FileOptions;
import dev.cordwood.spi.HandlerFactory;
import dev.cordwood.spi.Option;
import dev.cordwood.spi.Options;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.List;

/** Declares {@link StreamHandler}. */
public final class StreamHandlerFactory implements HandlerFactory {
  private static final Option<OutputStream> STREAM =
      Option.object(
          "stream", OutputStream.class, "`ext://sys.stderr` (the default) or `ext://sys.stdout`.");

  private static final Option<String> FLUSH =
      Option.choice(
              "flush",
              List.of("record", "buffered"),
              "`record` writes each record before the logging call returns. `buffered`"
                  + " writes within a tenth of a second, and at once for ERROR and above.")
          .withDefault("record");
  private static final Option<Overflow> OVERFLOW =
      Option.choice(
              "overflow",
              Overflow.class,
              "What a logging call does when the stream's reader stalls. `block` waits for"
                  + " it. `auto` stops waiting after a second, and counts the records that no"
                  + " longer fit in memory as lost.")
          .withDefault(Overflow.BLOCK);
  private static final Option<Charset> ENCODING =
      Option.charset(
          "encoding",
          "By default a console gets its own encoding, and any other stream gets UTF-8.");

  /** For the service loader. */
  public StreamHandlerFactory() {}

  @Override
  public List<String> names() {
    return List.of("logging.StreamHandler", "dev.cordwood.StreamHandler");
  }

  @Override
  public List<Option<?>> options() {
    return List.of(STREAM, TERMINATOR, FLUSH, OVERFLOW, ENCODING, FileOptions.ERRORS);
  }

  @Override
  public List<Option<?>> positional() {
    return List.of(STREAM);
  }

  @Override
  public Handler create(Options options) {
    OutputStream stream = options.find(STREAM);
    StreamHandler.Builder builder =
        StreamHandler.builder().stream(stream != null ? stream : System.err)
            .terminator(options.get(TERMINATOR))
            .flush(options.get(FLUSH).equals("buffered") ? Flush.BUFFERED : Flush.RECORD)
            .overflow(options.get(OVERFLOW))
            .errors(options.get(FileOptions.ERRORS));
    if (options.isSet(ENCODING)) {
      builder.encoding(options.get(ENCODING));
    }
    return builder.build();
  }
}
