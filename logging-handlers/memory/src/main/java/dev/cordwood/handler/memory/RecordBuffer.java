package dev.cordwood.handler.memory;

import dev.cordwood.Ledger;
import dev.cordwood.LogRecord;
import dev.cordwood.internal.Internals;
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
 * <p>Threads take turns to send, which keeps the order. The sink may need something that a waiting
 * thread holds, so that thread gives up in the end, and leaves its records to the sender.
 */
final class RecordBuffer {
  /** How many records are kept beyond the capacity while there is no sink, or it is stuck. */
  static final int RESERVE = 16_384;

  private final Ledger ledger;
  private final int capacity;
  private final boolean ring;

  // Guarded by this.
  private final Deque<LogRecord> held = new ArrayDeque<>();
  private List<LogRecord> released = new ArrayList<>();
  private boolean closed;

  private final ReentrantLock turn = new ReentrantLock();
  private volatile boolean leftToSender;
  private volatile boolean senderStuck;
  private volatile @Nullable Consumer<List<LogRecord>> sink;

  RecordBuffer(Ledger ledger, int capacity, boolean ring) {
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
    LogRecord snapshot = record.snapshot();
    boolean due;
    synchronized (this) {
      if (closed) {
        throw new IllegalStateException("the handler is closed");
      }
      if (held.size() + released.size() - RESERVE >= capacity) {
        throw new IllegalStateException(
            "the buffer is full, and " + (sink == null ? "has no target" : "its target is stuck"));
      }
      held.add(snapshot);
      if (ring && held.size() > capacity) {
        held.remove();
        ledger.discarded(1);
      }
      due = (urgent || (!ring && held.size() >= capacity)) && release();
    }
    if (due) {
      send(!Internals.get().isFromWorker(record));
    }
  }

  void flush() {
    if (release()) {
      send(true);
    }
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
      held.clear();
    }
    send(true);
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
    held.clear();
    return true;
  }

  private synchronized List<LogRecord> takeReleased() {
    List<LogRecord> batch = released;
    released = new ArrayList<>();
    return Collections.unmodifiableList(batch);
  }

  private void send(boolean mayWait) {
    if (turn.isHeldByCurrentThread()) {
      return;
    }
    boolean myTurn = mayWait && !senderStuck && awaitTurn();
    if (!myTurn) {
      leftToSender = true;
      myTurn = turn.tryLock();
    }
    while (myTurn) {
      try {
        leftToSender = false;
        deliver(takeReleased());
        LogRecord notice = ledger.takeLossNotice();
        if (notice != null) {
          deliver(List.of(notice));
        }
      } finally {
        senderStuck = false;
        turn.unlock();
      }
      myTurn = leftToSender && turn.tryLock();
    }
  }

  private boolean awaitTurn() {
    try {
      if (turn.tryLock(Patience.NANOS, TimeUnit.NANOSECONDS)) {
        return true;
      }
      senderStuck = true;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return false;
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
