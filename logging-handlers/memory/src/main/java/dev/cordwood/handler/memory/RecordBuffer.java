package dev.cordwood.handler.memory;

import dev.cordwood.Ledger;
import dev.cordwood.LogRecord;
import dev.cordwood.spi.Background;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Records that wait in memory until they are released to a sink.
 *
 * <p>One thread at a time sends, which keeps the order. The sink runs users' code, which may need a
 * lock that another caller holds. So a caller that finds a sender at work soon leaves its records
 * to that thread, and goes on. Only when they pile up does it wait longer, to bound their memory.
 */
final class RecordBuffer {
  /** How many records are kept beyond the capacity while there is no sink, or it is stuck. */
  static final int RESERVE = 16_384;

  /** Long enough for an ordinary sender, so that a record is usually out when its call returns. */
  private static final long BRIEF_WAIT_NANOS = 50_000_000;

  private static final int KEPT_PLACES = 1024;

  private enum Wait {
    NEVER,
    BRIEFLY,
    UNTIL_STUCK
  }

  private final Ledger ledger;
  private final int capacity;
  private final long capacityBytes;
  private final boolean ring;

  // Guarded by this.
  private Deque<LogRecord> held = new ArrayDeque<>();
  private long heldBytes;
  private long releasedBytes;
  private List<LogRecord> released = new ArrayList<>();
  private boolean closed;

  private final ReentrantLock turn = new ReentrantLock();
  private volatile boolean leftToSender;
  private volatile boolean senderSlow;
  private volatile boolean senderStuck;
  private volatile @Nullable Consumer<List<LogRecord>> sink;

  RecordBuffer(Ledger ledger, int capacity, long capacityBytes, boolean ring) {
    this.capacityBytes = capacityBytes > 0 ? capacityBytes : ByteBudget.defaultFor(capacity);
    Wait[] unused = Wait.values(); // Its first use could be where the stack has run out.
    this.ledger = ledger;
    this.capacity = capacity;
    this.ring = ring;
  }

  static int checkCapacity(int capacity) {
    if (capacity < 0) {
      throw new IllegalArgumentException("capacity must not be negative, but is " + capacity);
    }
    return capacity;
  }

  void setSink(Consumer<List<LogRecord>> sink) {
    this.sink = sink;
  }

  /** Keeps the record, and sends everything if it is urgent or has filled the buffer. */
  void add(LogRecord record, boolean urgent) {
    if (turn.isHeldByCurrentThread()) {
      ledger.discarded(1); // The sink logged it, and would log again on getting it.
      return;
    }
    Background.requireStackForLock();
    LogRecord snapshot = record.snapshot();
    long bytes = snapshot.retainedBytes();
    Wait wait;
    synchronized (this) {
      if (closed) {
        throw new IllegalStateException("the handler is closed");
      }
      boolean full =
          held.size() + released.size() - RESERVE >= capacity
              || heldBytes + releasedBytes - capacityBytes >= capacityBytes;
      if (full && (sink == null || senderStuck || record.isFromWorker())) {
        throw new IllegalStateException(
            "the buffer is full, and " + (sink == null ? "has no target" : "its target is stuck"));
      }
      held.add(snapshot);
      heldBytes += bytes;
      while (ring && (held.size() > capacity || (heldBytes > capacityBytes && held.size() > 1))) {
        heldBytes -= held.remove().retainedBytes();
        ledger.discarded(1);
      }
      boolean due = urgent || (!ring && (held.size() >= capacity || heldBytes >= capacityBytes));
      if (!due || !release()) {
        return;
      }
      boolean pilingUp = released.size() > RESERVE / 2 || releasedBytes > capacityBytes / 2;
      wait = record.isFromWorker() ? Wait.NEVER : pilingUp ? Wait.UNTIL_STUCK : Wait.BRIEFLY;
    }
    send(wait);
  }

  /** Returns whether the records have gone to the sink. */
  boolean flush() {
    return release() && send(Wait.UNTIL_STUCK);
  }

  /** Forgets the records that are held, which count as filtered. */
  synchronized void discard() {
    ledger.discarded(held.size());
    clearHeld();
  }

  /** A deque never shrinks, so one that a burst has grown is replaced. */
  private void clearHeld() {
    if (held.size() > KEPT_PLACES) {
      held = new ArrayDeque<>();
    } else {
      held.clear();
    }
    heldBytes = 0;
  }

  /** Refuses further records, and sends or discards those that it has. */
  void close(boolean flush) {
    int unsent;
    synchronized (this) {
      closed = true;
      if (flush) {
        release();
      }
      unsent = held.size();
      clearHeld();
    }
    send(Wait.UNTIL_STUCK);
    if (!flush) {
      ledger.discarded(unsent);
    } else if (unsent > 0) {
      ledger.lost(unsent);
      ledger.report("lost its records: it was closed without ever having a target", null);
    }
  }

  synchronized List<LogRecord> contents() {
    return List.copyOf(held);
  }

  /** Returns false if the records must stay, for want of a sink. */
  private synchronized boolean release() {
    if (sink == null) {
      return false;
    }
    released.addAll(held);
    releasedBytes += heldBytes;
    clearHeld();
    return true;
  }

  private synchronized List<LogRecord> takeReleased() {
    List<LogRecord> batch = Collections.unmodifiableList(released);
    released = new ArrayList<>();
    releasedBytes = 0;
    return batch;
  }

  /** Returns false if it left the records to another thread. */
  private boolean send(Wait wait) {
    if (turn.isHeldByCurrentThread()) {
      return false;
    }
    boolean sent = false;
    do {
      try {
        if (!takeTurn(sent ? Wait.NEVER : wait)) {
          return sent;
        }
        leftToSender = false;
        deliver(takeReleased());
        sent = true;
        LogRecord notice = ledger.takeLossNotice();
        if (notice != null) {
          deliver(List.of(notice));
        }
      } finally {
        if (turn.isHeldByCurrentThread()) {
          senderSlow = false;
          senderStuck = false;
          turn.unlock();
        }
      }
    } while (leftToSender);
    return true;
  }

  private boolean takeTurn(Wait wait) {
    boolean inVain = senderStuck || (wait == Wait.BRIEFLY && senderSlow);
    if (wait != Wait.NEVER && !inVain) {
      try {
        long nanos = wait == Wait.BRIEFLY ? BRIEF_WAIT_NANOS : WorkerWait.stuckNanos();
        if (turn.tryLock(nanos, TimeUnit.NANOSECONDS)) {
          return true;
        }
        senderSlow = true;
        if (wait == Wait.UNTIL_STUCK) {
          senderStuck = true;
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
    leftToSender = true; // The sender looks at this after it has let go, so one of the two sends.
    return turn.tryLock();
  }

  private void deliver(List<LogRecord> batch) {
    Consumer<List<LogRecord>> to = sink;
    if (to == null || batch.isEmpty()) {
      return;
    }
    try {
      to.accept(batch);
      ledger.delivered(batch.size());
    } catch (Throwable failure) {
      ledger.lost(batch.size());
      ledger.report("lost a batch of records", failure);
    }
  }
}
