package dev.cordwood.collector.internal.decode;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** URL-encoded forms, and the records that Python's HTTPHandler puts in them. */
public final class Forms {
  private static final List<String> NUMBERS =
      List.of("levelno", "lineno", "created", "msecs", "relativeCreated", "thread", "process");
  private static final List<String> OPTIONAL =
      List.of(
          "args",
          "exc_info",
          "exc_text",
          "stack_info",
          "taskName",
          "thread",
          "threadName",
          "process",
          "processName");
  private static final Pattern TRACEBACK_OBJECT =
      Pattern.compile("<traceback object at \\w+>|None");

  private Forms() {}

  /** Decodes a form or a query. Of a repeated name the last value counts. */
  public static Map<String, String> parse(@Nullable String form) throws BadInputException {
    Map<String, String> fields = new LinkedHashMap<>();
    if (form == null) {
      return fields;
    }
    String[] pairs = form.split("&", DataLimits.MAX_ATTRIBUTES + 1);
    if (pairs.length > DataLimits.MAX_ATTRIBUTES) {
      throw DataLimits.tooManyAttributes();
    }
    try {
      for (String pair : pairs) {
        int equals = pair.indexOf('=');
        if (equals >= 0) {
          fields.put(
              URLDecoder.decode(pair.substring(0, equals), UTF_8),
              URLDecoder.decode(pair.substring(equals + 1), UTF_8));
        }
      }
    } catch (IllegalArgumentException e) {
      throw new BadInputException("the form has a % that two hexadecimal digits do not follow");
    }
    return fields;
  }

  /**
   * Python sends the {@code str} of each attribute, with the arguments not yet applied to the
   * message. This gives numbers, None and the arguments their types back.
   */
  static Map<String, @Nullable Object> readRecord(String form) throws BadInputException {
    Map<String, @Nullable Object> record = new LinkedHashMap<>(parse(form));
    if (!record.containsKey("msg") && !record.containsKey("message")) {
      throw new BadInputException("the form has no field named msg");
    }
    OPTIONAL.forEach(name -> record.remove(name, "None"));
    for (String name : NUMBERS) {
      if (record.get(name) instanceof String text
          && PythonReprs.value(text) instanceof Number number) {
        record.put(name, number);
      }
    }
    Object args = record.remove("args");
    Object formatted = record.remove("message");
    if (formatted != null) {
      record.put("msg", formatted); // Another of the sender's handlers has done the work.
    } else if (args instanceof String text) {
      record.put("args", PythonReprs.arguments(text, String.valueOf(record.get("msg"))));
    }
    if (record.remove("exc_info") instanceof String info && !record.containsKey("exc_text")) {
      record.put("exc_text", exception(info));
    }
    return record;
  }

  /** Without a formatter on the sender there is no traceback, only (class, exception, address). */
  private static @Nullable String exception(String excInfo) throws BadInputException {
    List<String> parts = PythonReprs.items(excInfo, '(', ')');
    if (parts.size() == 3 && TRACEBACK_OBJECT.matcher(parts.get(2)).matches()) {
      return parts.get(1).equals("None") ? null : parts.get(1);
    }
    return excInfo.equals("False") ? null : excInfo;
  }
}
