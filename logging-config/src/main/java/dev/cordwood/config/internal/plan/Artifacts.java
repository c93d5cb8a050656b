package dev.cordwood.config.internal.plan;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Which artifact holds which class, for when it is not on the class path. */
public final class Artifacts {
  private static final String HANDLERS = "dev.cordwood.handler.";
  private static final String BRIDGES = "dev.cordwood.bridge.";
  private static final String FILTERS = "logging-filters";
  private static final String PATTERN = "logging-bridge-pattern";
  private static final String LOG4J = "logging-bridge-log4j";

  private Artifacts() {}

  /** The artifact for a name that a config may give, or for one of our Java classes. */
  public static @Nullable String of(String name) {
    if (name.startsWith(HANDLERS) && name.indexOf('.', HANDLERS.length()) > 0) {
      return "logging-handler-" + packageAfter(HANDLERS, name);
    } else if (name.startsWith(BRIDGES) && name.indexOf('.', BRIDGES.length()) > 0) {
      return "logging-bridge-" + packageAfter(BRIDGES, name).replace("springboot", "spring-boot");
    } else if (name.startsWith("dev.cordwood.syslog.")) {
      return "logging-syslog-native";
    } else if (name.startsWith("dev.cordwood.filter.")) {
      return FILTERS;
    }
    for (Kind kind : Kind.values()) {
      String artifact = names(kind).get(name);
      if (artifact != null) {
        return artifact;
      }
    }
    return null;
  }

  private static String packageAfter(String prefix, String name) {
    return name.substring(prefix.length(), name.indexOf('.', prefix.length()));
  }

  /** The usual names of what other artifacts hold. */
  static Map<String, String> names(Kind kind) {
    Map<String, String> table = new LinkedHashMap<>();
    if (kind == Kind.HANDLER) {
      python(
          table, "file", "RotatingFileHandler", "TimedRotatingFileHandler", "WatchedFileHandler");
      python(table, "memory", "MemoryHandler", "BufferingHandler", "QueueHandler");
      python(table, "socket", "SocketHandler", "DatagramHandler");
      python(table, "http", "HTTPHandler");
      python(table, "smtp", "SMTPHandler");
      python(table, "syslog", "SysLogHandler");
      python(table, "nteventlog", "NTEventLogHandler");
      table.put("routing", "logging-handler-memory");
      table.put("kafka", "logging-handler-kafka");
      table.put("forward", LOG4J);
    } else if (kind == Kind.FILTER) {
      for (String filter : List.of("rateLimit", "sample", "repeats", "redact", "match")) {
        table.put(filter, FILTERS);
      }
      table.put("patternMail", PATTERN);
      table.put("logbackDuplicates", "logging-bridge-logback");
    } else {
      for (String formatter : List.of("logback", "log4j", "logstash")) {
        table.put(formatter, PATTERN);
      }
      table.put("log4jJson", LOG4J);
      table.put("log4jSelector", LOG4J);
    }
    return table;
  }

  private static void python(Map<String, String> table, String module, String... classes) {
    for (String name : classes) {
      table.put("logging.handlers." + name, "logging-handler-" + module);
    }
  }
}
