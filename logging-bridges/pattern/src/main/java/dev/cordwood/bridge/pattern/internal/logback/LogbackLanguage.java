package dev.cordwood.bridge.pattern.internal.logback;

import dev.cordwood.Formatter;
import dev.cordwood.Level;
import dev.cordwood.LogBuffer;
import dev.cordwood.LogBuffer.Literal;
import dev.cordwood.LogRecord;
import dev.cordwood.bridge.pattern.internal.Colored;
import dev.cordwood.bridge.pattern.internal.Compilation;
import dev.cordwood.bridge.pattern.internal.Constant;
import dev.cordwood.bridge.pattern.internal.JavaTime;
import dev.cordwood.bridge.pattern.internal.Language;
import dev.cordwood.bridge.pattern.internal.LoggedText;
import dev.cordwood.bridge.pattern.internal.Node;
import dev.cordwood.bridge.pattern.internal.Records;
import dev.cordwood.bridge.pattern.internal.Replace;
import dev.cordwood.bridge.pattern.internal.Scope;
import dev.cordwood.bridge.pattern.internal.Width;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Logback's conversion words. */
public final class LogbackLanguage implements Language {
  private static final String ISO_8601 = "yyyy-MM-dd HH:mm:ss,SSS";
  private static final Literal WARN = Literal.of("WARN");

  @Override
  public List<Node> parse(String pattern, Compilation compilation) {
    return LogbackParser.parse(pattern, compilation);
  }

  @Override
  public @Nullable Formatter word(Node node, Scope scope) {
    String name = longName(node.text());
    Formatter enclosing = enclosingWord(name, node, scope);
    if (enclosing != null) {
      return enclosing;
    }
    Formatter simple = simpleWord(name, node, scope);
    if (simple != null && node.content() != null) {
      throw Scope.takesNoContent(node);
    }
    return simple;
  }

  @Override
  public Formatter impliedException(List<Node> pattern, Scope scope) {
    return new LogbackException(Node.word("xEx"), false, scope);
  }

  @Override
  public boolean writesWholeLines(Node word) {
    return List.of("exception", "rootException", "nopex", "caller").contains(longName(word.text()));
  }

  private static String longName(String word) {
    return switch (word) {
      case "d" -> "date";
      case "ms" -> "micros";
      case "ep" -> "epoch";
      case "r" -> "relative";
      case "p", "le" -> "level";
      case "t" -> "thread";
      case "c", "lo" -> "logger";
      case "m", "msg" -> "message";
      case "C" -> "class";
      case "M" -> "method";
      case "L" -> "line";
      case "F" -> "file";
      case "X" -> "mdc";
      case "cn" -> "contextName";
      case "sn" -> "sequenceNumber";
      case "ex", "throwable", "xEx", "xException", "xThrowable" -> "exception";
      case "rEx" -> "rootException";
      case "nopexception" -> "nopex";
      default -> word;
    };
  }

  private static @Nullable Formatter simpleWord(String name, Node node, Scope scope) {
    return switch (name) {
      case "n" -> Constant.LINE_END;
      case "date" -> date(node, scope);
      case "micros" -> {
        scope.compilation().notePreciseTime();
        yield (record, out) -> out.appendDigits(Math.floorMod(record.epochMicros(), 1000), 3);
      }
      case "epoch" -> epoch(node.option(0).equalsIgnoreCase("seconds") ? 1000 : 1);
      case "relative" -> (record, out) -> out.append(Records.relativeMillis(record));
      case "sequenceNumber" -> counter(1);
      case "lsn" -> counter(System.currentTimeMillis());
      case "level" -> (LoggedText) LogbackLanguage::writeLevel;
      case "thread" -> (LoggedText) (record, out) -> out.appendThreadName(record);
      case "message" -> (LoggedText) (record, out) -> out.appendMessage(record);
      case "logger" -> LogbackNames.logger(length(node, scope));
      case "class" -> scope.fromCaller(LogbackNames.callerClass(length(node, scope)));
      case "method" -> scope.fromCaller((record, out) -> out.append(Records.callerMethod(record)));
      case "file" -> scope.fromCaller((record, out) -> out.append(Records.callerFile(record)));
      case "line" -> scope.fromCaller(Records::writeCallerLine);
      case "caller" -> new CallerFrames(node, scope);
      case "mdc" -> LogbackFields.mdc(node);
      case "kvp" -> LogbackFields.pairs(node.options(), false);
      case "maskedKvp" -> LogbackFields.pairs(node.options(), true);
      case "marker" -> (LoggedText) LogbackFields::writeMarkers;
      case "contextName" -> new Constant(scope.settings().contextName());
      case "property" -> property(node, scope);
      case "exception" -> new LogbackException(node, false, scope);
      case "rootException" -> new LogbackException(node, true, scope);
      case "nopex" -> {
        scope.compilation().noteException();
        yield Constant.NOTHING;
      }
      default -> null;
    };
  }

  private static @Nullable Formatter enclosingWord(String name, Node node, Scope scope) {
    return switch (name) {
      case LogbackParser.GROUP -> scope.content(node);
      case "replace" -> replace(node, scope);
      case "prefix" -> prefix(node, scope);
      case "highlight" -> highlight(node, scope);
      default -> color(name, node, scope);
    };
  }

  public static void writeLevel(LogRecord record, LogBuffer out) {
    if (record.level().value() == Level.WARNING.value()) {
      out.append(WARN);
    } else {
      out.appendLevelName(record);
    }
  }

