package dev.cordwood.console;

import dev.cordwood.Formatter;
import dev.cordwood.Handler;
import dev.cordwood.Level;
import dev.cordwood.LogCall;
import dev.cordwood.LogRecord;
import dev.cordwood.Logger;
import dev.cordwood.LoggerTree;
import dev.cordwood.StreamHandler;
import dev.cordwood.internal.Fields;
import java.io.PrintStream;
import java.time.Clock;
import java.util.List;

/** A printer's own logger tree, which no config of the application can silence. */
final class PrinterOutputs {
  /** Carries an entry as far as the first filter, which gives it its record. */
  private static final String ENTRY = "cordwood.entry";

  final Handler file;
  private final LoggerTree tree;
  private final Logger entries;
  private final Logger printOut;
  private final Logger printErr;
  private final Logger echoOut;
  private final Logger echoErr;

  PrinterOutputs(Clock clock, Handler file, List<Handler> others) {
    this.file = file;
    tree = LoggerTree.create(clock);
    tree.root().setLevel(Level.DEBUG);
    entries = tree.getLogger("printer");
    entries.addFilter(PrinterOutputs::keepInEntry);
    entries.addHandler(file);
    others.forEach(entries::addHandler);
    printOut = streamLogger("stdout", System.out, PrintFormatter.PLAIN, "");
    printErr = streamLogger("stderr", System.err, PrintFormatter.PLAIN, "");
    echoOut = streamLogger("stdout-echo", System.out, file.formatter(), "\n");
    echoErr = streamLogger("stderr-echo", System.err, file.formatter(), "\n");
  }

  private Logger streamLogger(
      String name, PrintStream stream, Formatter formatter, String terminator) {
    Logger logger = tree.getLogger(name);
    logger.addHandler(
        StreamHandler.builder().stream(stream)
            .name(name)
            .formatter(formatter)
            .terminator(terminator)
            .build());
    return logger;
  }

  private static LogRecord keepInEntry(LogRecord marked) {
    LogRecord record =
        marked.toBuilder().replaceFields(Fields.of(marked.fields()).without(ENTRY)).build();
    if (marked.fields().get(ENTRY) instanceof Printer.Entry entry) {
      entry.record = record;
    }
    return record;
  }

  LogCall console(Tone tone) {
    return call(tone.usesStderr() ? printErr : printOut, tone);
  }

  LogCall file(Tone tone, Printer.Entry entry) {
    return call(entries, tone).with(ENTRY, entry);
  }

  private static LogCall call(Logger logger, Tone tone) {
    return logger.at(tone.level).with(Tone.FIELD, tone.name());
  }

  void echo(LogRecord record) {
    (Tone.of(record).usesStderr() ? echoErr : echoOut).handle(record);
  }
}
