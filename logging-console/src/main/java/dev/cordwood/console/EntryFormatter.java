package dev.cordwood.console;

import dev.cordwood.Formatter;
import dev.cordwood.LogBuffer;
import dev.cordwood.LogRecord;
import dev.cordwood.internal.Internals;
import dev.cordwood.internal.text.Trace;
import dev.cordwood.internal.text.Utf8Buffer;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** Writes an entry of a printer's file: header, call site, wrapped message and stack trace. */
final class EntryFormatter implements Formatter {
  private static final DateTimeFormatter ISO_8601 =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSSXXX", Locale.ROOT);

  private final boolean header;
  private final boolean caller;
  private final int wrap;
  private final ZoneId zone;

  EntryFormatter(boolean header, boolean caller, int wrap, ZoneId zone) {
    this.header = header;
    this.caller = caller;
    this.wrap = wrap;
    this.zone = zone;
  }

  @Override
  public void format(LogRecord record, LogBuffer out) {
    out.append(text(record));
  }

  @Override
  public Formatter forTerminal() {
    return (record, out) -> Tone.of(record).append(text(record), true, out);
  }

  @Override
  public boolean needsCaller() {
    return caller;
  }

  private String text(LogRecord record) {
    Utf8Buffer out = new Utf8Buffer();
    if (header) {
      out.append(ISO_8601.format(record.created().atZone(zone))).append(" ");
      out.append(Columns.padRight(Tone.of(record).name(), "WARNING ".length()));
    }
    if (caller && record.hasCaller()) {
      String path = record.pathname();
      out.append("[").appendEscaped(path.substring(path.lastIndexOf('/') + 1));
      out.append(":").append(record.lineNumber()).append(" ");
      out.appendEscaped(String.valueOf(record.functionName())).append("] ");
    }
    String message = Columns.escaped(record.message());
    out.append(wrap == 0 ? message : Columns.wrap(message, Columns.width(out.toString()), wrap));
    Trace trace = Internals.get().trace(record);
    if (trace != null) {
      trace.write(out.append("\n"), true);
    }
    return out.toString();
  }
}
