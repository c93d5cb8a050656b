package dev.cordwood.bridge.jdk;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cordwood.Level;
import dev.cordwood.Logger;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A print stream that logs its lines.
 *
 * <p>Every method that would take {@link PrintStream}'s lock is overridden. Logging under it could
 * deadlock: a full queue would wait for a worker whose handler prints.
 */
class LoggingPrintStream extends PrintStream {
  private final Lines lines;

  LoggingPrintStream(Logger logger, Level level) {
    super(OutputStream.nullOutputStream(), false, UTF_8);
    lines = new Lines(logger, level, LoggingPrintStream.class);
    lines.finishWhenUnreachable(this);
  }

  /** The stream that this thread's output must go to now, in place of the logger. */
  @Nullable PrintStream bypass() {
    return null;
  }

  private void text(String text) {
    PrintStream bypass = bypass();
    if (bypass == null) {
      lines.write(text);
    } else {
      bypass.print(text);
    }
  }

  @Override
  public void write(byte[] bytes, int offset, int length) {
    PrintStream bypass = bypass();
    if (bypass == null) {
      lines.write(bytes, offset, length);
    } else {
      bypass.write(bytes, offset, length);
    }
  }

  @Override
  public void write(int b) {
    write(new byte[] {(byte) b}, 0, 1);
  }

  /** Libraries flush in the middle of lines, so this does not end one. */
  @Override
  public void flush() {
    PrintStream bypass = bypass();
    if (bypass != null) {
      bypass.flush();
    }
  }

  @Override
  public void close() {
    lines.finish();
  }

  @Override
  public PrintStream format(String format, @Nullable Object... args) {
    return format(Locale.getDefault(Locale.Category.FORMAT), format, args);
  }

  @Override
  @SuppressWarnings("AnnotateFormatMethod") // Callers see PrintStream, which Error Prone knows.
  public PrintStream format(@Nullable Locale locale, String format, @Nullable Object... args) {
    text(String.format(locale, format, args));
    return this;
  }

  @Override
  public void println() {
    text(System.lineSeparator());
  }

  @Override
  public void print(boolean value) {
    text(String.valueOf(value));
  }

  @Override
  public void println(boolean value) {
    text(String.valueOf(value) + System.lineSeparator());
  }

  @Override
  public void print(char value) {
    text(String.valueOf(value));
  }

  @Override
  public void println(char value) {
    text(String.valueOf(value) + System.lineSeparator());
  }

  @Override
  public void print(int value) {
    text(String.valueOf(value));
  }

  @Override
  public void println(int value) {
    text(String.valueOf(value) + System.lineSeparator());
  }

  @Override
  public void print(long value) {
    text(String.valueOf(value));
  }

  @Override
  public void println(long value) {
    text(String.valueOf(value) + System.lineSeparator());
  }

  @Override
  public void print(float value) {
    text(String.valueOf(value));
  }

  @Override
  public void println(float value) {
    text(String.valueOf(value) + System.lineSeparator());
  }

  @Override
  public void print(double value) {
    text(String.valueOf(value));
  }

  @Override
  public void println(double value) {
    text(String.valueOf(value) + System.lineSeparator());
  }

  @Override
  public void print(char[] value) {
    text(String.valueOf(value));
  }

  @Override
  public void println(char[] value) {
    text(String.valueOf(value) + System.lineSeparator());
  }

  @Override
  public void print(@Nullable String value) {
    text(String.valueOf(value));
  }

  @Override
  public void println(@Nullable String value) {
    text(String.valueOf(value) + System.lineSeparator());
  }

  @Override
  public void print(@Nullable Object value) {
    text(String.valueOf(value));
  }

  @Override
  public void println(@Nullable Object value) {
    text(String.valueOf(value) + System.lineSeparator());
  }
}
