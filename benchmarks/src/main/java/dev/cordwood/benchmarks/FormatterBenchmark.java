package dev.cordwood.benchmarks;

import dev.cordwood.CapturedException;
import dev.cordwood.Formatter;
import dev.cordwood.LogBuffer;
import dev.cordwood.LogRecord;
import dev.cordwood.TextFormatter;
import dev.cordwood.TextFormatter.Controls;
import dev.cordwood.TimeFormat;
import dev.cordwood.bridge.pattern.PatternFormatter;
import java.io.IOException;
import java.net.Socket;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Formatting alone: the same line from the built-in formatter and from others. */
@State(Scope.Benchmark)
public class FormatterBenchmark {
  /** Who writes the line. */
  public enum Kind {
    BUILT_IN("TextFormatter"),
    PUBLIC_API("a formatter on LogBuffer"),
    LOGBACK_PATTERN("Logback's pattern, compiled");

    final String title;

    Kind(String title) {
      this.title = title;
    }

    Formatter create() {
      return switch (this) {
        case BUILT_IN ->
            TextFormatter.of("%(asctime)s %(levelname)-8s [%(threadName)s] %(name)s - %(message)s");
        case PUBLIC_API -> new Plugin();
        case LOGBACK_PATTERN ->
            PatternFormatter.logback("%d %-8level [%thread] %logger{36} - %msg%n").build();
      };
    }
  }

  /** What anybody can write, with no access to the core's internals. */
  private static final class Plugin implements Formatter {
    private static final TimeFormat TIME = TimeFormat.of("%Y-%m-%d %H:%M:%S,%3f ", null);
    private static final LogBuffer.Literal OPEN = LogBuffer.Literal.of(" [");
    private static final LogBuffer.Literal CLOSE = LogBuffer.Literal.of("] ");
    private static final LogBuffer.Literal DASH = LogBuffer.Literal.of(" - ");

    @Override
    public void format(LogRecord record, LogBuffer out) {
      int start = out.appendTime(record, TIME).size();
      out.appendLevelName(record).padRight(start, 8, ' ');
      out.append(OPEN).appendThreadName(record).append(CLOSE).appendLoggerName(record);
      out.append(DASH).appendMessage(record).escapeFrom(start);
      CapturedException exception = record.exception();
      if (exception != null) {
        out.append('\n').appendException(exception, Controls.ESCAPE);
      }
    }
  }

  @Param("BUILT_IN")
  public Kind kind = Kind.BUILT_IN;

  private final LogBuffer out = LogBuffer.create();
  private final LogRecord record =
      LogRecord.builder("com.example.shop.OrderService", dev.cordwood.Level.INFO)
          .message("order %s for %s took %s ms", 1000, "ada@example.com", 42L)
          .build();
  private Formatter formatter = TextFormatter.of("");
  private @Nullable Socket turns;

  @Setup
  public void start() throws IOException {
    turns = Turns.join();
    formatter = kind.create();
    if (!formatter.format(record).equals(Kind.BUILT_IN.create().format(record))) {
      throw new IllegalStateException(kind + " writes another line");
    }
  }

  @Setup(Level.Iteration)
  public void awaitTurn() throws IOException {
    if (!Turns.passTurn(Objects.requireNonNull(turns))) {
      throw new IOException("the run was stopped");
    }
  }

  @Benchmark
  public int format() {
    out.truncate(0);
    formatter.format(record, out);
    return out.size();
  }
}
