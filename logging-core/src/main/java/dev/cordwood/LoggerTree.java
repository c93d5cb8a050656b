package dev.cordwood;

import dev.cordwood.internal.Reporter;
import dev.cordwood.internal.ThreadState;
import java.time.Clock;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * A hierarchy of loggers under one root. Programs use the default one, through {@link Logging};
 * tests can make their own. It is thread-safe, and everything can be changed while it is in use.
 */
public final class LoggerTree {
  private final @Nullable Clock clock;
  private final LoggerNode root;
  private final Map<String, LoggerNode> nodes = new ConcurrentHashMap<>();
  final List<Runnable> listeners = new CopyOnWriteArrayList<>();

  /** Guards the shape of the tree. Logging calls take it only to rebuild an outdated route. */
  private final ReentrantLock lock = new ReentrantLock();

  /** Held through a whole {@link #update}, including its wait for calls under way. */
  private final ReentrantLock updateLock = new ReentrantLock();

  private @Nullable LoggerNode levelsChangedAt;
  private FilterChain enrichers = FilterChain.EMPTY;
  private @Nullable Handler lastResort;
  private boolean lastResortChosen;

  volatile int version;
  volatile CallsInFlight calls = new CallsInFlight();
  private volatile Level disabledUpTo = Level.NOTSET;
  private volatile ErrorPolicy errorPolicy = ErrorPolicy.REPORT;

  private LoggerTree(@Nullable Clock clock) {
    this.clock = clock;
    root = new LoggerNode(this, "root", null);
    root.level = Level.WARNING;
    root.requested = true;
    root.updateThreshold(disabledUpTo);
    nodes.put("", root);
    nodes.put("root", root);
  }

  /** Creates a tree with no handlers, whose root is at WARNING. */
  public static LoggerTree create() {
    return new LoggerTree(null);
  }

  /** Creates a tree that takes its records' times from the clock. */
  public static LoggerTree create(Clock clock) {
    return new LoggerTree(Objects.requireNonNull(clock, "clock"));
  }

  /** The root logger. */
  public Logger root() {
    return root.logger;
  }

  /** The logger with this dotted name, always the same one. "" and "root" name the root. */
  public Logger getLogger(String name) {
    LoggerNode node = nodes.get(name);
    if (node == null) {
      node = createNode(name);
    }
    if (!node.requested) {
      node.requested = true;
    }
    return node.logger;
  }

  private LoggerNode createNode(String name) {
    lock.lock();
    try {
      LoggerNode node = root;
      int end = 0;
      while (end < name.length()) {
        int dot = name.indexOf('.', end + 1);
        end = dot < 0 ? name.length() : dot;
        String prefix = name.substring(0, end);
        LoggerNode child = nodes.get(prefix);
        if (child == null) {
          child = new LoggerNode(this, prefix, node);
          child.updateThreshold(disabledUpTo);
          node.children.add(child);
          nodes.put(prefix, child);
        }
        node = child;
      }
      return node;
    } finally {
      lock.unlock();
    }
  }

  /** The root, and then every logger that has been asked for, by name. */
  public List<Logger> loggers() {
    List<Logger> loggers = new ArrayList<>(List.of(root.logger));
    for (LoggerNode node : new TreeMap<>(nodes).values()) {
      if (node.requested && node != root) {
        loggers.add(node.logger);
      }
    }
    return loggers;
  }

  /** Every handler on a logger or behind one that is, once. A wrapper precedes its targets. */
  public List<Handler> handlers() {
    List<Handler> attached = new ArrayList<>();
    for (Logger logger : loggers()) {
      attached.addAll(logger.handlers());
    }
    Deque<Handler> ordered = new ArrayDeque<>();
    collect(attached, Collections.newSetFromMap(new IdentityHashMap<>()), ordered);
    return List.copyOf(ordered);
  }

  private static void collect(List<Handler> handlers, Set<Handler> seen, Deque<Handler> ordered) {
    for (int i = handlers.size() - 1; i >= 0; i--) {
      Handler handler = handlers.get(i);
      if (seen.add(handler)) {
        collect(handler.targets(), seen, ordered);
        ordered.addFirst(handler);
      }
    }
  }

  /** Starts a simple set-up of the root logger. Finish it with {@link BasicConfig#apply}. */
  public BasicConfig basicConfig() {
    return new BasicConfig(this);
  }

  /** Turns off this level and those below, on every logger. {@link Level#NOTSET} undoes it. */
  public void disable(Level level) {
    Objects.requireNonNull(level, "level");
    beginChange();
    disabledUpTo = level;
    endChange(root);
  }

  /** The level last given to {@link #disable}. */
  public Level disabledUpTo() {
    return disabledUpTo;
  }

  /**
   * Adds a hook that sees each new record before any filter does, on the thread that logs, and
   * returns it with more fields. It stands for Python's logger class and record factory.
   */
  public void addEnricher(Filter enricher) {
    beginChange();
    try {
      enrichers = enrichers.with(enricher);
    } finally {
      endChange(null);
    }
  }

