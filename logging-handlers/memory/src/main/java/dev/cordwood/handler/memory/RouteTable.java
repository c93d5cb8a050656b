package dev.cordwood.handler.memory;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * The bounded set of a {@link RoutingHandler}'s routes. A route keeps its place until its handler
 * has closed, so one key never has two handlers. No handler is opened or closed under the lock.
 */
final class RouteTable {
  /** How long a call waits while no route at all comes free, which means that all have stalled. */
  private static final long STALL_NANOS = TimeUnit.SECONDS.toNanos(5);

  private static final int HISTORY_BITS = 20;

  private final int capacity;
  private final BiFunction<String, Boolean, KeyedRoute> newRoute;
  private final Runnable onFirstOrLast;
  private final ReentrantLock lock = new ReentrantLock();
  private final Condition room = lock.newCondition();

  /** By the keys' safe names, the least recently used first. */
  private final Map<String, KeyedRoute> routes = new LinkedHashMap<>(16, 0.75f, true);

  /**
   * A Bloom filter of the names whose handlers have been closed. When it errs, a file that was to
   * be emptied is appended to, which loses nothing.
   */
  private final BitSet history = new BitSet();

  private long lastFreed = System.nanoTime();
  private int open;
  private boolean closed;

  /**
   * Creates an empty table.
   *
   * @param newRoute takes a safe name, and whether that name has had a handler before
   * @param onFirstOrLast runs when the first handler has opened, or the last has closed
   */
  RouteTable(
      int capacity, BiFunction<String, Boolean, KeyedRoute> newRoute, Runnable onFirstOrLast) {
    this.capacity = capacity;
    this.newRoute = newRoute;
    this.onFirstOrLast = onFirstOrLast;
  }

  /** Returns the key's route, which stays open until it is given to {@link #release}. */
  KeyedRoute acquire(String key) throws InterruptedException, TimeoutException {
    String name = SafeNames.of(key);
    while (true) {
      KeyedRoute route;
      KeyedRoute evicted = null;
      lock.lock();
      try {
        if (closed) {
          throw new IllegalStateException("it came as the handler was closing");
        }
        route = routes.get(name);
        if (route == null && routes.size() < capacity) {
          route = newRoute.apply(name, history.get(bit(name, 1)) && history.get(bit(name, 2)));
          routes.put(name, route);
        }
        if (route != null && !route.closing) {
          route.users++;
          return route;
        } else if (route == null) {
          evicted = evictOrWait();
        }
      } finally {
        lock.unlock();
      }
      if (evicted != null) {
        closeAndRemove(evicted);
      } else if (route != null && !route.gone.await(STALL_NANOS, TimeUnit.NANOSECONDS)) {
        throw new TimeoutException("the earlier handler for its key is still closing");
      }
    }
  }

  @SuppressWarnings("WaitNotInLoop") // The loop is the caller's.
  private @Nullable KeyedRoute evictOrWait() throws InterruptedException, TimeoutException {
    for (KeyedRoute route : routes.values()) {
      if (route.users == 0 && !route.closing) {
        route.closing = true;
        return route;
      }
    }
    long seen = lastFreed;
    if (!room.await(STALL_NANOS, TimeUnit.NANOSECONDS) && lastFreed == seen) {
      throw new TimeoutException("all " + capacity + " open handlers have stalled");
    }
    room.signal(); // This call may find its route open, and so leave the room to the next one.
    return null;
  }

  void release(KeyedRoute route) {
    boolean first = false;
    boolean closeNow = false;
    lock.lock();
    try {
      route.lastUsed = System.nanoTime();
      if (!route.countedAsOpen && route.handler() != null) {
        route.countedAsOpen = true;
        first = open++ == 0;
      }
      if (--route.users == 0) {
        lastFreed = route.lastUsed;
        route.closing = closed;
        closeNow = closed;
        room.signal();
      }
    } finally {
      lock.unlock();
    }
    if (closeNow) {
      closeAndRemove(route);
    } else if (first) {
      onFirstOrLast.run();
    }
  }

  private void closeAndRemove(KeyedRoute route) {
    boolean last = false;
    try {
      route.close();
    } finally {
      lock.lock();
      try {
        routes.remove(route.name);
        route.gone.countDown();
        lastFreed = System.nanoTime();
        room.signal();
        if (route.countedAsOpen) {
          last = --open == 0;
          history.set(bit(route.name, 1));
          history.set(bit(route.name, 2));
        }
      } finally {
        lock.unlock();
      }
    }
    if (last) {
      onFirstOrLast.run();
    }
  }

  private static int bit(String name, int which) {
    long mixed = (name.hashCode() + 1L) * 0x9E3779B97F4A7C15L;
    return (int) (mixed >>> (Long.SIZE - which * HISTORY_BITS)) & ((1 << HISTORY_BITS) - 1);
  }

  List<KeyedRoute> all() {
    lock.lock();
    try {
      return new ArrayList<>(routes.values());
    } finally {
      lock.unlock();
    }
  }

  /** Takes one route at a time, so that a close which stalls keeps no other key from its route. */
  void closeIdle(long idleNanos) {
    for (KeyedRoute route : all()) {
      boolean idle;
      lock.lock();
      try {
        idle =
            route.users == 0 && !route.closing && System.nanoTime() - route.lastUsed >= idleNanos;
        route.closing |= idle;
      } finally {
        lock.unlock();
      }
      if (idle) {
        closeAndRemove(route);
      }
    }
  }

  /** Closes every route. One that a call is still using is closed when that call ends. */
  void close() {
    lock.lock();
    try {
      closed = true;
      room.signalAll();
    } finally {
      lock.unlock();
    }
    closeIdle(0);
  }
}
