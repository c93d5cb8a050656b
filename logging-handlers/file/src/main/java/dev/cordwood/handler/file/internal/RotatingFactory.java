package dev.cordwood.handler.file.internal;

import static dev.cordwood.handler.file.internal.RotationOptions.BACKUP_COUNT;
import static dev.cordwood.handler.file.internal.RotationOptions.MAX_BYTES;
import static dev.cordwood.internal.io.FileOptions.DELAY;
import static dev.cordwood.internal.io.FileOptions.ENCODING;
import static dev.cordwood.internal.io.FileOptions.ERRORS;
import static dev.cordwood.internal.io.FileOptions.FILENAME;
import static dev.cordwood.internal.io.FileOptions.MODE;

import dev.cordwood.internal.io.FileSettings;
import dev.cordwood.spi.Option;
import dev.cordwood.spi.Options;
import java.util.List;

/** Declares {@link dev.cordwood.handler.file.RotatingFileHandler}. */
public final class RotatingFactory extends FileFactory {
  /** For the service loader. */
  public RotatingFactory() {
    super("RotatingFileHandler");
  }

  @Override
  public List<Option<?>> options() {
    return withFileOptions(RotationOptions.ALL);
  }

  @Override
  public List<Option<?>> positional() {
    return List.of(FILENAME, MODE, MAX_BYTES, BACKUP_COUNT, ENCODING, DELAY, ERRORS);
  }

  @Override
  FileSettings read(Options options) {
    return RotationOptions.read(options).bySize();
  }

  @Override
  void warn(Options options) {
    RotationSettings settings = RotationOptions.read(options);
    if (settings.maxBytes > 0 && !settings.limitsArchives()) {
      options.warn(MAX_BYTES, "does nothing without backupCount, maxAge or maxTotalBytes");
    }
    if (settings.maxBytes > 0 && FileSettings.parseMode(options.get(MODE)) != 'a') {
      options.warn(MODE, "is ignored: with maxBytes the file is always appended to");
    }
  }
}
