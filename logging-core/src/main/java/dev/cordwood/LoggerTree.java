package dev.cordwood;

import dev.cordwood.internal.Fields;
import dev.cordwood.internal.Reporter;
import dev.cordwood.internal.ThreadState;
import dev.cordwood.internal.text.Label;
import dev.cordwood.spi.ContextProvider;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A hierarchy of loggers under one root. Programs use the default one, through {@link Logging};
 * tests can make their own. It is thread-safe, and everything can be changed while it is in use.
 */
public final class LoggerTree {
  /** Learns of changes to a tree. It is called under no lock, by the thread that made them. */
  public interface Listener {
    /** Levels, filters or handlers have changed. */
    default void changed() {}

    /** The tree is being shut down. Its handlers are closed next. */
    default void shuttingDown() {}
  }

  /** A call may be stuck on a stalled destination, and closing that handler is what frees it. */
  private static final long UPDATE_WAIT_NANOS = 10_000_000_000L;

  private final @Nullable Clock clock;
  private final LoggerNode root;

  /** The loggers that have been asked for. */
  private final Map<String, LoggerNode> nodes = new ConcurrentHashMap<>();

  private final List<Listener> listeners = new CopyOnWriteArrayList<>();

  /**
   * Guards the shape of the tree. Logging calls take it only to rebuild an outdated route. It is a
   * monitor, which no stack overflow can leave locked.
   */
  final Object lock = new Object();

  /** Held through a whole {@link #update}, including its wait for calls under way. */
  private final ReentrantLock updateLock = new ReentrantLock();

  private boolean updating;
  private @Nullable LoggerNode levelsChangedAt;
  private final List<FilterChain> retiredFilters = new ArrayList<>(0);
  private FilterChain enrichers = FilterChain.EMPTY;
  private @Nullable Handler lastResort;
  private boolean lastResortChosen;
  private @Nullable EarlyRecords early;
  private @Nullable LevelRuleList ruleList;

  volatile int version;
  volatile CallsInFlight calls = new CallsInFlight();
  volatile ContextProvider[] contextProviders = {};
  volatile boolean nestedClassesInherit;
  volatile @Nullable LevelRules rules;
  private volatile Level disabledUpTo = Level.NOTSET;
  private volatile ErrorPolicy errorPolicy = ErrorPolicy.REPORT;

