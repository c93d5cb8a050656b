package dev.cordwood;

import dev.cordwood.LogRecord.Details;
import dev.cordwood.Route.Stage;
import dev.cordwood.internal.Fields;
import dev.cordwood.internal.Reporter;
import dev.cordwood.internal.ThreadState;
import dev.cordwood.internal.ThreadTag;
import dev.cordwood.internal.text.Label;
import dev.cordwood.internal.text.Trace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A place in the logger tree, and the one spot where a logging call's failures are contained. */
final class LoggerNode extends LoggerBridge implements Consumer<LogRecord> {
  /** How many logging calls may be under way, each inside a toString or handler of the last. */
  private static final int MAX_NESTING = 4;

  /** What most calls of a bridge bring. Comparing with it is quicker than asking a map. */
  private static final Map<String, Object> NO_FIELDS = Map.of();

  final LoggerTree tree;

  /** The node whose name is this one's up to its last dot or dollar sign. */
  private final @Nullable LoggerNode enclosing;

  /** The node whose name is this one's up to its last dot. */
  private final @Nullable LoggerNode dottedParent;

  final Logger logger;

  // These change only under the tree's lock.

  /** By the last part of their names. */
  Map<String, LoggerNode> children = Map.of();

  /**
   * Null while this only joins its children to the tree, like Python's PlaceHolder. So a name with
   * many dots takes memory in proportion to its length.
   */
  volatile @Nullable Label name;

  volatile Level level = Level.NOTSET;
  volatile List<Handler> handlers = List.of();
  volatile FilterChain filters = FilterChain.EMPTY;
  volatile boolean propagates = true;
  volatile boolean disabled;

  /** The level of this logger, or else of the nearest ancestor that has one. */
  private volatile Level effectiveLevel = Level.NOTSET;

  private volatile @Nullable Route route;

  LoggerNode(LoggerTree tree, @Nullable LoggerNode enclosing, boolean nestedClass) {
    this.tree = tree;
    this.enclosing = enclosing;
    this.dottedParent = nestedClass && enclosing != null ? enclosing.dottedParent : enclosing;
    this.logger = new Logger(this, Fields.EMPTY);
  }

  boolean isRequested() {
    return name != null;
  }

  Label name() {
    return Objects.requireNonNull(name);
  }

  /** The node that this one takes its level from, and passes its records to. */
  @Nullable LoggerNode parent() {
    return tree.nestedClassesInherit ? enclosing : dottedParent;
  }

  Level effectiveLevel() {
    LoggerNode above = parent();
    Level own = level;
    for (; own.value() == 0 && above != null; above = above.parent()) {
      own = above.level;
    }
    return own;
  }

  /** Call this for the parent first. Before the first config, no level is known to be disabled. */
  void updateThreshold(boolean configured, @Nullable LevelRules treeRules) {
    LoggerNode parent = parent();
    effectiveLevel = level.value() == 0 && parent != null ? parent.effectiveLevel : level;
    LevelRules own =
        treeRules == null || name == null ? null : treeRules.forLogger(name.toString());
    int forAll = configured ? lowestFrom(effectiveLevel.value()) : Integer.MIN_VALUE;
    rules = own;
    lowestForAll = forAll;
    lowest = own == null ? forAll : Math.min(forAll, lowestFrom(own.lowestLevel()));
  }

  boolean isConfiguredFor(Level recordLevel) {
    return recordLevel.value() >= lowestFrom(effectiveLevel.value());
  }

  private int lowestFrom(int wanted) {
    long least = Math.max(wanted, tree.disabledUpTo().value() + 1L);
    return disabled ? Integer.MAX_VALUE : (int) Math.min(least, Integer.MAX_VALUE);
  }

  List<Handler> reachableHandlers() {
    List<Handler> found = new ArrayList<>();
    for (LoggerNode node = this; node != null; node = node.propagates ? node.parent() : null) {
      found.addAll(node.handlers);
    }
    return found;
  }

  /** The highest node whose records take the same route as this one's. */
  LoggerNode routeOwner() {
    LoggerNode node = this;
    for (LoggerNode above = parent(); above != null; above = above.parent()) {
      if (!node.propagates
          || !node.handlers.isEmpty()
          || !node.filters.isEmpty()
          || !above.filters.isEmpty()) {
        break;
      }
      node = above;
    }
    return node;
  }

  /** An idle logger's route would keep its old handlers alive, and each of their successors. */
  void forgetRoute() {
    route = null;
  }

  Route route() {
    Route known = route;
    if (known == null || !known.isCurrent(tree.version)) {
      known = tree.routeOf(this);
      route = known;
    }
    return known;
  }

  @Override
  public boolean needsCaller() {
    return route().needsCaller;
  }

