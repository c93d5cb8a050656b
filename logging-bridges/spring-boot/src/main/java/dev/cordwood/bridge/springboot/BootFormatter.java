package dev.cordwood.bridge.springboot;

import dev.cordwood.Formatter;
import dev.cordwood.Level;
import dev.cordwood.LogBuffer;
import dev.cordwood.LogRecord;
import dev.cordwood.TextFormatter;
import dev.cordwood.internal.text.PythonText;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** The columns that Spring Boot's users know, with the logger's name shortened to fit its own. */
final class BootFormatter implements Formatter {
  private static final int LEVEL_WIDTH = 7;
  private static final int THREAD_WIDTH = 15;
  private static final int LOGGER_WIDTH = 40;

  private static final String FAINT = "\u001b[2m";
  private static final String CYAN = "\u001b[36m";
  private static final Formatter MESSAGE_AND_TRACE = TextFormatter.of("");

  private final DateTimeFormatter time =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSSXXX", Locale.ROOT)
          .withZone(ZoneId.systemDefault());
  private final String application;
  private final boolean colored;
  private final Formatter onTerminal;

  BootFormatter(String application, boolean colored) {
    this.application = application.isEmpty() ? "" : "[" + application + "] ";
    this.colored = colored;
    onTerminal = colored ? this : new BootFormatter(application, true);
  }

  @Override
  public void format(LogRecord record, LogBuffer out) {
    Level level = record.level();
    String thread = padLeft(last(record.threadName(), THREAD_WIDTH), THREAD_WIDTH);
    String logger = shorten(record.loggerName());
    column(FAINT, time.format(record.created()), out);
    column(colorOf(level), padLeft(level.name(), LEVEL_WIDTH), out);
    column(FAINT, record.processId() + " --- " + application + "[" + thread + "]", out);
    Object trace = record.fields().get("traceId");
    if (trace != null) {
      Object span = record.fields().get("spanId");
      String suffix = span == null ? "" : "-" + PythonText.str(span);
      column(FAINT, "[" + PythonText.str(trace) + suffix + "]", out);
    }
    column(CYAN, logger + " ".repeat(LOGGER_WIDTH - logger.length()), out);
    MESSAGE_AND_TRACE.format(record, out.append(": "));
  }

  @Override
  public Formatter forTerminal() {
    return onTerminal;
  }

  private void column(String color, String text, LogBuffer out) {
    out.append(colored ? color : "").appendEscaped(text).append(colored ? "\u001b[0m " : " ");
  }

  private static String colorOf(Level level) {
    if (level.isAtLeast(Level.WARNING)) {
      return level.isAtLeast(Level.ERROR) ? "\u001b[31m" : "\u001b[33m";
    }
    return "\u001b[32m";
  }

  /** Cuts packages to their initials, from the left, until the name fits. */
  private static String shorten(String name) {
    if (name.length() <= LOGGER_WIDTH) {
      return name;
    }
    StringBuilder initials = new StringBuilder();
    int start = 0;
    int dot = name.indexOf('.');
    while (dot >= 0 && initials.length() + name.length() - start > LOGGER_WIDTH) {
      initials.append(name, start, Math.min(dot, start + 1)).append('.');
      start = dot + 1;
      dot = name.indexOf('.', start);
    }
    return last(initials + name.substring(start), LOGGER_WIDTH);
  }

  private static String last(String text, int length) {
    return text.substring(Math.max(0, text.length() - length));
  }

  private static String padLeft(String text, int width) {
    return " ".repeat(Math.max(0, width - text.length())) + text;
  }
}
