package dev.cordwood;

import java.util.List;
import java.util.function.Function;

/** Formats a batch of records between a header and a footer, as Python's class. Immutable. */
public final class BufferingFormatter {
  private final Formatter lines;
  private final Function<List<LogRecord>, String> header;
  private final Function<List<LogRecord>, String> footer;
  private final String terminator;

  private BufferingFormatter(
      Formatter lines,
      Function<List<LogRecord>, String> header,
      Function<List<LogRecord>, String> footer,
      String terminator) {
    this.lines = lines;
    this.header = header;
    this.footer = footer;
    this.terminator = terminator;
  }

  /** Formats each record with {@code lines}, with nothing before, between or after them. */
  public static BufferingFormatter of(Formatter lines) {
    return new BufferingFormatter(lines, records -> "", records -> "", "");
  }

  /** A copy with this header. */
  public BufferingFormatter withHeader(Function<List<LogRecord>, String> header) {
    return new BufferingFormatter(lines, header, footer, terminator);
  }

  /** A copy with this footer. */
  public BufferingFormatter withFooter(Function<List<LogRecord>, String> footer) {
    return new BufferingFormatter(lines, header, footer, terminator);
  }

  /** A copy that puts this text after each record. */
  public BufferingFormatter withTerminator(String terminator) {
    return new BufferingFormatter(lines, header, footer, terminator);
  }

  /** Returns the batch as text; an empty batch has no header or footer either. */
  public String format(List<LogRecord> records) {
    if (records.isEmpty()) {
      return "";
    }
    LogBuffer out = LogBuffer.create().append(header.apply(records));
    for (LogRecord record : records) {
      lines.format(record, out);
      out.append(terminator);
    }
    return out.append(footer.apply(records)).toString();
  }
}
