package dev.cordwood;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cordwood.internal.text.Escapes;
import dev.cordwood.internal.text.JsonText;
import dev.cordwood.internal.text.Label;
import dev.cordwood.internal.text.PythonText;
import dev.cordwood.internal.text.Timestamps;
import dev.cordwood.internal.text.Trace;
import dev.cordwood.internal.text.Utf8Buffer;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One member that a JSON formatter writes for every record that has a value for it. */
final class JsonMember {
  /** Where the value comes from. The common attributes skip making a String. */
  enum Source {
    ATTRIBUTE,
    FIELD,
    CONSTANT,
    TIME,
    SECONDS,
    LEVEL,
    LOGGER,
    THREAD,
    MESSAGE,
    EXCEPTION,
    STACK,
    EXCEPTION_TYPE,
    EXCEPTION_MESSAGE,
    LOGBACK_LEVEL,
    LOGBACK_LEVEL_VALUE,
    SYSLOG_LEVEL,
    NONEMPTY_MESSAGE
  }

  /** The name before any renaming. */
  final String name;

  private final Source source;
  private final @Nullable Object detail;
  private final boolean gelf;

  /** The comma, the key and the colon; for a constant, the value too. */
  private final Label opening;

  private JsonMember(
      String name, String key, Source source, @Nullable Object detail, boolean gelf) {
    this.name = name;
    this.gelf = gelf;
    this.source = source;
    this.detail = detail;
    Utf8Buffer text = new Utf8Buffer().appendAscii(',');
    JsonText.string(text, key);
    text.appendAscii(':');
    if (source == Source.CONSTANT) {
      JsonText.value(text, gelf ? textOrNumber(detail) : detail);
    }
    opening = new Label(text.toString());
  }

  static JsonMember of(String name, Source source) {
    return new JsonMember(name, name, source, null, false);
  }

  static JsonMember constant(String name, @Nullable Object value) {
    return new JsonMember(name, name, Source.CONSTANT, value, false);
  }

  static JsonMember isoTime(String name) {
    Timestamps format = new Timestamps("%Y-%m-%dT%H:%M:%S.", "Z", ZoneOffset.UTC);
    return new JsonMember(name, name, Source.TIME, format, false);
  }

  /** The member for one of Python's attributes, or else for the extra field of that name. */
  static JsonMember named(String name, @Nullable String datefmt, @Nullable ZoneId zone) {
    Attribute attribute = Attribute.named(name);
    Source source =
        switch (name) {
          case Attribute.ASCTIME -> Source.TIME;
          case "created" -> Source.SECONDS;
          case "levelname" -> Source.LEVEL;
          case "name" -> Source.LOGGER;
          case "threadName" -> Source.THREAD;
          case "message" -> Source.MESSAGE;
          case "exc_text", "exc_info" -> Source.EXCEPTION;
          case "stack_info" -> Source.STACK;
          default -> attribute != null ? Source.ATTRIBUTE : Source.FIELD;
        };
    Object detail = source == Source.TIME ? Timestamps.asctime(datefmt, zone) : attribute;
    return new JsonMember(name, name, source, detail, false);
  }

  JsonMember withKey(String key, boolean gelf) {
    return new JsonMember(name, key, source, detail, gelf);
  }

  /** GELF has no other types, and Graylog drops a boolean. */
  static Object textOrNumber(@Nullable Object value) {
    return value instanceof Number ? value : PythonText.str(value);
  }

  boolean isField() {
    return source == Source.FIELD;
  }

  boolean needsCaller() {
    return detail instanceof Attribute attribute && attribute.needsCaller();
  }

  void write(LogRecord record, Utf8Buffer out) {
    Trace exception = record.details.exception;
    switch (source) {
      case CONSTANT -> out.append(opening);
      case TIME, LEVEL, LOGGER, THREAD, MESSAGE, NONEMPTY_MESSAGE, LOGBACK_LEVEL ->
          writeText(record, out);
      case SECONDS -> writeSeconds(record.epochMicros, out.append(opening));
      case LOGBACK_LEVEL_VALUE -> out.append(opening).append(record.level.value() * 1000L);
      case SYSLOG_LEVEL -> out.append(opening).append(syslogSeverity(record.level));
      case EXCEPTION -> writeIfPresent(exception, out);
      case STACK -> writeIfPresent(record.details.stack, out);
      case EXCEPTION_TYPE -> writeIfPresent(exception == null ? null : exception.type(), out);
      case EXCEPTION_MESSAGE -> writeIfPresent(exception == null ? null : exception.message(), out);
      case ATTRIBUTE, FIELD -> writeValue(record.get(name), out);
    }
  }

  private void writeValue(@Nullable Object value, Utf8Buffer out) {
    if (!gelf) {
      JsonText.value(out.append(opening), value);
    } else if (value != null) {
      JsonText.value(out.append(opening), textOrNumber(value));
    }
  }

  private void writeText(LogRecord record, Utf8Buffer out) {
    int start = out.append(opening).appendAscii('"').size();
    switch (source) {
      case TIME -> ((Timestamps) Objects.requireNonNull(detail)).write(out, record.epochMicros);
      case LOGGER -> out.append(record.logger);
      case THREAD -> out.append(record.thread.name);
      case MESSAGE, NONEMPTY_MESSAGE -> record.writeMessage(out);
      default -> {
        if (source == Source.LOGBACK_LEVEL && record.level.equals(Level.WARNING)) {
          out.append("WARN");
        } else {
          out.append(record.level.label());
        }
      }
    }
    if (source == Source.NONEMPTY_MESSAGE && isBlankSince(start, out)) {
      out.truncate(start); // Graylog refuses a blank message.
      out.appendAscii('-');
    }
    Escapes.json(out, start);
    out.appendAscii('"');
  }

  private static boolean isBlankSince(int start, Utf8Buffer out) {
    int length = out.size() - start;
    return length == 0
        || (out.array()[start] <= ' ' && new String(out.array(), start, length, UTF_8).isBlank());
  }

  private void writeIfPresent(@Nullable Object text, Utf8Buffer out) {
    if (text != null) {
      JsonText.string(out.append(opening), text.toString());
    }
  }

  private static void writeSeconds(long epochMicros, Utf8Buffer out) {
    long magnitude = Math.abs(epochMicros);
    int micros = (int) (magnitude % 1_000_000);
    out.append(epochMicros < 0 ? "-" : "").append(magnitude / 1_000_000).appendAscii('.');
    if (micros % 1000 == 0) {
      out.appendDigits(micros / 1000, 3);
    } else {
      out.appendDigits(micros, 6);
    }
  }

  private static int syslogSeverity(Level level) {
    int tens = level.value() / 10;
    return tens >= 5 ? 2 : tens == 4 ? 3 : tens == 3 ? 4 : tens == 2 ? 6 : 7;
  }
}
