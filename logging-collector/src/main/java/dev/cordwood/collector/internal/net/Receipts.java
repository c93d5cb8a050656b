package dev.cordwood.collector.internal.net;

import dev.cordwood.Counters;
import dev.cordwood.Handler;
import dev.cordwood.Logger;
import dev.cordwood.LoggerTree;
import dev.cordwood.spi.Safekeeping;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Finds out whether the records of a request are safe with the handlers: written, journaled or
 * spooled. It goes by the handlers' counters, so a loss of another sender's records at the same
 * moment counts against the request too. That may double records, and never loses one.
 */
final class Receipts implements AutoCloseable, LoggerTree.Listener {
  /** Handlers that wrap each other in a circle are followed no further than this. */
  private static final int DEEPEST_WRAPPING = 16;

  /** The handlers' counters before a request's first record. */
  record Receipt(Map<Handler, Counters> before) {}

  /** A handler has lost records, or else holds them in memory only and may yet pass them on. */
  record Risk(Handler handler, boolean lost) {}

  private record Attached(int version, Set<Handler> handlers) {}

  private final LoggerTree tree;
  private final AtomicInteger version = new AtomicInteger();
  private final Map<Handler, SharedFlush> flushes =
      Collections.synchronizedMap(new WeakHashMap<>());
  private volatile Attached attached = new Attached(-1, Set.of());

  Receipts(LoggerTree tree) {
    this.tree = tree;
    tree.addListener(this);
  }

  Receipt open() {
    Map<Handler, Counters> before = new LinkedHashMap<>();
    withCurrent(Set.of()).forEach(handler -> before.put(handler, handler.counters()));
    return new Receipt(before);
  }

  /**
   * Has each handler that got records since the receipt was opened make them safe. Returns the
   * worst risk that is left, or null.
   */
  @Nullable Risk settle(Receipt receipt) {
    Risk worst = null;
    for (Handler handler : withCurrent(receipt.before.keySet())) {
      Counters before = receipt.before.get(handler);
      if (before != null && handler.counters().accepted() == before.accepted()) {
        continue;
      }
      boolean safe = flushes.computeIfAbsent(handler, unused -> new SharedFlush()).secure(handler);
      if (handler.counters().lost() > (before == null ? 0 : before.lost())
          || (!safe && handler.isClosed())) {
        return new Risk(handler, true);
      }
      worst = safe ? worst : new Risk(handler, false);
    }
    return worst;
  }

  /** Those of the given handlers that a reload has replaced, then all others, wrappers first. */
  private Set<Handler> withCurrent(Set<Handler> earlier) {
    Set<Handler> ordered = new LinkedHashSet<>(earlier);
    attached().forEach(handler -> addLast(handler, ordered, 0));
    return ordered;
  }

  private static void addLast(Handler handler, Set<Handler> ordered, int depth) {
    ordered.remove(handler);
    ordered.add(handler);
    if (depth < DEEPEST_WRAPPING) {
      handler.targets().forEach(target -> addLast(target, ordered, depth + 1));
    }
  }

  /** The loggers are walked only after a change, since senders may have made thousands. */
  private Set<Handler> attached() {
    Attached known = attached;
    int now = version.get();
    if (known.version != now) {
      known = new Attached(now, new LinkedHashSet<>());
      for (Logger logger : tree.loggers()) {
        known.handlers.addAll(logger.handlers());
      }
      attached = known;
    }
    return known.handlers;
  }

  @Override
  public void changed() {
    version.incrementAndGet();
  }

  @Override
  public void close() {
    tree.removeListener(this);
  }

  /** One handler's flushes. A flush serves every request that was waiting when it began. */
  private static final class SharedFlush {
    private final AtomicLong asked = new AtomicLong();
    private long served;
    private boolean safe;

    boolean secure(Handler handler) {
      long turn = asked.incrementAndGet();
      synchronized (this) {
        if (served < turn) {
          long serving = asked.get();
          safe = handler instanceof Safekeeping keeper ? keeper.makeRecordsSafe() : flush(handler);
          served = serving;
        }
        return safe;
      }
    }

    /** The gentler signal comes first, since a flush also ends the windows of summary filters. */
    private static boolean flush(Handler handler) {
      long goal = handler.counters().accepted();
      handler.signalIdle();
      if (!hasDealtWith(goal, handler.counters())) {
        handler.flush();
      }
      return hasDealtWith(goal, handler.counters());
    }

    private static boolean hasDealtWith(long records, Counters counters) {
      return counters.pending() == 0 || counters.delivered() + counters.lost() >= records;
    }
  }
}
