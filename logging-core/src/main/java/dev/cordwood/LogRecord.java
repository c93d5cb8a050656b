package dev.cordwood;

import dev.cordwood.internal.Fields;
import dev.cordwood.internal.ThreadState;
import dev.cordwood.internal.ThreadTag;
import dev.cordwood.internal.text.Label;
import dev.cordwood.internal.text.PythonText;
import dev.cordwood.internal.text.Trace;
import dev.cordwood.internal.text.Tuple;
import dev.cordwood.internal.text.Utf8Buffer;
import dev.cordwood.internal.text.Values;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One logged event, with all of Python's attributes.
 *
 * <p>A record is immutable, but it refers to the objects that were logged, and those may change.
 * Whatever keeps a record beyond the logging call keeps its {@link #snapshot}.
 */
public final class LogRecord {
  static final @Nullable Object[] NO_ARGS = {};

  final Label logger;
  final Level level;
  final long epochMicros;
  final ThreadTag thread;
  final @Nullable Object msg;
  final @Nullable Object[] args;

  final TemplateStyle style;
  final Fields fields;
  final Details details;

  /** Racy but harmless; it spares filters and formatters from calling toString again. */
  private @Nullable String message;

  /** What most records lack, kept apart so that they stay small. */
  static final class Details {
    static final Details NONE = new Details(Caller.UNKNOWN, null, null, Origin.HERE);

    final Caller caller;
    final @Nullable Trace exception;
    final @Nullable Trace stack;
    final Origin origin;

    Details(Caller caller, @Nullable Trace exception, @Nullable Trace stack, Origin origin) {
      this.caller = caller;
      this.exception = exception;
      this.stack = stack;
      this.origin = origin;
    }
  }

  LogRecord(
      Label logger,
      Level level,
      long epochMicros,
      ThreadTag thread,
      @Nullable Object msg,
      @Nullable Object[] args,
      TemplateStyle style,
      Fields fields,
      Details details) {
    this.logger = logger;
    this.level = level;
    this.epochMicros = epochMicros;
    this.thread = thread;
    this.msg = msg;
    this.args = args;
    this.style = style;
    this.fields = fields;
    this.details = details;
  }

  /** Starts a record with an empty message, made now, by this thread. */
  public static Builder builder(String loggerName, Level level) {
    long now = System.currentTimeMillis() * 1000;
    ThreadTag thread = ThreadState.current().tag();
    Label logger = new Label(loggerName);
    return new LogRecord(
            logger,
            level,
            now,
            thread,
            "",
            NO_ARGS,
            TemplateStyle.percent(),
            Fields.EMPTY,
            Details.NONE)
        .toBuilder();
  }

  /**
   * Makes a record from Python's attributes, as {@code makeLogRecord}. Other keys become fields.
   * The defaults are the root logger, INFO, now, and this thread and process.
   *
   * @throws IllegalArgumentException if an attribute has the wrong type or an impossible value
   */
  public static LogRecord fromMap(Map<String, ? extends @Nullable Object> attributes) {
    return new RecordMaps(attributes).read();
  }

  /**
   * Python's attributes and then the fields, as a new map. A field that is named like an attribute
   * gets the prefix {@code extra_}.
   */
  public Map<String, @Nullable Object> toMap() {
    return RecordMaps.write(this);
  }

  /** Starts a changed copy. */
  public Builder toBuilder() {
    return new Builder(this);
  }

  /**
   * This record as it prints now, safe to keep or to hand to another thread. If the message has
   * mutable arguments it is rendered, and they are dropped. This runs users' {@code toString}, so
   * hold no lock.
   */
  public LogRecord snapshot() {
    boolean stable = Values.isImmutable(msg) && Fields.allImmutable(args);
    if (stable && fields.isFrozen()) {
      return this;
    }
    Object keptMsg = stable ? msg : message();
    @Nullable Object[] keptArgs = stable ? args : NO_ARGS;
    return new LogRecord(
        logger, level, epochMicros, thread, keptMsg, keptArgs, style, fields.freeze(), details);
  }

  /** The logger's name; Python's {@code name}. */
  public String loggerName() {
    return logger.toString();
  }

  /** The level. */
  public Level level() {
    return level;
  }

  /**
   * When the record was made: to the microsecond if its route shows that, else to the millisecond.
   */
  public Instant created() {
    return Instant.EPOCH.plus(epochMicros, ChronoUnit.MICROS);
  }

  /** The same as {@link #created}, as microseconds since 1970. */
  public long epochMicros() {
    return epochMicros;
  }

  /** The message with its arguments filled in. */
  public String message() {
    String rendered = message;
    if (rendered == null) {
      if (args.length == 0 && msg instanceof String text) {
        return text;
      }
      Utf8Buffer out = new Utf8Buffer();
      writeMessage(out);
      rendered = out.toString();
      message = rendered;
    }
    return rendered;
  }

  void writeMessage(Utf8Buffer out) {
    String rendered = message;
    if (rendered != null) {
      out.append(rendered);
    } else if (args.length == 0) {
      PythonText.str(out, msg);
    } else {
      style.write(PythonText.str(msg), args, out);
    }
  }

  /** The template, or the object that was logged; Python's {@code msg}. */
  public @Nullable Object template() {
    return msg;
  }

  /** The language of the template. */
  public TemplateStyle templateStyle() {
    return style;
  }

  /** The template's arguments. */
  public List<@Nullable Object> args() {
    return new Tuple(args);
  }

  /** The extra fields: the thread's context, then the logger's, then the call's. */
  public Map<String, @Nullable Object> fields() {
    return fields;
  }

  /** How many of the {@link #fields} came from the thread's context. They are the first ones. */
  public int contextSize() {
    return fields.contextSize();
  }

  /** The attribute that a format calls by this name, else the field, else null. */
  public @Nullable Object get(String name) {
    Attribute attribute = Attribute.named(name);
    if (attribute != null) {
      return attribute.valueIn(this);
    }
    int index = indexOfField(name);
    return index < 0 ? null : fields.valueAt(index);
  }

  /** A field that is named like an attribute is reached with the prefix {@code extra_}. */
  int indexOfField(String name) {
    int index = fields.indexOf(name);
    String hidden = index < 0 && name.startsWith("extra_") ? name.substring(6) : "";
    return !hidden.isEmpty() && Attribute.isReserved(hidden) ? fields.indexOf(hidden) : index;
  }

  /** The logged exception. Null also if it came as text, or a filter has edited it. */
  public @Nullable Throwable throwable() {
    return details.exception == null ? null : details.exception.throwable();
  }

  /** The exception as it was when it was logged, also if it came as text. */
  public @Nullable CapturedException exception() {
    return details.exception;
  }

  /** The exception's stack trace, as it was when it was logged; Python's {@code exc_text}. */
  public @Nullable String exceptionText() {
    return details.exception == null ? null : details.exception.toString();
  }

  /** The stack of the logging call, if that was asked for. */
  public @Nullable String stackInfo() {
    return details.stack == null ? null : details.stack.toString();
  }

  /** Whether the caller is known. See {@link Formatter#needsCaller}. */
  public boolean hasCaller() {
    return details.caller != Caller.UNKNOWN;
  }

  /** The caller's source file, such as {@code com/shop/Cart.java}. */
  public String pathname() {
    return details.caller.pathname();
  }

  /** The caller's line, or 0. */
  public int lineNumber() {
    return details.caller.line;
  }

  /** The caller's method; Python's {@code funcName}. */
  public @Nullable String functionName() {
    return details.caller.function;
  }

  /** The caller's class, if it is known and is Java's. */
  public @Nullable String className() {
    return details.caller.className;
  }

  /** The id of the thread that logged. */
  public long threadId() {
    return thread.id;
  }

  /** The name of the thread that logged. */
  public String threadName() {
    return thread.name.toString();
  }

  /**
   * Whether a {@link dev.cordwood.spi.Background} thread logged the record. A handler must not make
   * such a record wait for room, since that thread may be the one that makes room.
   */
  public boolean isFromWorker() {
    return thread.worker;
  }

  /**
   * About how many bytes of heap a {@link #snapshot} holds, for a buffer that is bounded in bytes.
   * The answer never changes. It does not count what an exception's own fields refer to.
   */
  public long retainedBytes() {
    return RecordSize.of(this);
  }

  /** The id of the process that logged. */
  public long processId() {
    return details.origin.processId();
  }

  @Override
  public String toString() {
    return level + ":" + logger + ":" + message();
  }

  /** Makes a record. Not thread-safe. */
  public static final class Builder {
    private Label logger;
    private Level level;
    long epochMicros;
    ThreadTag thread;
    @Nullable Object msg;
    @Nullable Object[] args;
    private TemplateStyle style;
    private Fields fields;
    Caller caller;
    @Nullable Trace exception;
    @Nullable Trace stack;
    Origin origin;

    private Builder(LogRecord from) {
      logger = from.logger;
      level = from.level;
      epochMicros = from.epochMicros;
      thread = from.thread;
      msg = from.msg;
      args = from.args;
      style = from.style;
      fields = from.fields;
      caller = from.details.caller;
      exception = from.details.exception;
      stack = from.details.stack;
      origin = from.details.origin;
    }

    /** Sets the logger's name. */
    public Builder loggerName(String name) {
      logger = new Label(name);
      return this;
    }

    /** Sets the level. */
    public Builder level(Level level) {
      this.level = level;
      return this;
    }

    /** Sets the time. */
    public Builder created(Instant time) {
      epochMicros = micros(time);
      if (origin.created != null) {
        origin = new Origin(origin.process, origin.processName, origin.taskName, null, null);
      }
      return this;
    }

    /** Sets the message: a {@code %} template if there are arguments, and else any object. */
    public Builder message(@Nullable Object message, @Nullable Object... args) {
      return template(TemplateStyle.percent(), message, args);
    }

    /** Sets the message as a template in any style. */
    public Builder template(
        TemplateStyle style, @Nullable Object template, @Nullable Object... args) {
      this.msg = template;
      this.args = args.clone();
      this.style = style;
      return this;
    }

    /** Adds or replaces a field. */
    public Builder field(String key, @Nullable Object value) {
      fields = fields.with(key, value);
      return this;
    }

    /** Replaces all the fields. */
    public Builder replaceFields(Map<String, ? extends @Nullable Object> fields) {
      this.fields = this.fields.replacedBy(fields);
      return this;
    }

    /** Sets the exception; null removes it. */
    public Builder throwable(@Nullable Throwable throwable) {
      exception = throwable == null ? null : Trace.of(throwable);
      return this;
    }

    /** Sets an exception that is already captured, such as an edited one; null removes it. */
    public Builder exception(@Nullable CapturedException captured) {
      exception = (Trace) captured;
      return this;
    }

    /** Sets text in place of the exception; null removes it. */
    public Builder exceptionText(@Nullable String text) {
      exception = text == null || text.isEmpty() ? null : Trace.ofText(text);
      return this;
    }

    /** Sets the stack of the logging call; null removes it. */
    public Builder stackInfo(@Nullable String text) {
      stack = text == null || text.isEmpty() ? null : Trace.ofText(text);
      return this;
    }

    /** Sets the caller. */
    public Builder caller(StackTraceElement frame) {
      caller = Caller.of(frame);
      return this;
    }

    /** Sets the thread. */
    public Builder thread(long id, String name) {
      thread = new ThreadTag(id, name, thread.worker);
      return this;
    }

    /** Creates the record. */
    public LogRecord build() {
      Details details = new Details(caller, exception, stack, origin);
      return new LogRecord(logger, level, epochMicros, thread, msg, args, style, fields, details);
    }
  }

  static long micros(Instant time) {
    return time.getEpochSecond() * 1_000_000 + time.getNano() / 1000;
  }
}
