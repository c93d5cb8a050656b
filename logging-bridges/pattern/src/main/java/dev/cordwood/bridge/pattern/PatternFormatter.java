package dev.cordwood.bridge.pattern;

import dev.cordwood.Formatter;
import dev.cordwood.LogBuffer;
import dev.cordwood.LogRecord;
import dev.cordwood.TextFormatter.Controls;
import dev.cordwood.bridge.pattern.internal.Compilation;
import dev.cordwood.bridge.pattern.internal.Escaping;
import dev.cordwood.bridge.pattern.internal.Language;
import dev.cordwood.bridge.pattern.internal.Node;
import dev.cordwood.bridge.pattern.internal.Scope;
import dev.cordwood.bridge.pattern.internal.Sequence;
import dev.cordwood.bridge.pattern.internal.Settings;
import dev.cordwood.bridge.pattern.internal.log4j.Log4jLanguage;
import dev.cordwood.bridge.pattern.internal.logback.LogbackLanguage;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Writes records by a pattern of Logback's or Log4j's, such as <code>
 * %d %-5level %logger{36} - %msg%n</code>. The bytes are those that the other library writes,
 * except that logged control characters are escaped. It is safe for many threads.
 */
public final class PatternFormatter implements Formatter {
  /** Where a pattern's colour words write their codes. */
  public enum Color {
    /** Everywhere, files too, as Logback does. The default. */
    ALWAYS,

    /** Only on a terminal that takes colour. */
    TERMINAL,

    /** Nowhere. */
    NEVER
  }

  /** Who writes the line feed that ends a record. */
  public enum LineEnd {
    /** The handler, as for any formatter: a record's last line feed is left out. The default. */
    HANDLER,

    /** The pattern, which is written in full. Give the handler an empty terminator. */
    PATTERN
  }

  private final Sequence pattern;
  private final boolean needsCaller;
  private final boolean needsPreciseTime;
  private final boolean endsLine;
  private final boolean dropsLineFeed;
  private final List<String> warnings;
  private final PatternFormatter onTerminal;

  private PatternFormatter(Builder builder, boolean forTerminal) {
    boolean colored =
        builder.color == Color.ALWAYS || (builder.color == Color.TERMINAL && forTerminal);
    Settings settings =
        new Settings(
            builder.contextName,
            builder.properties,
            builder.words,
            builder.aliases,
            builder.packagingData);
    Compilation compilation = new Compilation(builder.language, settings, colored, forTerminal);
    Escaping escaping = builder.controls == Controls.RAW ? Escaping.NONE : Escaping.NOW;
    Scope scope = new Scope(compilation, escaping);
    List<Node> nodes = compilation.parse(builder.format);
    Sequence written = scope.compile(nodes);
    boolean addsException = builder.alwaysWriteExceptions && !compilation.writesException();
    pattern =
        addsException ? written.then(builder.language.impliedException(nodes, scope)) : written;
    needsCaller = builder.caller && compilation.needsCaller();
    needsPreciseTime = compilation.needsPreciseTime();
    endsLine = builder.language.endsLine(nodes);
    dropsLineFeed = builder.lineEnd == LineEnd.HANDLER;
    warnings = compilation.warnings();
    boolean twin =
        !forTerminal && (builder.color == Color.TERMINAL || compilation.askedForTerminal());
    onTerminal = twin ? new PatternFormatter(builder, true) : this;
  }

  /** Starts a formatter for a pattern of Logback's, whose variables are already replaced. */
  public static Builder logback(String format) {
    return new Builder(new LogbackLanguage(), format);
  }

  /** Starts a formatter for a pattern of Log4j's, whose lookups are already replaced. */
  public static Builder log4j(String format) {
    return new Builder(new Log4jLanguage(), format);
  }

  @Override
  public void format(LogRecord record, LogBuffer out) {
    int start = out.size();
    pattern.format(record, out);
    int last = out.size() - 1;
    if (dropsLineFeed && last >= start && out.array()[last] == '\n') {
      out.truncate(last);
    }
  }

  @Override
  public boolean needsCaller() {
    return needsCaller;
  }

  @Override
  public boolean needsPreciseTime() {
    return needsPreciseTime;
  }

  @Override
  public Formatter forTerminal() {
    return onTerminal;
  }

  /**
   * Whether the pattern ends every record with a line feed. If it does not, only {@link
   * LineEnd#PATTERN} gives the other library's bytes.
   */
  public boolean endsLine() {
    return endsLine;
  }

  /** What the pattern has that the other library tolerates, but that is probably a mistake. */
  public List<String> warnings() {
    return warnings;
  }

  /** Collects a {@link PatternFormatter}'s options. */
  public static final class Builder {
    private final Language language;
    private final String format;
    private final Map<String, PatternWord> words = new HashMap<>();
    private final Map<String, String> aliases = new HashMap<>();
    private String contextName = Settings.DEFAULT_CONTEXT_NAME;
    private Map<String, String> properties = Map.of();
    private Controls controls = Controls.ESCAPE;
    private Color color = Color.ALWAYS;
    private LineEnd lineEnd = LineEnd.HANDLER;
    private boolean packagingData;
    private boolean caller = true;
    private boolean alwaysWriteExceptions = true;

    private Builder(Language language, String format) {
      this.language = language;
      this.format = format;
    }

    /** Sets what {@code %contextName} writes. */
    public Builder contextName(String name) {
      contextName = name;
      return this;
    }

    /** Sets what {@code %property} looks in, before the system's properties. */
    public Builder properties(Map<String, String> properties) {
      this.properties = Map.copyOf(properties);
      return this;
    }

    /** Adds a word under all its names, in place of any built-in word of such a name. */
    public Builder word(PatternWord word) {
      for (String name : word.names()) {
        words.put(name, word);
      }
      return this;
    }

    /**
     * Defines a word, as Logback's {@code conversionRule} does.
     *
     * @param meaning another word, a name that a {@link PatternWord} service lists, or the name of
     *     a class that implements that interface. It is looked for only if the pattern has the
     *     word.
     */
    public Builder word(String name, String meaning) {
      aliases.put(name, meaning);
      return this;
    }

    /** Sets what happens to control characters in logged data. */
    public Builder controls(Controls controls) {
      this.controls = controls;
      return this;
    }

    /** Sets where colour codes are written. */
    public Builder color(Color color) {
      this.color = color;
      return this;
    }

    /** Sets who writes the line feed that ends a record. */
    public Builder lineEnd(LineEnd lineEnd) {
      this.lineEnd = lineEnd;
      return this;
    }

    /** With false, a pattern that has no word for the exception does not get one at its end. */
    public Builder alwaysWriteExceptions(boolean always) {
      alwaysWriteExceptions = always;
      return this;
    }

    /**
     * With false, the caller is not looked for, as is the case behind the other library's
     * asynchronous appender. Words such as {@code %line} then show an unknown caller, unless
     * another handler has asked for it.
     */
    public Builder caller(boolean caller) {
      this.caller = caller;
      return this;
    }

    /** With true, Logback's {@code %xException} names the jar and the version of each frame. */
    public Builder packagingData(boolean packagingData) {
      this.packagingData = packagingData;
      return this;
    }

    /**
     * Compiles the pattern.
     *
     * @throws IllegalArgumentException if it is not valid, or if nothing provides one of its words.
     *     Such a word is never skipped, since it may have been there to hide secrets.
     */
    public PatternFormatter build() {
      return new PatternFormatter(this, false);
    }
  }
}
