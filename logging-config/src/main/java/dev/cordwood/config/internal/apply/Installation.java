package dev.cordwood.config.internal.apply;

import dev.cordwood.Handler;
import dev.cordwood.Level;
import dev.cordwood.LoggerTree;
import dev.cordwood.Logging;
import dev.cordwood.config.format.RefusalException;
import dev.cordwood.config.internal.plan.Component;
import dev.cordwood.config.internal.plan.Plan;
import dev.cordwood.config.internal.plan.Plan.LoggerEntry;
import dev.cordwood.config.internal.plan.Source;
import dev.cordwood.config.internal.source.Problems;
import dev.cordwood.config.internal.source.Spelling;
import dev.cordwood.internal.DiscoverySwitch;
import dev.cordwood.spi.Background;
import dev.cordwood.spi.Reports;
import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * The config that is in force in one tree. A method that takes a plan has succeeded if the plan is
 * still valid afterwards; if not, nothing has changed.
 */
public final class Installation implements LoggerTree.Listener {
  /** How long a reload waits for calls under way. Later ones go to their handler's successor. */
  private static final Duration RELOAD_WAIT = Duration.ofSeconds(1);

  private static final Map<LoggerTree, Installation> BY_TREE = new WeakHashMap<>();

  /** Known once it has been configured. Asking the core for it would start or prevent discovery. */
  static volatile @Nullable LoggerTree defaultTree;

  private final ReentrantLock lock = new ReentrantLock();
  private final WeakReference<LoggerTree> owner;
  private volatile @Nullable Assembly current;
  private @Nullable Watcher watcher;
  private final OwnRules rules = new OwnRules();

  private Installation(LoggerTree tree) {
    owner = new WeakReference<>(tree);
  }

  private static Installation of(LoggerTree tree) {
    synchronized (BY_TREE) {
      Installation installation = BY_TREE.get(tree);
      if (installation == null) {
        installation = new Installation(tree);
        tree.addListener(installation);
        BY_TREE.put(tree, installation);
      }
      return installation;
    }
  }

  /** Applies a plan to a tree, or to the default one, and returns the handlers by name. */
  public static Map<String, Handler> apply(Source source, Plan plan, @Nullable LoggerTree given) {
    if (!plan.isValid()) {
      return Map.of();
    } else if (plan.incremental) {
      LoggerTree tree = given != null ? given : Logging.tree();
      return of(tree).change(tree, source, plan, null);
    }
    // Under no lock: a handler's library may log as it starts, and so set off discovery.
    Assembly assembly = Assembly.make(plan, null);
    if (!plan.isValid()) {
      return Map.of();
    }
    LoggerTree tree = given != null ? given : DiscoverySwitch.treeWithoutDiscovery();
    if (given == null) {
      defaultTree = tree;
    }
    return of(tree).change(tree, source, plan, assembly);
  }

  private Map<String, Handler> change(
      LoggerTree tree, Source source, Plan plan, @Nullable Assembly assembly) {
    Retirement retirement = new Retirement();
    lock.lock();
    try {
      if (assembly == null) {
        adjust(tree, plan);
      } else {
        replace(tree, assembly, false, retirement);
      }
      if (plan.isValid() && (assembly != null || plan.reload != null || source.reload != null)) {
        watch(tree, source, plan);
      }
      Assembly inForce = current;
      return inForce == null ? Map.of() : Collections.unmodifiableMap(inForce.handlers());
    } finally {
      lock.unlock();
      retirement.finish();
    }
  }

  /** Follows a file that was refused at start-up, if it asks for that, so that it can be mended. */
  static void watchRefused(LoggerTree tree, Source source, Plan plan) {
    Installation installation = of(tree);
    installation.lock.lock();
    try {
      installation.watch(tree, source, plan);
    } finally {
      installation.lock.unlock();
    }
  }