  private static Formatter epoch(int millisPerUnit) {
    return (record, out) -> out.append(Records.epochMillis(record) / millisPerUnit);
  }

  private static Formatter counter(long first) {
    AtomicLong next = new AtomicLong(first);
    return (record, out) -> out.append(next.getAndIncrement());
  }

  private static Formatter date(Node node, Scope scope) {
    List<String> options = new ArrayList<>(node.options());
    if (node.option(1).matches("S+")) {
      scope.warn(
          "has an unquoted comma in a date, which Logback refuses; quote the date's pattern");
      options.set(0, options.get(0) + "," + options.remove(1));
    }
    String pattern =
        switch (options.isEmpty() ? "ISO8601" : options.get(0)) {
          case "ISO8601" -> ISO_8601;
          case "STRICT" -> "yyyy-MM-dd'T'HH:mm:ss,SSS";
          default -> options.get(0);
        };
    ZoneId zone = options.size() > 1 ? zone(options.get(1)) : ZoneId.systemDefault();
    Locale locale =
        options.size() > 2 ? Locale.forLanguageTag(options.get(2)) : Locale.getDefault();
    try {
      return JavaTime.of(pattern, zone, locale);
    } catch (IllegalArgumentException e) {
      scope.warn("has the date pattern '" + pattern + "', so ISO8601 is used: " + e.getMessage());
      return JavaTime.of(ISO_8601, ZoneId.systemDefault(), Locale.getDefault());
    }
  }

  private static ZoneId zone(String id) {
    try {
      return ZoneId.of(id, ZoneId.SHORT_IDS);
    } catch (DateTimeException e) {
      throw new IllegalArgumentException(
          "in %date, '" + id + "' is not a time zone; quote a date pattern that has a comma", e);
    }
  }

  /** The length to shorten a name to, or -1 to leave it whole. */
  private static int length(Node node, Scope scope) {
    try {
      return node.options().isEmpty() ? -1 : Integer.parseInt(node.option(0));
    } catch (NumberFormatException e) {
      scope.warn("has '" + node.option(0) + "' for the length of " + node + ", which is ignored");
      return -1;
    }
  }

  private static Formatter property(Node node, Scope scope) {
    String name = node.option(0);
    if (name.isEmpty()) {
      scope.warn("has %property without the name of a property");
      return new Constant("Property_HAS_NO_KEY");
    }
    String value = scope.settings().properties().get(name);
    if (value != null) {
      return new Constant(value);
    }
    // Logback writes "null" for a missing property, unless it pads or cuts it.
    String missing = node.width().isAny() ? "null" : "";
    return (record, out) -> out.append(System.getProperty(name, missing));
  }

  private static Formatter replace(Node node, Scope scope) {
    if (node.options().size() < 2) {
      scope.warn("has a %replace that replaces nothing; it needs {'expression', 'replacement'}");
      return scope.content(node);
    }
    return new Replace(scope, inner -> inner.content(node), node.option(0), node.option(1));
  }

  /** Puts a name and an equals sign before each word that has one, and drops their widths. */
  private static Formatter prefix(Node node, Scope scope) {
    List<Node> named = new ArrayList<>();
    for (Node child : Objects.requireNonNullElse(node.content(), List.<Node>of())) {
      String name = child.isWord() ? prefixOf(child) : "";
      if (!name.isEmpty()) {
        named.add(Node.literal(name + "="));
      }
      named.add(
          new Node(child.text(), child.isWord(), Width.ANY, child.options(), child.content()));
    }
    return scope.compile(named);
  }

  private static String prefixOf(Node word) {
    String name = longName(word.text());
    return switch (name) {
      case "mdc" -> word.option(0).split(":-", -1)[0];
      case "property" -> word.option(0);
      case "date",
          "micros",
          "epoch",
          "relative",
          "sequenceNumber",
          "level",
          "thread",
          "message",
          "logger",
          "class",
          "method",
          "file",
          "line",
          "caller",
          "marker",
          "contextName",
          "lsn",
          "kvp",
          "maskedKvp" ->
          name;
      default -> "";
    };
  }

  private static Formatter highlight(Node node, Scope scope) {
    Literal error = Colored.code("1;31");
    Literal warning = Colored.code("31");
    Literal info = Colored.code("34");
    Literal other = Colored.code("39");
    return colored(
        level ->
            level.isAtLeast(Level.ERROR)
                ? error
                : level.isAtLeast(Level.WARNING)
                    ? warning
                    : level.isAtLeast(Level.INFO) ? info : other,
        node,
        scope);
  }

  private static @Nullable Formatter color(String name, Node node, Scope scope) {
    int plain =
        List.of("black", "red", "green", "yellow", "blue", "magenta", "cyan", "white")
            .indexOf(name);
    int bold =
        List.of(
                "gray",
                "boldRed",
                "boldGreen",
                "boldYellow",
                "boldBlue",
                "boldMagenta",
                "boldCyan",
                "boldWhite")
            .indexOf(name);
    if (plain < 0 && bold < 0) {
      return null;
    }
    Literal code = Colored.code(plain >= 0 ? "3" + plain : "1;3" + bold);
    return colored(level -> code, node, scope);
  }

  private static Formatter colored(Function<Level, Literal> code, Node node, Scope scope) {
    Formatter content = scope.content(node);
    return scope.hasColor() ? new Colored(code, content, Colored.code("0;39")) : content;
  }
}
