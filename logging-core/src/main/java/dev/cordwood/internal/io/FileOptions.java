package dev.cordwood.internal.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cordwood.FileHandlerBuilder;
import dev.cordwood.Flush;
import dev.cordwood.spi.Option;
import dev.cordwood.spi.Options;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;

/** The config options that every file handler has. */
public final class FileOptions {
  public static final Option<Path> FILENAME =
      Option.path("filename", "The file. Missing folders are created.").required();
  public static final Option<String> MODE =
      Option.text("mode", "`a` appends, `w` empties the file first, `x` insists on a new file.")
          .withDefault("a");
  public static final Option<Charset> ENCODING =
      Option.charset("encoding", "The file's encoding.").withDefault(UTF_8);
  public static final Option<Boolean> DELAY =
      Option.bool("delay", "Open the file only at the first record.").withDefault(false);
  public static final Option<String> ERRORS =
      Option.choice(
              "errors",
              Encoding.ERRORS,
              "What happens to a character that the encoding cannot write.")
          .withDefault(Encoding.ERRORS.get(0));
  public static final Option<String> TERMINATOR =
      Option.text("terminator", "The text that is written after each record.").withDefault("\n");
  public static final Option<Flush> FLUSH =
      Option.choice(
              "flush",
              Flush.class,
              "When records reach the file. `record` writes each one before the logging"
                  + " call returns.")
          .withDefault(Flush.RECORD);

  public static final List<Option<?>> ALL =
      List.of(FILENAME, MODE, ENCODING, DELAY, ERRORS, TERMINATOR, FLUSH);

  private FileOptions() {}

  public static Path filename(Options options) {
    return filename(options, FILENAME);
  }

  public static Path filename(Options options, Option<Path> option) {
    Path filename = options.get(option);
    if (filename.toString().isBlank()) {
      throw options.invalid(option, "is empty");
    }
    return filename;
  }

  /** Gives the builder every option but the file's name and the mode. */
  public static <B extends FileHandlerBuilder<B>> B apply(Options options, B builder) {
    return builder
        .forConfig(options)
        .encoding(options.get(ENCODING))
        .errors(options.get(ERRORS))
        .delay(options.get(DELAY))
        .terminator(options.get(TERMINATOR))
        .flush(options.get(FLUSH));
  }
}