  /** Applies a changed file, unless another config or a shutdown has ended its watcher. */
  static void reload(LoggerTree tree, Plan plan, Watcher caller) {
    Installation installation = of(tree);
    Assembly earlier = installation.current;
    // Handlers are made under no lock, so that a slow one holds up no other change.
    Assembly next = plan.isValid() && !plan.incremental ? Assembly.make(plan, earlier) : null;
    if (!plan.isValid()) {
      return;
    }
    Retirement retirement = new Retirement();
    boolean wanted;
    installation.lock.lock();
    try {
      wanted = installation.watcher == caller;
      if (wanted && next == null) {
        installation.adjust(tree, plan);
      } else if (wanted && next != null) {
        installation.replace(tree, next, true, retirement);
      }
    } finally {
      installation.lock.unlock();
      retirement.finish();
    }
    if (!wanted && next != null) {
      next.discard(earlier);
    }
  }

  /** Ends the watcher, and closes the config's handlers that the tree does not know of. */
  @Override
  public void shuttingDown() {
    Watcher ending;
    lock.lock();
    try {
      ending = watcher;
      watcher = null;
    } finally {
      lock.unlock();
    }
    if (ending != null) {
      ending.stop();
      ending.awaitEnd();
    }
    Assembly inForce = current;
    LoggerTree tree = owner.get();
    if (inForce != null && tree != null) {
      List<Handler> attached = tree.handlers();
      for (Map.Entry<String, Handler> own : inForce.ownHandlers()) {
        if (!attached.contains(own.getValue())) {
          own.getValue().close();
        }
      }
    }
  }

  private void replace(LoggerTree tree, Assembly next, boolean reload, Retirement retirement) {
    Assembly old = current;
    next.commit(old);
    Swap swap = new Swap(tree, old, next, reload, rules);
    update(tree, swap);
    current = next;
    for (Handler handler : swap.detached) {
      retirement.flush(handler);
    }
    if (old != null) {
      old.retire(next, retirement);
    }
  }

  private static void update(LoggerTree tree, Runnable changes) {
    if (Background.isWorkerThread()) {
      tree.update(changes, RELOAD_WAIT);
    } else {
      tree.update(changes);
    }
  }

  private void adjust(LoggerTree tree, Plan plan) {
    Map<String, Handler> known = new HashMap<>();
    for (Handler handler : tree.handlers()) {
      if (handler.name() != null) {
        known.put(handler.name(), handler);
      }
    }
    Assembly inForce = current;
    known.putAll(inForce == null ? Map.of() : inForce.handlers());
    for (Component wanted : plan.handlers()) {
      if (!known.containsKey(wanted.name)) {
        String advice = Spelling.advice(wanted.name, known.keySet());
        String reason = "no handler " + Problems.quote(wanted.name) + " is in use" + advice;
        plan.problems.lastError(new RefusalException(wanted.line, reason));
        return;
      }
    }
    plan.defineLevels();
    update(
        tree,
        () -> {
          for (Component wanted : plan.handlers()) {
            Handler handler = known.get(wanted.name);
            if (handler != null && wanted.level != null) {
              handler.setLevel(Level.of(wanted.level));
            }
          }
          for (LoggerEntry entry : plan.loggers.values()) {
            Swap.setLevelAndPropagation(tree.getLogger(entry.name), entry);
          }
          if (plan.levelRules != null) {
            rules.replace(tree, plan.levelRules);
          }
          Swap.applyOverrides(plan, tree);
        });
  }

  private void watch(LoggerTree tree, Source source, Plan plan) {
    if (watcher != null) {
      watcher.stop();
    }
    Duration interval = source.reload != null ? source.reload : plan.reload;
    watcher = null;
    if (interval != null && plan.files.canChange()) {
      watcher = new Watcher(tree, source, plan.files, interval);
      watcher.start();
    } else if (interval != null) {
      plan.problems.warning(0, "reload has no effect, since this config is not a file of its own");
    }
  }

  /** Writes a plan's errors and warnings to stderr. */
  public static void report(Plan plan) {
    for (String line : plan.problems.lines(true, true)) {
      Reports.print(line);
    }
  }
}
