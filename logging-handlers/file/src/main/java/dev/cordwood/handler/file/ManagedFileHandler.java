package dev.cordwood.handler.file;

import dev.cordwood.Handler;
import dev.cordwood.LogRecord;
import dev.cordwood.internal.Exit;
import dev.cordwood.internal.io.FileOutput;
import dev.cordwood.internal.io.FileSettings;
import dev.cordwood.spi.Options;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** What the rotating and watched file handlers share. It is not for extension. */
public abstract class ManagedFileHandler extends Handler {
  final FileOutput output;

  /** A config starts the handler once it is applied. Without one, call {@link #start}. */
  ManagedFileHandler(FileSettings settings, @Nullable Options config) {
    super(Completion.LATER);
    try {
      output = new FileOutput(settings, ledger());
    } catch (IOException e) {
      Exit.unregister(this);
      throw cannotOpen(settings.path, e);
    } catch (RuntimeException | Error e) {
      Exit.unregister(this);
      throw e;
    }
    if (config != null) {
      config.whenApplied(output);
    }
  }

  static <H extends ManagedFileHandler> H start(H handler) {
    try {
      handler.output.start();
      return handler;
    } catch (IOException e) {
      handler.close();
      throw cannotOpen(handler.filename(), e);
    }
  }

  private static UncheckedIOException cannotOpen(Path path, IOException cause) {
    return new UncheckedIOException("cannot open " + path + ": " + cause, cause);
  }

  /** The file being written, as an absolute path. */
  public final Path filename() {
    return output.path();
  }

  @Override
  protected final void onClose() throws IOException {
    output.close(formatter());
  }

  @Override
  protected final void onExit() throws IOException {
    output.exit(formatter());
  }

  @Override
  protected final void onFlush() throws IOException {
    output.flush(formatter());
  }

  @Override
  protected final void emit(LogRecord record) throws IOException {
    output.write(record, formatter());
  }
}
