package dev.cordwood.bridge.logback;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cordwood.Formatter;
import dev.cordwood.config.format.ConfigNode;
import dev.cordwood.config.format.RefusalException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns encoders and layouts into formatters. */
final class Encoders {
  private static final String TTLL = "%d{HH:mm:ss.SSS} [%thread] %-5level %logger -%kvp- %msg%n";
  private static final List<String> CALLER_WORDS =
      List.of("C", "class", "M", "method", "L", "line", "F", "file", "caller");
  private static final String LOGSTASH = "net.logstash.logback.";
  private static final String BOOT_STRUCTURED =
      "org.springframework.boot.logging.logback.StructuredLogEncoder";

  /** The tree's formatters. Each is named for the first appender that has it. */
  final Entry formatters = new Entry(0);

  private final Map<String, String> namesBySignature = new HashMap<>();
  private final Directives directives;
  private final boolean packagingData;

  Encoders(Directives directives, boolean packagingData) {
    this.packagingData = packagingData;
    this.directives = directives;
  }

  /** A formatter for a pattern, with what the pattern may take from the rest of the file. */
  Entry pattern(Value pattern) {
    Entry formatter =
        Entry.ofClass("logback", pattern.line())
            .put("format", pattern)
            .put("packagingData", packagingData ? true : null);
    return withContext(formatter, pattern.text(), true);
  }

  /**
   * Adds the context's name and properties, and the file's own conversion words.
   *
   * @param patterns text that holds every pattern of the formatter. A word that none of them uses
   *     is left out, so that its class does not matter.
   */
  Entry withContext(Entry formatter, String patterns, boolean withSystemScope) {
    Entry words = new Entry(formatter.line);
    for (String word : wordsOf(patterns)) {
      words.put(word, directives.words.get(word));
    }
    return formatter
        .put("contextName", directives.variables.contextName)
        .put("properties", directives.variables.properties(withSystemScope, formatter.line))
        .put("words", words);
  }

  private static List<String> wordsOf(String pattern) {
    List<String> words = new ArrayList<>();
    for (int at = pattern.indexOf('%'); at >= 0; at = pattern.indexOf('%', at + 1)) {
      int start = at + 1;
      while (start < pattern.length() && "-.0123456789".indexOf(pattern.charAt(start)) >= 0) {
        start++;
      }
      int end = start;
      while (end < pattern.length() && Character.isJavaIdentifierPart(pattern.charAt(end))) {
        end++;
      }
      words.add(pattern.substring(start, end));
    }
    return words;
  }

  /** What one appender writes, and how. */
  final class Output {
    private final Part appender;
    private final @Nullable String name;
    private final boolean hasCaller;
    private @Nullable Value charset;
    private @Nullable String terminator;
    private boolean flushes = true;
    private boolean isJson;

    /**
     * @param name the formatter's name, or null to write it within the handler's entry
     * @param hasCaller false if its records come through a queue that leaves out their caller
     */
    Output(Part appender, @Nullable String name, boolean hasCaller) {
      this.hasCaller = hasCaller;
      this.appender = appender;
      this.name = name;
    }

    /** Completes the entry of a handler that writes to a stream or a file. */
    Entry addTo(Entry handler) {
      handler.put("formatter", formatter()).put("terminator", terminator);
      ConfigNode encoding = encoding();
      handler.put("encoding", encoding);
      if (encoding != null) {
        handler.put("errors", "replace");
      }
      flushes &= appender.flag("immediateFlush", true);
      Value own = appender.value("flush");
      boolean buffers = !flushes && handler.get("multiprocess") == null;
      return handler.put("flush", own != null ? own : buffers ? "buffered" : null);
    }

    private @Nullable ConfigNode encoding() {
      if (charset == null) {
        return null;
      }
      try {
        boolean isDefault = Charset.forName(charset.text().trim()).equals(UTF_8);
        return isDefault ? null : charset.trimmed().node();
      } catch (IllegalArgumentException e) {
        appender.input.warn(charset.line(), "Java does not know this charset, so UTF-8 is used");
        return null;
      }
    }

