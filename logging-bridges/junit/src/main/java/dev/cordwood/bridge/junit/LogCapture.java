package dev.cordwood.bridge.junit;

import dev.cordwood.Level;
import dev.cordwood.LoggerTree;
import dev.cordwood.Logging;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Records what is logged until it is closed, and then puts the configuration back. A test under
 * {@link CaptureLogs} is given one. For a single block, as with Python's {@code assertLogs}:
 *
 * <pre>{@code
 * try (LogCapture logs = LogCapture.start("shop", Level.INFO)) {
 *   cart.checkOut();
 *   logs.messageContaining("paid").assertLogged();
 * }
 * }</pre>
 *
 * <p>It takes the records of the thread that started it, and of threads that that one starts, so
 * tests that run in parallel do not see each other's. They can still be read after it is closed.
 */
public final class LogCapture extends Logs implements AutoCloseable {
  final LoggerTree tree;
  final boolean passThrough;

  /** The lowest level to capture, for each logger's name. */
  final Map<String, Level> levels = new ConcurrentHashMap<>();

  private final boolean allThreads;
  private volatile boolean open = true;

  private LogCapture(Builder builder) {
    super(new Recording());
    tree = builder.tree != null ? builder.tree : Logging.tree();
    passThrough = builder.passThrough;
    allThreads = builder.allThreads;
    builder.loggers.forEach(name -> levels.put(tree.getLogger(name).name(), builder.level));
  }

  /** Captures this logger of the default tree and its descendants, from this level up. */
  public static LogCapture start(String logger, Level level) {
    return builder(logger).level(level).start();
  }

  /** Prepares to capture these loggers and their descendants; with none, the root. */
  public static Builder builder(String... loggers) {
    return new Builder(loggers.length == 0 ? List.of("") : List.of(loggers));
  }

  /**
   * From now on captures this logger from this level up, like {@code caplog.set_level}.
   *
   * @throws IllegalStateException if the capture is closed
   */
  public void setLevel(String logger, Level level) {
    if (!open) {
      throw new IllegalStateException("the capture is closed");
    }
    levels.put(tree.getLogger(logger).name(), level);
    Switchboard.update(this);
  }

  /** Forgets the records so far. */
  public void clear() {
    recording.clear();
  }

  /** A task whose records are this capture's on any thread, such as one of a shared pool. */
  public Runnable wrap(Runnable task) {
    return () -> {
      Ownership before = Ownership.replaceWith(this);
      try {
        task.run();
      } finally {
        before.restore();
      }
    };
  }

  boolean isOpen() {
    return open;
  }

  boolean listensToCurrentThread() {
    return open && (allThreads || Ownership.current().contains(this));
  }

  /** Stops capturing, and restores the loggers' levels and handlers. */
  @Override
  public void close() {
    open = false;
    Switchboard.update(this);
    Ownership.prune();
  }

  /** Collects a {@link LogCapture}'s options. */
  public static final class Builder {
    private final List<String> loggers;
    private Level level = Level.INFO;
    private @Nullable LoggerTree tree;
    private boolean allThreads;
    private boolean passThrough;

    private Builder(List<String> loggers) {
      this.loggers = loggers;
    }

    /** Sets the lowest level to capture: INFO by default. It is enabled meanwhile. */
    public Builder level(Level level) {
      this.level = Objects.requireNonNull(level, "level");
      return this;
    }

    /** Sets the tree, in place of the default one. */
    public Builder tree(LoggerTree tree) {
      this.tree = Objects.requireNonNull(tree, "tree");
      return this;
    }

    /** With true, takes every thread's records, including those of other tests that run now. */
    public Builder allThreads(boolean allThreads) {
      this.allThreads = allThreads;
      return this;
    }

    /** With true, the configured handlers still get the captured records. */
    public Builder passThrough(boolean passThrough) {
      this.passThrough = passThrough;
      return this;
    }

    /** Starts capturing. */
    public LogCapture start() {
      LogCapture capture = new LogCapture(this);
      Ownership.add(capture);
      Switchboard.update(capture);
      return capture;
    }
  }
}
