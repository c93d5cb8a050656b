package dev.cordwood;

import dev.cordwood.LogRecord.Details;
import dev.cordwood.internal.Fields;
import dev.cordwood.internal.Reporter;
import dev.cordwood.internal.ThreadState;
import dev.cordwood.internal.ThreadTag;
import dev.cordwood.internal.Threshold;
import dev.cordwood.internal.text.Label;
import dev.cordwood.internal.text.Trace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A place in the logger tree, and the one spot where a logging call's failures are contained. */
final class LoggerNode extends Threshold implements Consumer<LogRecord> {
  /** How many logging calls may be under way, each inside a toString or handler of the last. */
  private static final int MAX_NESTING = 4;

  // Where a record that already exists joins the pipeline.
  static final int AT_ENRICHERS = 0;
  static final int AT_FILTERS = 1;
  private static final int AT_HANDLERS = 2;

  final LoggerTree tree;
  final Label name;
  final @Nullable LoggerNode parent;
  final Logger logger;

  // Changed only under the tree's lock.
  final List<LoggerNode> children = new ArrayList<>(0);
  volatile Level level = Level.NOTSET;
  volatile List<Handler> handlers = List.of();
  volatile FilterChain filters = FilterChain.EMPTY;
  volatile boolean propagates = true;
  volatile boolean disabled;

  /** False while this only joins its children to the tree, like Python's PlaceHolder. */
  volatile boolean requested;

  private volatile @Nullable Route route;

  LoggerNode(LoggerTree tree, String name, @Nullable LoggerNode parent) {
    this.tree = tree;
    this.name = new Label(name);
    this.parent = parent;
    this.logger = new Logger(this, Fields.EMPTY);
  }

  Level effectiveLevel() {
    LoggerNode node = this;
    while (node.level.value() == 0 && node.parent != null) {
      node = node.parent;
    }
    return node.level;
  }

  void updateThreshold(Level disabledUpTo) {
    long lowest = Math.max(effectiveLevel().value(), disabledUpTo.value() + 1L);
    admitFrom(disabled ? Integer.MAX_VALUE : (int) Math.min(lowest, Integer.MAX_VALUE));
  }

  List<Handler> reachableHandlers() {
    List<Handler> found = new ArrayList<>();
    for (LoggerNode node = this; node != null; node = node.propagates ? node.parent : null) {
      found.addAll(node.handlers);
    }
    return found;
  }

  /** The highest node whose records take the same route as this one's. */
  LoggerNode routeOwner() {
    LoggerNode node = this;
    while (node.parent != null
        && node.propagates
        && node.handlers.isEmpty()
        && node.filters.isEmpty()
        && node.parent.filters.isEmpty()) {
      node = node.parent;
    }
    return node;
  }

  Route route() {
    Route known = route;
    if (known == null || !known.isCurrent(tree.version)) {
      known = tree.routeOf(this);
      route = known;
    }
    return known;
  }

  /** Makes a record and sends it on. The level has been checked. */
  void log(
      Level recordLevel,
      @Nullable Object message,
      @Nullable Object[] args,
      boolean braces,
      @Nullable Throwable thrown,
      Fields fields,
      @Nullable String boundary,
      int callerDepth,
      boolean withStack) {
    ThreadState state = ThreadState.current();
    if (isNestedTooDeep(state)) {
      return;
    }
    ThreadTag thread = state.tag();
    ErrorPolicy outerPolicy = adoptPolicy(state);
    CallsInFlight.Count calls = tree.enterCall(thread.id);
    state.depth++;
    try {
      Route current = route();
      long now = tree.nowMicros();
      Details details = Details.NONE;
      if (current.needsCaller || thrown != null || withStack) {
        details =
            new Details(
                current.needsCaller
                    ? Caller.Search.WALKER.walk(new Caller.Search(boundary, callerDepth))
                    : Caller.UNKNOWN,
                thrown == null ? null : Trace.of(thrown),
                withStack ? stack(new Caller.Search(boundary, callerDepth)) : null,
                Origin.HERE);
      }
      Fields all = state.context.withAll(fields);
      LogRecord record =
          new LogRecord(name, recordLevel, now, thread, message, args, braces, all, details);
      current.enrichAndSend(braces ? record : Suppliers.resolve(record), this);
    } catch (Throwable failure) {
      reportLoss(failure);
    } finally {
      state.depth--;
      try {
        calls.leave();
      } catch (StackOverflowError noRoomForAnyCall) {
        calls.abandoned++;
      }
    }
    end(state, outerPolicy);
  }

  /** Sends on a record that was made elsewhere. */
  void handle(LogRecord record, int entry) {
    ThreadState state = ThreadState.current();
    if (disabled || isNestedTooDeep(state)) {
      return;
    }
    ErrorPolicy outerPolicy = adoptPolicy(state);
    CallsInFlight.Count calls = tree.enterCall(state.tag().id);
    state.depth++;
    try {
      if (entry == AT_ENRICHERS) {
        route().enrichAndSend(record, this);
      } else if (entry == AT_FILTERS) {
        route().filterAndSend(record, this);
      } else {
        route().send(record);
      }
    } catch (Throwable failure) {
      reportLoss(failure);
    } finally {
      state.depth--;
      try {
        calls.leave();
      } catch (StackOverflowError noRoomForAnyCall) {
        calls.abandoned++;
      }
    }
    end(state, outerPolicy);
  }

  /** Takes a summary from one of this logger's filters. */
  @Override
  public void accept(LogRecord summary) {
    handle(summary, AT_HANDLERS);
  }

  private boolean isNestedTooDeep(ThreadState state) {
    if (state.depth < MAX_NESTING) {
      return false;
    }
    Reporter.PIPELINE.report(
        "dropped a record of logger '"
            + name
            + "': logging calls are nested too deep; does a toString() or a handler log itself?",
        null);
    return true;
  }

  private ErrorPolicy adoptPolicy(ThreadState state) {
    ErrorPolicy outer = state.policy;
    ErrorPolicy own = tree.errorPolicy();
    if (outer != own) {
      state.policy = own;
    }
    return outer;
  }

  private static void end(ThreadState state, ErrorPolicy outerPolicy) {
    RuntimeException failure = state.strictFailure;
    if (state.depth > 0) {
      state.policy = outerPolicy;
    } else if (failure != null) {
      state.strictFailure = null;
      throw failure;
    }
  }

  private void reportLoss(Throwable failure) {
    try {
      Reporter.PIPELINE.report("lost a record of logger '" + name + "'", failure);
    } catch (StackOverflowError noRoomToReport) {
      // The caller is about to overflow its stack too, and should be the one to find out.
    }
  }

  private static Trace stack(Caller.Search search) {
    StackTraceElement[] frames = new Throwable().getStackTrace();
    int first = 0;
    while (first < frames.length && !search.isCaller(frames[first].getClassName())) {
      first++;
    }
    return Trace.ofStack(Arrays.copyOfRange(frames, first, frames.length));
  }
}