    /** The formatter of an appender that sends JSON. */
    Object json() {
      Object formatter = formatter();
      if (!isJson) {
        throw new RefusalException(
            appender.line, "it can send only JSON; give it a LogstashEncoder");
      }
      return formatter;
    }

    private Object formatter() {
      Object formatter = formatterIfAny();
      if (formatter == null) {
        throw new RefusalException(appender.line, "it needs an <encoder>");
      }
      return formatter;
    }

    @Nullable Object formatterIfAny() {
      Part encoder = appender.child("encoder");
      Part layout = appender.child("layout");
      if (encoder != null && layout != null) {
        boolean layoutIsLast = layout.line > encoder.line;
        Part replaced = layoutIsLast ? encoder : layout;
        replaced.warn("has no effect, since the appender's other encoder or layout replaces it");
        replaced.dismiss();
        encoder = layoutIsLast ? null : encoder;
      }
      Entry formatter = encoder != null ? encoder(encoder) : layout != null ? layout(layout) : null;
      if (formatter == null || name == null) {
        return formatter;
      }
      String known = namesBySignature.putIfAbsent(formatter.signature(), name);
      formatters.put(name, known == null ? formatter : null);
      return known == null ? name : known;
    }

    private Entry encoder(Part encoder) {
      charset = encoder.value("charset");
      flushes = encoder.flag("immediateFlush", true);
      return switch (encoder.logbackClass("PatternLayoutEncoder")) {
        case "PatternLayoutEncoder" -> lines(encoder, encoder.required("pattern"));
        case "LayoutWrappingEncoder" -> {
          Part layout = encoder.child("layout");
          if (layout == null) {
            throw new RefusalException(encoder.line, "<encoder> needs a <layout>");
          }
          yield layout(layout);
        }
        case LOGSTASH + "encoder.LogstashEncoder" -> logstash(encoder, false);
        case LOGSTASH + "encoder.LoggingEventCompositeJsonEncoder" -> logstash(encoder, true);
        case BOOT_STRUCTURED -> {
          isJson = true;
          yield Entry.ofClass("spring-structured", encoder.line)
              .put("format", encoder.required("format"));
        }
        default -> own(encoder);
      };
    }

    private Entry layout(Part layout) {
      return switch (layout.logbackClass("PatternLayout")) {
        case "PatternLayout" -> lines(layout, layout.required("pattern"));
        case "TTLLLayout" -> lines(layout, Value.constant(TTLL, layout.line));
        case LOGSTASH + "layout.LogstashLayout" -> logstash(layout, false);
        case LOGSTASH + "layout.LoggingEventCompositeJsonLayout" -> logstash(layout, true);
        default -> own(layout);
      };
    }

    private Entry own(Part part) {
      isJson = true; // Whether it is shows only once it has been made.
      return OwnClasses.entry(part, Formatter.class);
    }

    private Entry lines(Part owner, Value pattern) {
      if (owner.flag("outputPatternAsHeader", false)) {
        owner.warn("writes no header, although outputPatternAsHeader is true");
      }
      Entry formatter = pattern(pattern).put("controls", owner.value("controls"));
      if (!hasCaller && !Collections.disjoint(wordsOf(pattern.text()), CALLER_WORDS)) {
        formatter.put("caller", false);
      }
      if (!pattern.text().endsWith("%n") || pattern.text().endsWith("\\%n")) {
        terminator = "";
        formatter.put("lineEnd", "pattern");
      }
      return formatter;
    }

    private Entry logstash(Part encoder, boolean composite) {
      isJson = true;
      terminator = LogstashEncoders.terminator(encoder);
      LogstashEncoders reader = new LogstashEncoders();
      Entry formatter = reader.formatter(encoder, composite);
      return withContext(formatter, reader.patterns(), false);
    }
  }
}
