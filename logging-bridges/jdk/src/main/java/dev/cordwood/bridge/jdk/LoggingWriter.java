package dev.cordwood.bridge.jdk;

import dev.cordwood.Level;
import dev.cordwood.Logger;
import java.io.Writer;

/** A writer that logs its lines. It overrides each method that would take {@link Writer}'s lock. */
final class LoggingWriter extends Writer {
  private final Lines lines;

  LoggingWriter(Logger logger, Level level) {
    lines = new Lines(logger, level, LoggingWriter.class);
    lines.finishWhenUnreachable(this);
  }

  @Override
  public void write(int c) {
    lines.write(String.valueOf((char) c));
  }

  @Override
  public void write(char[] chars, int offset, int length) {
    lines.write(new String(chars, offset, length));
  }

  @Override
  public void write(String text) {
    lines.write(text);
  }

  @Override
  public void write(String text, int offset, int length) {
    lines.write(text.substring(offset, offset + length));
  }

  @Override
  public void flush() {}

  @Override
  public void close() {
    lines.finish();
  }
}