  private LoggerTree(@Nullable Clock clock) {
    this.clock = clock;
    root = new LoggerNode(this, null, false);
    root.name = new Label("root");
    root.level = Level.WARNING;
    root.updateThreshold(true, null);
    nodes.put("", root);
    nodes.put("root", root);
    CallPath.initialize();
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

  /** The logger with this dotted name, always the same one. Null, "" and "root" name the root. */
  public Logger getLogger(@Nullable String name) {
    if (name == null) {
      return root.logger;
    }
    LoggerNode node = nodes.get(name);
    return (node != null ? node : createNode(name)).logger;
  }

  private LoggerNode createNode(String name) {
    synchronized (lock) {
      LoggerNode node = root;
      for (int start = 0, end; start < name.length(); start = end) {
        end = start + 1;
        while (end < name.length() && name.charAt(end) != '.' && name.charAt(end) != '$') {
          end++;
        }
        node = childOf(node, name.substring(start, end));
      }
      if (!node.isRequested()) {
        node.name = new Label(name);
        node.updateThreshold(early == null, rules);
      }
      nodes.put(name, node);
      return node;
    }
  }

  private LoggerNode childOf(LoggerNode parent, String part) {
    LoggerNode child = parent.children.get(part);
    if (child == null) {
      child = new LoggerNode(this, parent, part.startsWith("$"));
      child.updateThreshold(early == null, null);
      if (parent.children.isEmpty()) {
        parent.children = new HashMap<>(2);
      }
      parent.children.put(part, child);
    }
    return child;
  }

  List<Logger> childrenOf(LoggerNode parent) {
    List<Logger> children = new ArrayList<>();
    for (Logger logger : loggers()) {
      if (logger.node.parent() == parent) {
        children.add(logger);
      }
    }
    return children;
  }

  /** The root, and then every logger that has been asked for, by name. */
  public List<Logger> loggers() {
    List<Logger> loggers = new ArrayList<>(List.of(root.logger));
    for (LoggerNode node : new TreeMap<>(nodes).values()) {
      if (node != root) {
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
    synchronized (lock) {
      disabledUpTo = level;
      changed(root);
    }
    announceChange();
  }

  /** The level last given to {@link #disable}. */
  public Level disabledUpTo() {
    return disabledUpTo;
  }

  /**
   * Sets whether {@code shop.Cart$Item} is a child of {@code shop.Cart}, as it is in Logback. By
   * default only dots divide a name, as in Python.
   */
  public void setNestedClassesInherit(boolean inherit) {
    synchronized (lock) {
      nestedClassesInherit = inherit;
      changed(root);
    }
    announceChange();
  }

  /** The rules that lower the level for some calls, oldest first. */
  public List<LevelRule> levelRules() {
    LevelRules current = rules;
    return current == null ? List.of() : current.list;
  }

  /** Adds a rule, unless it is there already. Handlers' levels and {@link #disable} still apply. */
  public void addLevelRule(LevelRule rule) {
    ruleList().change(Objects.requireNonNull(rule, "rule"), null);
  }

  /** Removes a rule. */
  public void removeLevelRule(LevelRule rule) {
    ruleList().change(null, rule);
  }

  /** It is made on first use, since most programs have no rule. */
  private LevelRuleList ruleList() {
    synchronized (lock) {
      if (ruleList == null) {
        ruleList = new LevelRuleList(this);
      }
      return ruleList;
    }
  }

  /**
   * Adds a hook that sees each new record before any filter does, on the thread that logs, and
   * returns it with more fields. It stands for Python's logger class and record factory.
   */
  public void addEnricher(Filter enricher) {
    Consumer<LogRecord> summaries = summary -> getLogger(summary.loggerName()).node.accept(summary);
    synchronized (lock) {
      enrichers = retire(enrichers).with(enricher, summaries);
      changed(null);
    }
    announceChange();
  }

  /** Removes a hook. */
  public void removeEnricher(Filter enricher) {
    synchronized (lock) {
      enrichers = retire(enrichers).without(enricher);
      changed(null);
    }
    announceChange();
  }

  /** Adds a listener. It stays through a {@link #shutdown}, since the tree can be used again. */
  public void addListener(Listener listener) {
    listeners.add(Objects.requireNonNull(listener, "listener"));
  }

  /** Removes a listener. */
  public void removeListener(Listener listener) {
    listeners.remove(listener);
  }

  /**
   * Sets the handler for records that find no other; null drops them. By default the message goes
   * to stderr, from WARNING up.
   */
  public void setLastResort(@Nullable Handler handler) {
    synchronized (lock) {
      lastResort = handler;
      lastResortChosen = true;
      changed(null);
    }
    announceChange();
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
    update(changes, UPDATE_WAIT_NANOS);
  }

  /**
   * As {@link #update(Runnable)}, with another limit on the wait. Even a short limit loses no
   * record, if each removed handler is then closed with {@link Handler#closeInFavorOf}.
   */
  public void update(Runnable changes, Duration longestWait) {
    update(changes, TimeUnit.NANOSECONDS.convert(longestWait));
  }

  private void update(Runnable changes, long waitNanos) {
    if (Thread.holdsLock(lock) || ThreadState.current().depth > 0) {
      change(changes); // Waiting here would be waiting for this very thread.
      return;
    }
    flushSummaries(); // The handlers that they are meant for may be about to go.
    updateLock.lock();
    try {
      change(changes);
      CallsInFlight earlier = calls;
      calls = new CallsInFlight();
      earlier.awaitNone(waitNanos);
    } finally {
      updateLock.unlock();
    }
  }

  private void change(Runnable changes) {
    try {
      synchronized (lock) {
        boolean nested = updating;
        updating = true;
        try {
          changes.run();
        } finally {
          updating = nested;
          changed(null);
          for (LoggerNode node : nodes.values()) {
            node.forgetRoute();
          }
        }
      }
    } finally {
      announceChange();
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
    for (Listener listener : listeners) {
      listener.shuttingDown();
    }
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
    if (DefaultTree.is(this)) {
      DefaultTree.releaseTheJvm();
    }
  }

  private void flushSummaries() {
    FilterChain hooks;
    synchronized (lock) {
      hooks = enrichers;
    }
    hooks.flushSummaries();
    for (LoggerNode node : nodes.values()) {
      node.filters.flushSummaries();
    }
  }

  /** Has records held, whatever their level, or with null ends that. */
  void holdRecordsIn(@Nullable EarlyRecords holder) {
    synchronized (lock) {
      early = holder;
      changed(root);
    }
  }

  /** Notes, under the lock, that these filters are being replaced and may owe summaries. */
  FilterChain retire(FilterChain filters) {
    if (!filters.isEmpty()) {
      retiredFilters.add(filters);
    }
    return filters;
  }

  /**
   * Publishes a change, under the lock, unless it is part of an update. If levels have changed, the
   * argument is the highest node that is affected.
   */
  @SuppressWarnings("NonAtomicVolatileUpdate") // The lock is held.
  void changed(@Nullable LoggerNode withNewLevel) {
    if (withNewLevel != null) {
      boolean only = levelsChangedAt == null || levelsChangedAt == withNewLevel;
      levelsChangedAt = only ? withNewLevel : root;
    }
    if (updating) {
      return;
    }
    Deque<LoggerNode> outdated = new ArrayDeque<>();
    if (levelsChangedAt != null) {
      outdated.add(levelsChangedAt);
    }
    version++;
    while (!outdated.isEmpty()) {
      LoggerNode node = outdated.remove();
      node.updateThreshold(early == null, rules);
      for (LoggerNode child : node.children.values()) {
        outdated.add(child);
      }
    }
    levelsChangedAt = null;
  }

  /** Does what must follow a change once the lock is free. In an update, its end does that. */
  void announceChange() {
    if (Thread.holdsLock(lock)) {
      return;
    }
    List<FilterChain> retired;
    synchronized (lock) {
      retired = List.copyOf(retiredFilters);
      retiredFilters.clear();
    }
    for (FilterChain filters : retired) {
      filters.flushSummaries();
    }
    for (Listener listener : listeners) {
      listener.changed();
    }
  }

  Route routeOf(LoggerNode node) {
    CallPath.prepareRoutes();
    int versionRead;
    FilterChain enrichersRead;
    FilterChain filters;
    List<Handler> handlers;
    LoggerNode owner;
    EarlyRecords holder;
    synchronized (lock) {
      versionRead = version;
      enrichersRead = enrichers;
      filters = node.filters;
      holder = early;
      owner = node.routeOwner();
      handlers = node.reachableHandlers();
      if (handlers.isEmpty() && !lastResortChosen) {
        lastResort = StreamHandler.lastResort();
        lastResortChosen = true;
      }
      if (handlers.isEmpty() && lastResort != null) {
        handlers.add(lastResort);
      }
    }
    // Most loggers can share a route, which then stays in the processor's cache.
    Route shared = owner == node ? null : owner.route();
    return shared != null && shared.isCurrent(versionRead)
        ? shared
        : new Route(versionRead, enrichersRead, filters, handlers, holder);
  }

  /** The thread's context, laid over what the providers give. */
  Fields context(ThreadState state) {
    ContextProvider[] providers = contextProviders;
    return providers.length == 0 ? state.context : provided(providers).withAll(state.context);
  }

  private static Fields provided(ContextProvider[] providers) {
    Fields fields = Fields.EMPTY;
    for (ContextProvider provider : providers) {
      try {
        fields = fields.withAll(Fields.of(provider.fields()));
      } catch (Throwable failure) {
        Reporter.PIPELINE.report(provider.getClass().getName() + " failed", failure);
      }
    }
    return fields;
  }

  /** Counts a call in, with the configuration that is current once it has been counted. */
  CallsInFlight enterCall() {
    while (true) {
      CallsInFlight current = calls;
      current.enter();
      if (current == calls) {
        return current;
      }
      current.leave();
    }
  }

  long nowMicros(boolean precise) {
    if (clock != null) {
      return LogRecord.micros(clock.instant());
    }
    return precise ? LogRecord.micros(Instant.now()) : System.currentTimeMillis() * 1000;
  }
}
