package dev.cordwood.handler.syslog;

import dev.cordwood.Counters;
import dev.cordwood.Handler;
import dev.cordwood.Level;
import dev.cordwood.LogRecord;
import java.time.Duration;

/** Makes records and sends them. */
final class Records {
  private Records() {}

  static LogRecord info(String message) {
    return LogRecord.builder("shop", Level.INFO).message(message).build();
  }

  /** Returns once the handler has sent the records and is closed. */
  static Counters send(Handler handler, LogRecord... records) {
    try (handler) {
      for (LogRecord record : records) {
        handler.handle(record);
      }
    }
    return handler.counters();
  }

  static Counters send(SysLogHandler.Builder builder, LogRecord... records) {
    return send(builder.closeTimeout(Duration.ofMinutes(1)).build(), records);
  }
}