  /** Removes a hook. */
  public void removeEnricher(Filter enricher) {
    beginChange();
    try {
      enrichers = enrichers.without(enricher);
    } finally {
      endChange(null);
    }
  }

  /**
   * Sets the handler for records that find no other; null drops them. By default the message goes
   * to stderr, from WARNING up.
   */
  public void setLastResort(@Nullable Handler handler) {
    beginChange();
    lastResort = handler;
    lastResortChosen = true;
    endChange(null);
  }

  /** What happens when logging fails. */
  public ErrorPolicy errorPolicy() {
    return errorPolicy;
  }

  /** Sets what happens when logging fails. Handlers' own threads follow the default tree's. */
  public void setErrorPolicy(ErrorPolicy policy) {
    errorPolicy = Objects.requireNonNull(policy, "policy");
    if (DefaultTree.is(this)) {
      Reporter.setBackgroundPolicy(policy);
    }
  }

  /**
   * Makes several changes as one: a record sees all of them or none. They should be quick, so build
   * handlers beforehand.
   *
   * <p>It returns when the calls that began earlier have ended, or after ten seconds. A handler
   * that was removed can then be closed without losing a record.
   */
  public void update(Runnable changes) {
    if (lock.isHeldByCurrentThread() || ThreadState.current().depth > 0) {
      change(changes); // Waiting here would be waiting for this very thread.
      return;
    }
    updateLock.lock();
    try {
      change(changes);
      CallsInFlight earlier = calls;
      calls = new CallsInFlight();
      earlier.awaitNone();
    } finally {
      updateLock.unlock();
    }
  }

  private void change(Runnable changes) {
    beginChange();
    try {
      changes.run();
    } finally {
      endChange(null);
    }
  }

  /** Sends whatever the handlers have buffered. */
  public void flush() {
    flushSummaries();
    for (Handler handler : handlers()) {
      handler.flush();
    }
  }

  /** Removes and closes all handlers. Later records go to the last resort. */
  public void shutdown() {
    flushSummaries();
    List<Handler> handlers = handlers();
    update(
        () -> {
          for (LoggerNode node : nodes.values()) {
            node.handlers = List.of();
          }
        });
    for (Handler handler : handlers) {
      handler.close();
    }
  }

  private void flushSummaries() {
    for (LoggerNode node : nodes.values()) {
      node.filters.flushSummaries();
    }
  }

  void beginChange() {
    lock.lock();
  }

  /** Publishes the change, unless it is part of a larger one. Levels changed at the given node. */
  void endChange(@Nullable LoggerNode withNewLevel) {
    boolean outermost = lock.getHoldCount() == 1;
    try {
      if (withNewLevel != null) {
        boolean only = levelsChangedAt == null || levelsChangedAt == withNewLevel;
        levelsChangedAt = only ? withNewLevel : root;
      }
      if (outermost) {
        publish();
      }
    } finally {
      lock.unlock();
    }
    if (outermost) {
      for (Runnable listener : listeners) {
        listener.run();
      }
    }
  }

  @SuppressWarnings("NonAtomicVolatileUpdate") // The lock is held.
  private void publish() {
    version++;
    Deque<LoggerNode> outdated = new ArrayDeque<>();
    if (levelsChangedAt != null) {
      outdated.add(levelsChangedAt);
      levelsChangedAt = null;
    }
    while (!outdated.isEmpty()) {
      LoggerNode node = outdated.remove();
      node.updateThreshold(disabledUpTo);
      for (LoggerNode child : node.children) {
        outdated.add(child);
      }
    }
  }

  Route routeOf(LoggerNode node) {
    int versionRead;
    FilterChain enrichersRead;
    FilterChain filters;
    List<Handler> handlers;
    LoggerNode owner;
    lock.lock();
    try {
      versionRead = version;
      enrichersRead = enrichers;
      filters = node.filters;
      owner = node.routeOwner();
      handlers = node.reachableHandlers();
      if (handlers.isEmpty() && !lastResortChosen) {
        lastResort = StreamHandler.builder().name("lastResort").level(Level.WARNING).build();
        lastResortChosen = true;
      }
      if (handlers.isEmpty() && lastResort != null) {
        handlers.add(lastResort);
      }
    } finally {
      lock.unlock();
    }
    // Most loggers can share a route, which then stays in the processor's cache.
    Route shared = owner == node ? null : owner.route();
    return shared != null && shared.isCurrent(versionRead)
        ? shared
        : new Route(versionRead, enrichersRead, filters, handlers);
  }

  /** Counts a call in, with the configuration that is current once it has been counted. */
  CallsInFlight.Count enterCall(long threadId) {
    while (true) {
      CallsInFlight current = calls;
      CallsInFlight.Count count = current.enter(threadId);
      if (current == calls) {
        return count;
      }
      count.leave();
    }
  }

  long nowMicros() {
    return clock == null ? System.currentTimeMillis() * 1000 : LogRecord.micros(clock.instant());
  }
}
