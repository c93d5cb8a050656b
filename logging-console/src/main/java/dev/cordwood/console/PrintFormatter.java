package dev.cordwood.console;

import dev.cordwood.Formatter;
import dev.cordwood.LogBuffer;
import dev.cordwood.LogRecord;

/** Writes what {@link Printer#print} joined and escaped, and then its line ending. */
final class PrintFormatter implements Formatter {
  static final String END = "end";
  static final Formatter PLAIN = new PrintFormatter(false);
  private static final Formatter COLORED = new PrintFormatter(true);

  private final boolean colored;

  private PrintFormatter(boolean colored) {
    this.colored = colored;
  }

  @Override
  public void format(LogRecord record, LogBuffer out) {
    Tone.of(record).append(record.message(), colored, out);
    out.append(record.fields().get(END) instanceof String end ? end : "\n");
  }

  @Override
  public Formatter forTerminal() {
    return COLORED;
  }
}
