package dev.cordwood.config.internal.plan;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Which artifact holds which class, for when it is not on the class path. */
public final class Artifacts {
  private Artifacts() {}

  /** From each name that a factory declares to the artifact that holds the factory. */
  public static Map<String, String> byClass() {
    Map<String, String> table = new LinkedHashMap<>();
    python(table, "file", "RotatingFileHandler", "TimedRotatingFileHandler", "WatchedFileHandler");
    python(table, "memory", "MemoryHandler", "BufferingHandler", "QueueHandler");
    python(table, "socket", "SocketHandler", "DatagramHandler");
    python(table, "http", "HTTPHandler");
    python(table, "smtp", "SMTPHandler");
    python(table, "syslog", "SysLogHandler");
    python(table, "nteventlog", "NTEventLogHandler");
    for (String filter : List.of("rateLimit", "sample", "repeats", "redact")) {
      table.put(filter, "logging-filters");
    }
    return table;
  }

  private static void python(Map<String, String> table, String module, String... classes) {
    for (String name : classes) {
      table.put("logging.handlers." + name, "logging-handler-" + module);
    }
  }
}
