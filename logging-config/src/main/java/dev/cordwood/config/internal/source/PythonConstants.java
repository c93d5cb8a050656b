package dev.cordwood.config.internal.source;

import java.io.File;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The names of Python's standard library that configs refer to, in {@code ext://} and in INI. */
public final class PythonConstants {
  public static final String EXTERNAL = "ext://";

  /** Some of the names, for "did you mean". */
  public static final List<String> COMMON =
      List.of(
          "sys.stdout",
          "sys.stderr",
          "socket.SOCK_STREAM",
          "socket.SOCK_DGRAM",
          "time.gmtime",
          "handlers.SYSLOG_UDP_PORT",
          "handlers.DEFAULT_TCP_LOGGING_PORT",
          "handlers.DEFAULT_UDP_LOGGING_PORT");

  private PythonConstants() {}

  /** Returns a Long or a String, or null if the name is not known. Streams go by their names. */
  public static @Nullable Object get(String fullName) {
    String name = without("handlers.", without("logging.", fullName));
    for (String owner : List.of("SysLogHandler.LOG_", "rfc5424logging.LOG_")) {
      if (name.startsWith(owner)) {
        return syslog(name.substring(owner.length()));
      }
    }
    return switch (name) {
      case "sys.stdout", "sys.__stdout__" -> "stdout";
      case "sys.stderr", "sys.__stderr__", "flask.logging.wsgi_errors_stream" -> "stderr";
      case "time.gmtime" -> "gmtime";
      case "time.localtime" -> "localtime";
      case "queue.Queue", "queue.SimpleQueue" -> name;
      case "socket.SOCK_STREAM", "rfc5424logging.FRAMING_OCTET_COUNTING" -> 1L;
      case "socket.SOCK_DGRAM", "rfc5424logging.FRAMING_NON_TRANSPARENT" -> 2L;
      case "os.sep", "os.path.sep" -> File.separator;
      case "os.linesep" -> System.lineSeparator();
      case "os.curdir" -> ".";
      case "os.pardir" -> "..";
      case "os.devnull", "os.path.devnull" -> File.separatorChar == '/' ? "/dev/null" : "nul";
      case "BASIC_FORMAT" -> "%(levelname)s:%(name)s:%(message)s";
      case "NOTSET" -> 0L;
      case "DEBUG" -> 10L;
      case "INFO" -> 20L;
      case "WARN", "WARNING" -> 30L;
      case "ERROR" -> 40L;
      case "CRITICAL", "FATAL" -> 50L;
      case "SYSLOG_UDP_PORT", "SYSLOG_TCP_PORT" -> 514L;
      case "DEFAULT_TCP_LOGGING_PORT" -> 9020L;
      case "DEFAULT_UDP_LOGGING_PORT" -> 9021L;
      case "DEFAULT_HTTP_LOGGING_PORT" -> 9022L;
      case "DEFAULT_SOAP_LOGGING_PORT" -> 9023L;
      default -> null;
    };
  }

  private static @Nullable Object syslog(String name) {
    List<String> facilities =
        List.of(
            "KERN USER MAIL DAEMON AUTH SYSLOG LPR NEWS UUCP CRON AUTHPRIV FTP NTP SECURITY CONSOLE"
                .concat(" SOLCRON LOCAL0 LOCAL1 LOCAL2 LOCAL3 LOCAL4 LOCAL5 LOCAL6 LOCAL7")
                .split(" "));
    List<String> priorities = List.of("EMERG ALERT CRIT ERR WARNING NOTICE INFO DEBUG".split(" "));
    int code = Math.max(facilities.indexOf(name), priorities.indexOf(name));
    return code < 0 ? null : (Object) (long) code;
  }

  private static String without(String prefix, String name) {
    return name.startsWith(prefix) ? name.substring(prefix.length()) : name;
  }
}
