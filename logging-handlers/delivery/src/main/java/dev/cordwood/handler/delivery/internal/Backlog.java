package dev.cordwood.handler.delivery.internal;

import dev.cordwood.Ledger;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * Every record that waits, as one line: those in the spool, and then those in memory.
 *
 * <p>A record stays in the line while a copy of it is being sent, and moving records to the spool
 * keeps their places. So order holds whatever the timing, and a batch that hangs is spooled too.
 *
 * <p>Methods that touch the disk take their own lock and then {@link #lock}, and report failures
 * once they hold neither. Call them without {@link #lock}, and the others with it.
 */
final class Backlog {
  private static final long DISK_RETRY_NANOS = TimeUnit.SECONDS.toNanos(1);
  private static final int SPILL_BYTES = 128 * 1024;

  /** Guards the memory, the positions, and the state of whoever sends. Never held for I/O. */
  final ReentrantLock lock = new ReentrantLock();

  /** Signalled when there is room, or when the outlook for those who wait has changed. */
  final Condition changed = lock.newCondition();

  final RecordRing memory;

  /** The positions of the line's two ends. */
  long front;

  long back;

  /** Changes with the front, other than by sending, which voids the batch under way. */
  private final AtomicInteger generation = new AtomicInteger();

  private final Ledger ledger;
  private final @Nullable SpoolClaim claim;
  private final ReentrantLock disk = new ReentrantLock();
  private final Batch spilling = new Batch(null);
  private volatile @Nullable Spool spool;
  private boolean released;
  private long diskRetryAt = System.nanoTime();

  Backlog(RecordRing memory, @Nullable SpoolClaim claim, Ledger ledger) {
    this.memory = memory;
    this.claim = claim;
    this.ledger = ledger;
  }

  void add(byte[] record, int length) {
    memory.add(record, length);
    back++;
  }

  boolean isEmpty() {
    return front == back;
  }

  /** Takes the lock itself. */
  boolean isEmptyNow() {
    lock.lock();
    try {
      return isEmpty();
    } finally {
      lock.unlock();
    }
  }

  boolean hasSpooled() {
    return back - front > memory.records();
  }

  /** Whether the batch is still a copy of the front. Needs no lock. */
  boolean isCurrent(Batch batch) {
    return batch.generation == generation.get();
  }

  /** Whether the spool is open. Needs no lock. */
  boolean hasSpool() {
    return spool != null;
  }

  /** Whether there should be a spool, but it is not open yet. Needs no lock. */
  boolean awaitsSpool() {
    return claim != null && spool == null;
  }

  /** Opens the spool if it is free, and puts what it holds at the front. Touches the disk. */
  void openSpool() {
    List<String> leftAlone = new ArrayList<>();
    withDisk(
        "cannot open its spool",
        () -> {
          Spool opened = claim == null || spool != null || released ? null : claim.tryOpen();
          if (opened != null) {
            leftAlone.addAll(opened.leftAlone());
            ledger.accepted(opened.records());
            locked(
                () -> {
                  spool = opened;
                  front -= opened.records();
                  generation.incrementAndGet();
                });
          }
        });
    leftAlone.forEach(why -> ledger.report("leaves spooled records unsent: " + why, null));
  }

  /** Copies the front of the line. The batch may stay empty. Touches the disk. */
  void peek(Batch batch, Transport.Batching limits) throws IOException {
    long damaged = 0;
    batch.clear();
    disk.lock();
    try {
      batch.generation = generation.get();
      Spool open = spool;
      long before = open == null ? 0 : open.records();
      if (open == null || before == 0) {
        lock.lock();
        try {
          memory.peek(batch, limits.maxRecords(), limits.maxBytes());
        } finally {
          lock.unlock();
        }
        return;
      }
      try {
        open.peek(batch, limits.maxRecords(), limits.maxBytes());
      } finally {
        long cost = before - open.records();
        damaged = cost;
        if (cost > 0) {
          ledger.lost(cost);
          locked(() -> front += cost);
        }
      }
    } finally {
      disk.unlock();
      if (damaged > 0) {
        ledger.report("lost spooled records that were torn or damaged", null);
      }
    }
  }

  /** Takes the batch's next records off the front, and counts them. Touches the disk. */
  void remove(Batch batch, int count, boolean delivered) {
    withDisk(
        "cannot mark spooled records as sent, so they may be sent again",
        () -> {
          if (!isCurrent(batch)) {
            return;
          }
          Spool open = spool;
          int spooled = open == null ? 0 : (int) Math.min(count, open.records());
          int length = batch.start(batch.next() + count) - batch.start(batch.next() + spooled);
          try {
            if (open != null && spooled > 0) {
              open.remove(batch, spooled);
            }
          } finally {
            if (delivered) {
              ledger.delivered(count);
            } else {
              ledger.lost(count);
            }
            locked(
                () -> {
                  memory.remove(count - spooled, length);
                  front += count;
                });
          }
        });
  }

  /**
   * Moves what is in memory now to the spool, as far as it fits. Returns false if the spool takes
   * no more. Touches the disk.
   */
  boolean spill() {
    boolean[] taken = {false};
    withDisk(
        "cannot write to its spool",
        () -> {
          Spool open = spool;
          if (open != null && (!open.hasFailed() || System.nanoTime() - diskRetryAt >= 0)) {
            diskRetryAt = System.nanoTime() + DISK_RETRY_NANOS;
            taken[0] = spillTo(open);
          }
        });
    return taken[0];
  }

  private boolean spillTo(Spool open) throws IOException {
    for (int left = Integer.MAX_VALUE; left > 0; ) {
      spilling.clear();
      lock.lock();
      try {
        left = Math.min(left, memory.records());
        if (left == 0 || !open.hasRoomFor(memory.length(0))) {
          return left == 0;
        }
        memory.peek(spilling, left, SPILL_BYTES);
      } finally {
        lock.unlock();
      }
      int moved = open.append(spilling);
      locked(() -> memory.remove(moved, spilling.start(moved)));
      left -= moved;
    }
    return true;
  }

  /**
   * Spools what is in memory, and counts what is then left there as lost. With {@code release}, it
   * also gives up the spool for good. Returns how many were lost. Touches the disk.
   */
  long evacuate(boolean release) {
    long[] lost = {0};
    withDisk(
        "cannot write to its spool",
        () -> {
          Spool open = spool;
          boolean taken = false;
          try {
            taken = open != null && spillTo(open);
          } finally {
            // A record that came during a good spill is seen to by its own logging call.
            if (!taken || release) {
              locked(() -> lost[0] = dropMemory());
            }
            if (release) {
              release(open);
            }
          }
        });
    return lost[0];
  }

  private long dropMemory() {
    int count = memory.records();
    if (count > 0) {
      ledger.lost(count);
      memory.reset();
      front += count;
      generation.incrementAndGet();
    }
    return count;
  }

  private void release(@Nullable Spool open) throws IOException {
    released = true;
    spool = null;
    generation.incrementAndGet();
    try {
      if (open != null) {
        open.close();
      }
    } finally {
      if (claim != null) {
        claim.release();
      }
    }
  }

  /** Makes a change under {@link #lock}, and tells those who wait. */
  void locked(Runnable change) {
    lock.lock();
    try {
      change.run();
      changed.signalAll();
    } finally {
      lock.unlock();
    }
  }

  private interface DiskStep {
    void run() throws IOException;
  }

  private void withDisk(String failure, DiskStep step) {
    try {
      disk.lock();
      try {
        step.run();
      } finally {
        disk.unlock();
      }
    } catch (IOException e) {
      ledger.report(failure, e);
    }
  }
}