  @Override
  public void log(
      Level recordLevel,
      TemplateStyle style,
      @Nullable Object message,
      @Nullable Object[] args,
      @Nullable Throwable thrown,
      Map<String, ? extends @Nullable Object> fields,
      @Nullable String boundary) {
    log(recordLevel, style, message, args, thrown, fields, boundary, 0, false);
  }

  /** Makes a record and sends it on. The level has been checked. */
  @SuppressWarnings("ReferenceEquality")
  void log(
      Level recordLevel,
      TemplateStyle style,
      @Nullable Object message,
      @Nullable Object[] args,
      @Nullable Throwable thrown,
      Map<String, ? extends @Nullable Object> fields,
      @Nullable String boundary,
      int callerDepth,
      boolean withStack) {
    ThreadState state;
    ThreadTag thread;
    ErrorPolicy outerPolicy;
    CallsInFlight calls;
    try {
      state = ThreadState.current();
      if (isNestedTooDeep(state)) {
        return;
      }
      thread = state.tag();
      outerPolicy = adoptPolicy(state);
      calls = tree.enterCall();
    } catch (VirtualMachineError shortage) {
      lost(recordLevel, shortage);
      return;
    }
    state.depth++;
    boolean sending = false;
    try {
      Route current = route();
      long now = tree.nowMicros(current.needsPreciseTime);
      Details details = Details.NONE;
      if (current.needsCaller || thrown != null || withStack) {
        details =
            new Details(
                current.needsCaller
                    ? Caller.Search.WALKER.walk(new Caller.Search(boundary, callerDepth))
                    : Caller.UNKNOWN,
                thrown == null ? null : Trace.of(thrown),
                withStack ? stack(boundary, callerDepth) : null,
                Origin.HERE);
      }
      Fields context = tree.context(state);
      Fields all =
          fields == Fields.EMPTY || fields == NO_FIELDS
              ? context
              : context.withOwn(Fields.of(fields));
      LogRecord record =
          new LogRecord(name(), recordLevel, now, thread, message, args, style, all, details);
      if (style == BuiltInStyle.PERCENT) {
        record = Suppliers.resolve(record);
      }
      if (current.early != null) {
        current.early.add(this, record, Stage.ENRICHERS);
      } else if (recordLevel.value() >= lowest // Before the first config, every level passed.
          && (record = current.filter(record, Stage.ENRICHERS)) != null) {
        sending = true;
        current.send(record);
      }
    } catch (Throwable failure) {
      lost(sending ? null : recordLevel, failure);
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

  @Override
  public void log(LogRecord record) {
    LogRecord complete;
    try {
      Fields context = tree.context(ThreadState.current());
      complete =
          context.isEmpty() && record.fields.isEmpty()
              ? record
              : record.toBuilder().replaceFields(context.withOwn(record.fields)).build();
    } catch (VirtualMachineError shortage) {
      lost(record.level, shortage);
      return;
    }
    handle(complete, Stage.ENRICHERS, false);
  }

  /** Takes a summary from one of this logger's filters. */
  @Override
  public void accept(LogRecord summary) {
    handle(summary, Stage.HANDLERS, false);
  }

  /** Sends on a record that was made elsewhere, or that has waited for the first config. */
  void handle(LogRecord record, Stage from, boolean hasWaited) {
    ThreadState state;
    ErrorPolicy outerPolicy;
    CallsInFlight calls;
    try {
      state = ThreadState.current();
      if (disabled || isNestedTooDeep(state)) {
        return;
      }
      outerPolicy = adoptPolicy(state);
      calls = tree.enterCall();
    } catch (VirtualMachineError shortage) {
      lost(record.level, shortage);
      return;
    }
    state.depth++;
    boolean sending = false;
    try {
      Route current = route();
      LogRecord passed;
      if (current.early != null && !hasWaited) {
        current.early.add(this, record, from);
      } else if ((passed = current.filter(record, from)) != null) {
        sending = true;
        current.send(passed);
      }
    } catch (Throwable failure) {
      lost(sending ? null : record.level, failure);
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

  /** With no level, the record had reached the handlers, which count for themselves. */
  @Override
  public void lost(@Nullable Level recordLevel, Throwable failure) {
    try {
      Route known = route;
      if (recordLevel != null) {
        (known != null ? known : route()).countLost(recordLevel);
      }
      Reporter.PIPELINE.report("lost a record of logger '" + name + "'", failure);
    } catch (VirtualMachineError | LinkageError noRoomToReport) {
      // The caller is about to run out of heap or stack too, and should be the one to find out.
    }
  }

  private static Trace stack(@Nullable String boundary, int callerDepth) {
    CallPath.prepareCallerAndClock();
    Caller.Search search = new Caller.Search(boundary, callerDepth);
    StackTraceElement[] frames = new Throwable().getStackTrace();
    int first = 0;
    while (first < frames.length && !search.isCaller(frames[first].getClassName())) {
      first++;
    }
    return Trace.ofStack(Arrays.copyOfRange(frames, first, frames.length));
  }
}
