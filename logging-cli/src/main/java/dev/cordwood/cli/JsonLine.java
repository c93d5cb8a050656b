package dev.cordwood.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cordwood.Level;
import dev.cordwood.LogRecord;
import dev.cordwood.collector.internal.decode.BadInputException;
import dev.cordwood.collector.internal.decode.Json;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads a record from a line of JSON. */
final class JsonLine {
  /** An object with none of these is someone's data, and as extras it might never be shown. */
  private static final List<String> SIGNS_OF_A_RECORD =
      List.of("msg", "message", "levelno", "levelname");

  private JsonLine() {}

  /** Returns null if the line is not a record. The name and level serve where it has none. */
  static @Nullable LogRecord read(String line, String name, Level level) {
    if (!line.stripLeading().startsWith("{")) {
      return null;
    }
    try {
      Map<String, @Nullable Object> attributes = Json.readObject(line.getBytes(UTF_8));
      if (Collections.disjoint(attributes.keySet(), SIGNS_OF_A_RECORD)) {
        return null;
      }
      attributes.putIfAbsent("name", name);
      if (attributes.get("levelname") == null) {
        attributes.putIfAbsent("levelno", level.value());
      }
      return LogRecord.fromMap(attributes);
    } catch (BadInputException | IllegalArgumentException notARecord) {
      return null;
    }
  }
}
