package dev.cordwood.bridge.pattern.internal.log4j;

import dev.cordwood.LogBuffer;
import dev.cordwood.LogRecord;
import dev.cordwood.TemplateStyle;
import dev.cordwood.bridge.pattern.internal.Buffers;
import dev.cordwood.bridge.pattern.internal.FieldOrder;
import dev.cordwood.bridge.pattern.internal.LoggedText;
import dev.cordwood.bridge.pattern.internal.MapText;
import dev.cordwood.bridge.pattern.internal.Node;
import dev.cordwood.bridge.pattern.internal.Records;
import java.util.List;
import java.util.stream.Stream;

/** Log4j's words for the thread context, map messages and markers, which are all fields here. */
final class Log4jFields {
  /** The field in which the Log4j bridge puts the thread context's stack. */
  private static final String STACK = "ndc";

  private Log4jFields() {}

  /** The bridge's field for a marker whose parents have parents. */
  private static final String MARKER_TREE = "markerTree";

  /** Log4j puts SLF4J's key-value pairs in its context too, so this shows them as well. */
  static LoggedText context(Node node) {
    FieldOrder all =
        new FieldOrder((context, own) -> sorted(Stream.concat(context.stream(), own.stream())));
    FieldOrder context = new FieldOrder((names, own) -> sorted(names.stream()));
    if (node.options().isEmpty()) {
      return (MapText) (record, out) -> writeMap(isMapMessage(record) ? context : all, record, out);
    }
    String option = node.option(0);
    if (!option.contains(",")) {
      return (record, out) -> {
        if (!isMapMessage(record) || context.namesIn(record).contains(option)) {
          writeValue(option, record, out);
        }
      };
    }
    List<String> names = Stream.of(option.split(",", -1)).map(String::trim).toList();
    return (MapText) (record, out) -> writeMap(names, record, out);
  }

  static LoggedText map(Node node) {
    FieldOrder entries = new FieldOrder((context, own) -> sorted(own.stream()));
    return (record, out) -> {
      if (isMapMessage(record) && node.options().isEmpty()) {
        writeMap(entries, record, out);
      } else if (isMapMessage(record) && entries.namesIn(record).contains(node.option(0))) {
        writeValue(node.option(0), record, out);
      }
    };
  }

  /** The bridge gives such a record a style of this name, and the entries as its own fields. */
  private static boolean isMapMessage(LogRecord record) {
    TemplateStyle style = record.templateStyle();
    return !style.equals(TemplateStyle.braces()) && style.toString().equals("map");
  }

  private static List<String> sorted(Stream<String> names) {
    return names.filter(name -> !name.equals(STACK) && !name.equals(MARKER_TREE)).sorted().toList();
  }

  private static void writeValue(String name, LogRecord record, LogBuffer out) {
    Object value = record.fields().get(name);
    if (value != null) {
      Buffers.appendJavaText(out, value);
    }
  }

  private static void writeMap(FieldOrder order, LogRecord record, LogBuffer out) {
    order.writePairs(record, out.append('{'));
    out.append('}');
  }

  private static void writeMap(List<String> names, LogRecord record, LogBuffer out) {
    int start = out.append('{').size();
    for (int i = 0; i < names.size(); i++) {
      String name = names.get(i);
      if (record.fields().containsKey(name)) {
        out.append(out.size() == start ? "" : ", ").append(name).append('=');
        Buffers.appendJavaText(out, record.fields().get(name));
      }
    }
    out.append('}');
  }

  static void writeStack(LogRecord record, LogBuffer out) {
    Buffers.appendJavaText(out, record.fields().getOrDefault(STACK, "[]"));
  }

  /** The first name is the marker's, and any others are its parents'. */
  static LoggedText marker(boolean withParents) {
    return (record, out) -> {
      if (withParents && record.fields().get(MARKER_TREE) instanceof String tree) {
        out.append(tree);
        return;
      }
      List<?> names = Records.markers(record);
      int count = withParents ? names.size() : Math.min(1, names.size());
      for (int i = 0; i < count; i++) {
        Buffers.appendJavaText(out.append(i == 0 ? "" : i == 1 ? "[ " : ", "), names.get(i));
      }
      out.append(count > 1 ? " ]" : "");
    };
  }
}
