package dev.cordwood.bridge.pattern.internal.logback;

import dev.cordwood.LogBuffer;
import dev.cordwood.LogRecord;
import dev.cordwood.bridge.pattern.internal.Buffers;
import dev.cordwood.bridge.pattern.internal.FieldOrder;
import dev.cordwood.bridge.pattern.internal.LoggedText;
import dev.cordwood.bridge.pattern.internal.Node;
import dev.cordwood.bridge.pattern.internal.Records;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Logback's words for the MDC, key-value pairs and markers, which are all a record's fields. */
public final class LogbackFields {
  private LogbackFields() {}

  /**
   * With no option it is the whole context. The option is {@code name} or {@code name:-default}.
   */
  static LoggedText mdc(Node node) {
    if (node.options().isEmpty()) {
      return new FieldOrder((context, own) -> context)::writePairs;
    }
    String option = node.option(0);
    int separator = option.indexOf(":-");
    String name = separator < 0 ? option : option.substring(0, separator);
    String fallback = separator < 0 ? "" : option.substring(separator + 2);
    return (record, out) -> {
      Object value = record.fields().get(name);
      Buffers.appendJavaText(out, value != null ? value : fallback);
    };
  }

  /** The first option may name the quotes; with {@code masks}, the others are keys to hide. */
  static LoggedText pairs(List<String> options, boolean masks) {
    String first = options.isEmpty() ? "" : options.get(0).toUpperCase(Locale.ROOT);
    String quote = first.equals("NONE") ? "" : first.equals("SINGLE") ? "'" : "\"";
    int keysFrom = List.of("NONE", "SINGLE", "DOUBLE").contains(first) ? 1 : 0;
    Set<String> hidden = masks ? Set.copyOf(options.subList(keysFrom, options.size())) : Set.of();
    FieldOrder order = new FieldOrder((context, own) -> own);
    return (record, out) -> {
      List<String> names = order.namesIn(record);
      for (int i = 0; i < names.size(); i++) {
        String name = names.get(i);
        out.append(i == 0 ? "" : " ").append(name).append('=').append(quote);
        Buffers.appendJavaText(out, hidden.contains(name) ? "XXX" : record.fields().get(name));
        out.append(quote);
      }
    };
  }

  static void writeMarkers(LogRecord record, LogBuffer out) {
    List<?> markers = Records.markers(record);
    for (int i = 0; i < markers.size(); i++) {
      Buffers.appendJavaText(out.append(i == 0 ? "" : " "), markers.get(i));
    }
  }
}
