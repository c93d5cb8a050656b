package dev.cordwood.internal.io;

import static java.nio.charset.StandardCharsets.UTF_8;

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
      Option.choice("errors", Encoding.ERRORS, "What to do with a character the encoding lacks.")
          .withDefault(Encoding.ERRORS.get(0));
  public static final Option<String> TERMINATOR =
      Option.text("terminator", "What follows each record.").withDefault("\n");
  public static final Option<Flush> FLUSH =
      Option.choice("flush", Flush.class, "When records are written.").withDefault(Flush.RECORD);

  public static final List<Option<?>> ALL =
      List.of(FILENAME, MODE, ENCODING, DELAY, ERRORS, TERMINATOR, FLUSH);

  private FileOptions() {}

  /** Checks and collects the options, opening nothing. */
  public static FileSettings read(Options options) {
    if (options.get(FILENAME).toString().isBlank()) {
      throw options.invalid(FILENAME, "is empty");
    }
    FileSettings settings = new FileSettings(options.get(FILENAME));
    settings.mode = options.get(MODE);
    try {
      FileSettings.parseMode(settings.mode);
    } catch (IllegalArgumentException e) {
      throw options.invalid(MODE, "must be 'a', 'w' or 'x', not '" + settings.mode + "'");
    }
    settings.encoding = options.get(ENCODING);
    settings.errors = options.get(ERRORS);
    settings.delay = options.get(DELAY);
    settings.terminator = options.get(TERMINATOR);
    settings.flush = options.get(FLUSH);
    if (settings.flush == Flush.JOURNAL && FileSettings.findJournalProvider() == null) {
      throw options.invalid(FLUSH, "'journal' " + FileSettings.NEEDS_MODULE);
    }
    return settings;
  }
}
