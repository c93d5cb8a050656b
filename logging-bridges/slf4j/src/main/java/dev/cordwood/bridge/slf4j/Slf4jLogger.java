package dev.cordwood.bridge.slf4j;

import dev.cordwood.Level;
import dev.cordwood.LogRecord;
import dev.cordwood.Logger;
import dev.cordwood.internal.Fields;
import dev.cordwood.internal.Internals;
import dev.cordwood.internal.Threshold;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.Marker;
import org.slf4j.event.KeyValuePair;
import org.slf4j.event.LoggingEvent;
import org.slf4j.event.SubstituteLoggingEvent;
import org.slf4j.helpers.AbstractLogger;
import org.slf4j.helpers.LegacyAbstractLogger;
import org.slf4j.helpers.MessageFormatter;
import org.slf4j.spi.LocationAwareLogger;
import org.slf4j.spi.LoggingEventAware;

/** An SLF4J logger in front of a Cordwood one. Public only for SLF4J's reflection; not API. */
public final class Slf4jLogger extends LegacyAbstractLogger
    implements LocationAwareLogger, LoggingEventAware {
  private static final long serialVersionUID = 1L;

  private static final Internals CORE = Internals.get();
  private static final String BOUNDARY = AbstractLogger.class.getName();
  private static final @Nullable Object[] NO_ARGS = {};

  // Constants, so that a disabled call is one comparison.
  private static final int TRACE = Level.TRACE.value();
  private static final int DEBUG = Level.DEBUG.value();
  private static final int INFO = Level.INFO.value();
  private static final int WARNING = Level.WARNING.value();
  private static final int ERROR = Level.ERROR.value();

  private final transient Logger logger;
  private final transient Threshold threshold;

  Slf4jLogger(String name, Logger logger) {
    this.name = name;
    this.logger = logger;
    this.threshold = CORE.threshold(logger);
  }

  @Override
  public boolean isTraceEnabled() {
    return threshold.admits(TRACE);
  }

  @Override
  public boolean isDebugEnabled() {
    return threshold.admits(DEBUG);
  }

  @Override
  public boolean isInfoEnabled() {
    return threshold.admits(INFO);
  }

  @Override
  public boolean isWarnEnabled() {
    return threshold.admits(WARNING);
  }

  @Override
  public boolean isErrorEnabled() {
    return threshold.admits(ERROR);
  }

  @Override
  protected String getFullyQualifiedCallerName() {
    return BOUNDARY;
  }

  @Override
  protected void handleNormalizedLoggingCall(
      org.slf4j.event.Level level,
      @Nullable Marker marker,
      @Nullable String template,
      @Nullable Object @Nullable [] args,
      @Nullable Throwable thrown) {
    Throwable exception = exception(args, thrown);
    Fields fields = marker == null ? Fields.EMPTY : markers(List.of(marker));
    CORE.logBraces(
        threshold, level(level.toInt()), template, kept(args, thrown), exception, fields, BOUNDARY);
  }

  /** How adapters for other APIs, such as Commons Logging, pass on their own class. */
  @Override
  public void log(
      @Nullable Marker marker,
      String boundary,
      int levelNumber,
      @Nullable String template,
      @Nullable Object @Nullable [] args,
      @Nullable Throwable thrown) {
    Level level = level(levelNumber);
    if (logger.isEnabledFor(level)) {
      Fields fields = marker == null ? Fields.EMPTY : markers(List.of(marker));
      Throwable exception = exception(args, thrown);
      CORE.logBraces(threshold, level, template, kept(args, thrown), exception, fields, boundary);
    }
  }

  /** The end of a fluent call, or of one that SLF4J held back while it started. */
  @Override
  public void log(LoggingEvent event) {
    Level level = level(event.getLevel().toInt());
    if (!logger.isEnabledFor(level)) {
      return;
    }
    Fields fields = markers(event.getMarkers());
    if (event.getKeyValuePairs() != null) {
      for (KeyValuePair pair : event.getKeyValuePairs()) {
        fields = fields.with(pair.key, pair.value);
      }
    }
    @Nullable Object[] args = kept(event.getArgumentArray(), event.getThrowable());
    Throwable exception = exception(event.getArgumentArray(), event.getThrowable());
    if (event instanceof SubstituteLoggingEvent) {
      CORE.logRecord(
          logger,
          LogRecord.builder(logger.name(), level)
              .message(MessageFormatter.basicArrayFormat(event.getMessage(), args))
              .created(Instant.ofEpochMilli(event.getTimeStamp()))
              .thread(0, String.valueOf(event.getThreadName()))
              .throwable(exception)
              .replaceFields(fields)
              .build());
    } else {
      String boundary = event.getCallerBoundary();
      String known = boundary != null ? boundary : Slf4jLogger.class.getName();
      CORE.logBraces(threshold, level, event.getMessage(), args, exception, fields, known);
    }
  }

  private static Level level(int number) {
    if (number < INFO_INT) {
      return number < DEBUG_INT ? Level.TRACE : Level.DEBUG;
    }
    return number < WARN_INT ? Level.INFO : number < ERROR_INT ? Level.WARNING : Level.ERROR;
  }

  private static @Nullable Throwable exception(
      @Nullable Object @Nullable [] args, @Nullable Throwable given) {
    return given == null && args != null ? MessageFormatter.getThrowableCandidate(args) : given;
  }

  /** A copy, since the caller may reuse its array, without an exception that was taken from it. */
  private static @Nullable Object[] kept(
      @Nullable Object @Nullable [] args, @Nullable Throwable given) {
    if (args == null) {
      return NO_ARGS;
    }
    int length = exception(args, given) == given ? args.length : args.length - 1;
    return switch (length) { // Spelt out, the JIT often need not make the caller's array at all.
      case 1 -> new @Nullable Object[] {args[0]};
      case 2 -> new @Nullable Object[] {args[0], args[1]};
      case 3 -> new @Nullable Object[] {args[0], args[1], args[2]};
      default -> Arrays.copyOf(args, length, Object[].class);
    };
  }

  /** The field {@code markers}: the names of these and of all that they refer to. */
  private static Fields markers(@Nullable List<Marker> markers) {
    List<String> names = new ArrayList<>();
    if (markers != null) {
      collect(markers.iterator(), names);
    }
    return names.isEmpty() ? Fields.EMPTY : Fields.EMPTY.with("markers", names);
  }

  @SuppressWarnings("deprecation") // Nested markers are discouraged, but still in use.
  private static void collect(Iterator<Marker> markers, List<String> names) {
    while (markers.hasNext()) {
      Marker marker = markers.next();
      if (marker != null && !names.contains(marker.getName())) {
        names.add(marker.getName());
        collect(marker.iterator(), names);
      }
    }
  }
}
