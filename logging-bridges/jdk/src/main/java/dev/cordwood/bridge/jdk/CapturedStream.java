package dev.cordwood.bridge.jdk;

import dev.cordwood.Level;
import dev.cordwood.Logger;
import dev.cordwood.LoggerTree;
import dev.cordwood.Logging;
import dev.cordwood.internal.StandardStreams;
import dev.cordwood.internal.ThreadState;
import dev.cordwood.spi.Background;
import java.io.PrintStream;
import org.jspecify.annotations.Nullable;

/** Stands in for {@code System.out} or {@code System.err}. */
final class CapturedStream extends LoggingPrintStream implements StandardStreams.Redirected {
  private final Logger logger;
  private final PrintStream original;

  private CapturedStream(Logger logger, Level level, PrintStream original) {
    super(logger, level);
    this.logger = logger;
    this.original = original;
  }

  static void capture(boolean capture) {
    LoggerTree tree = Logging.tree();
    StandardStreams.out(); // It notes the real streams when it is loaded.
    synchronized (CapturedStream.class) {
      System.setOut(capture ? wrap(System.out, tree, "stdout", Level.INFO) : unwrap(System.out));
      System.setErr(capture ? wrap(System.err, tree, "stderr", Level.WARNING) : unwrap(System.err));
    }
  }

  private static PrintStream wrap(PrintStream stream, LoggerTree tree, String name, Level level) {
    if (stream instanceof CapturedStream) {
      return stream;
    }
    Logger logger = tree.getLogger(name);
    // Under a root at WARNING, the program's whole output would vanish.
    if (logger.level().equals(Level.NOTSET)) {
      logger.setLevel(level);
    }
    return new CapturedStream(logger, level, stream);
  }

  private static PrintStream unwrap(PrintStream stream) {
    if (stream instanceof CapturedStream captured) {
      captured.close();
      return captured.original;
    }
    return stream;
  }

  @Override
  public PrintStream original() {
    return original;
  }

  /** What a handler prints would loop, and what no handler would take would be lost. */
  @Override
  @Nullable PrintStream bypass() {
    boolean inPipeline = ThreadState.current().depth > 0 || Background.isWorkerThread();
    return inPipeline || !logger.hasHandlers() ? original : null;
  }
}
