package dev.cordwood.handler.memory;

import dev.cordwood.Counters;
import dev.cordwood.Handler;
import dev.cordwood.Ledger;
import dev.cordwood.Level;
import dev.cordwood.LogRecord;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * The handler for one key of a {@link RoutingHandler}, and its share of that handler's counters.
 */
final class KeyedRoute {
  final String name;
  final CountDownLatch gone = new CountDownLatch(1);

  // Guarded by the table's lock.
  int users;
  long lastUsed;
  boolean closing;
  boolean countedAsOpen;

  private final Ledger ledger;
  private final Callable<Handler> opener;

  /** Only this key's callers wait here, for the one of them that is opening the handler. */
  private final ReentrantLock opening = new ReentrantLock();

  private volatile @Nullable Handler handler;

  /** The records that were lost because the handler could not be opened. */
  private final AtomicLong missed = new AtomicLong();

  /** The records of this route that the ledger has accepted. */
  private final AtomicLong accepted = new AtomicLong();

  // Guarded by this: how much of the handler's counters the ledger has been told.
  private long delivered;
  private long lost;
  private long filtered;
  private long truncated;

  KeyedRoute(String name, Ledger ledger, Callable<Handler> opener) {
    this.name = name;
    this.ledger = ledger;
    this.opener = opener;
  }

  @Nullable Handler handler() {
    return handler;
  }

  void send(LogRecord record) throws Exception {
    Handler open = handler;
    open = open != null ? open : open();
    if (!open.accepts(record.level())) {
      ledger.discarded(1);
      return;
    }
    accepted.incrementAndGet();
    open.handle(record);
    settle();
  }

  private Handler open() throws Exception {
    if (opening.isHeldByCurrentThread()) {
      throw new IllegalStateException("it was logged while its own handler was being opened");
    }
    Handler open;
    opening.lock();
    try {
      open = handler;
      if (open == null) {
        open = Objects.requireNonNull(opener.call(), "the template returned null");
        handler = open;
      }
    } catch (Throwable failure) {
      missed.incrementAndGet();
      throw failure;
    } finally {
      opening.unlock();
    }
    long gap = missed.getAndSet(0);
    if (gap > 0) {
      open.handle(
          LogRecord.builder("cordwood", Level.WARNING)
              .message(open + " lost " + gap + (gap == 1 ? " record" : " records"))
              .field("lost", gap)
              .build());
    }
    return open;
  }

  /** Tells the ledger what has become of records since the last time. */
  synchronized void settle() {
    Handler open = handler;
    if (open == null) {
      return;
    }
    Counters now = open.counters();
    // The handler also counts records of its own, such as its notices of loss.
    long own = now.delivered() + now.lost() + now.filtered() - accepted.get();
    if (own > 0) {
      accepted.addAndGet(own);
      ledger.accepted(own);
    }
    ledger.delivered(now.delivered() - delivered);
    delivered = now.delivered();
    if (now.lost() > lost || now.filtered() > filtered || now.truncated() > truncated) {
      ledger.lost(now.lost() - lost);
      ledger.takeUnannouncedLosses(); // The handler that lost them tells its own destination.
      ledger.discarded(now.filtered() - filtered);
      ledger.truncated(now.truncated() - truncated);
      lost = now.lost();
      filtered = now.filtered();
      truncated = now.truncated();
    }
  }

  /** Call this once no call is using the route. */
  void close() {
    Handler open = handler;
    if (open == null) {
      return;
    }
    open.close();
    synchronized (this) {
      settle();
      handler = null;
      // What a closed handler still has pending is safe in its spool, and no longer ours.
      ledger.delivered(accepted.get() - delivered - lost - filtered);
    }
  }
}
