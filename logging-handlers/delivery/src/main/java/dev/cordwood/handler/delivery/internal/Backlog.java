package dev.cordwood.handler.delivery.internal;

import dev.cordwood.Ledger;
import dev.cordwood.handler.delivery.BatchLimits;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Every record that waits, as one line: those in the spool, and then those in memory.
 *
 * <p>A record stays in the line while a copy of it is being sent, and moving records to the spool
 * keeps their places. So order holds whatever the timing, and a batch that hangs is spooled too.
 *
 * <p>Methods that touch the disk take their own lock and then {@link #lock}. Call them without
 * {@link #lock}, and the others with it. Both locks are monitors, which no Error can leave held,
 * and each change allocates what it needs before it begins, so that none is left half made.
 */
final class Backlog {
  private static final long DISK_RETRY_NANOS = TimeUnit.SECONDS.toNanos(1);
  private static final int SPILL_BYTES = 128 * 1024;

  /** More callers than this are woken by those before them, as long as there is room. */
  private static final int MAX_WOKEN_AT_ONCE = 64;

  /** Guards the memory, the positions, and the state of whoever sends. Never held for I/O. */
  final Object lock = new Object();

  /** Logging calls that wait for room. */
  final WaitQueue callers = new WaitQueue();

  /** Flushes and closes, which wait for any change. */
  final WaitQueue flushers = new WaitQueue();

  final RecordRing memory;

  /** The positions of the line's two ends. */
  long front;

  long back;

  /** Changes with the front, other than by sending, which voids the batch under way. */
  private final AtomicInteger generation = new AtomicInteger();

  private final Ledger ledger;
  private final @Nullable SpoolClaim claim;
  private final Object disk = new Object();
  private final RecordBatch spilling = new RecordBatch(null);
  private volatile @Nullable Spool spool;
  private boolean released;
  private long diskRetryAt = System.nanoTime();

  /** Where the last notice of losses stands in the line, and how many records it tells of. */
  private long noticePosition = Long.MIN_VALUE;

  private long noticeCount;

  Backlog(RecordRing memory, @Nullable SpoolClaim claim, Ledger ledger) {
    this.memory = memory;
    this.claim = claim;
    this.ledger = ledger;
  }

  void add(byte[] record, int length) {
    memory.add(record, length);
    back++;
  }

  void addNotice(byte[] record, int length, long count) {
    add(record, length);
    noticePosition = back - 1;
    noticeCount = count;
  }

  /** Whether a notice is in memory, where it would be lost with the process. */
  boolean holdsNoticeInMemory() {
    return noticePosition >= back - memory.records();
  }

  boolean isEmpty() {
    return front == back;
  }

  boolean hasSpooled() {
    return back - front > memory.records();
  }

  /** Whether the batch is still a copy of the front. Needs no lock. */
  boolean isCurrent(RecordBatch batch) {
    return batch.generation == generation.get();
  }

  /** Whether the spool is open. Needs no lock. */
  boolean hasSpool() {
    return spool != null;
  }

  /** The size of the spool, or zero while it is not open. Needs no lock. */
  long spoolBytes() {
    Spool open = spool;
    return open == null ? 0 : open.bytes();
  }

  /** Whether there should be a spool, but it is not open yet. Needs no lock. */
  boolean awaitsSpool() {
    return claim != null && spool == null;
  }

  /** Wakes those who wait for a change, and as many callers as there is room for. */
  void signalChange() {
    flushers.wakeAll();
    callers.wake(Math.min(MAX_WOKEN_AT_ONCE, memory.freeSlots()));
  }

  /**
   * Opens the spool if it is free, and puts what it holds at the front. Returns false if that
   * failed, which it has reported. Touches the disk.
   */
  boolean openSpool() {
    Spool opened;
    try {
      synchronized (disk) {
        opened = claim == null || spool != null || released ? null : claim.tryOpen();
        if (opened == null) {
          return true;
        }
        long untold = opened.gap.load();
        synchronized (lock) {
          ledger.accepted(opened.records());
          ledger.addUnannouncedLosses(untold);
          spool = opened;
          front -= opened.records();
          generation.incrementAndGet();
          signalChange();
        }
      }
    } catch (IOException e) {
      ledger.report("cannot open its spool, and does without until it can", e);
      return false;
    }
    opened.leftAlone().forEach(why -> ledger.report("leaves spooled records unsent: " + why, null));
    return true;
  }

  /** Copies the front of the line. The batch may stay empty. Touches the disk. */
  void peek(RecordBatch batch, BatchLimits limits) throws IOException {
    batch.clear();
    synchronized (disk) {
      Spool open = spool;
      long before = open == null ? 0 : open.records();
      synchronized (lock) {
        batch.generation = generation.get();
        batch.firstPosition = front;
        if (open == null || before == 0) {
          memory.peek(batch, limits.maxRecords(), limits.maxBytes());
          return;
        }
      }
      try {
        open.peek(batch, limits.maxRecords(), limits.maxBytes());
      } finally {
        long damaged = before - open.records();
        if (damaged > 0) {
          synchronized (lock) {
            ledger.lost(damaged);
            front += damaged;
            signalChange();
          }
          ledger.report("lost spooled records that were torn or damaged", null);
        }
      }
    }
  }

  /** Takes the batch's next records off the front, and counts them. Touches the disk. */
  void remove(RecordBatch batch, int count, boolean delivered) {
    synchronized (disk) {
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
      } catch (IOException e) {
        ledger.report("cannot mark spooled records as sent, so they may be sent again", e);
      } finally {
        synchronized (lock) {
          if (delivered) {
            ledger.delivered(count);
          } else {
            ledger.lost(count);
          }
          memory.remove(count - spooled, length);
          front += count;
          signalChange();
        }
      }
    }
  }

  /**
   * Moves what is in memory now to the spool, as far as it fits. Returns false if the spool takes
   * no more. Touches the disk.
   */
  boolean spill() {
    synchronized (disk) {
      Spool open = spool;
      if (open == null || (open.hasFailed() && System.nanoTime() - diskRetryAt < 0)) {
        return false;
      }
      diskRetryAt = System.nanoTime() + DISK_RETRY_NANOS;
      return spillTo(open);
    }
  }

  private boolean spillTo(Spool open) {
    try {
      for (int left = Integer.MAX_VALUE; left > 0; ) {
        spilling.clear();
        synchronized (lock) {
          left = Math.min(left, memory.records());
          if (left == 0 || !open.hasRoomFor(memory.length(0))) {
            return left == 0;
          }
          memory.peek(spilling, left, SPILL_BYTES);
        }
        int moved = open.append(spilling);
        synchronized (lock) {
          memory.remove(moved, spilling.start(moved));
          signalChange();
        }
        left -= moved;
      }
      return true;
    } catch (IOException e) {
      ledger.report("cannot write to its spool", e);
      return false;
    } finally {
      spilling.clear();
    }
  }

  /** Writes down what a later process would have to tell the destination. Touches the disk. */
  void storeGap() {
    synchronized (disk) {
      Spool open = spool;
      if (open != null) {
        long untold;
        synchronized (lock) {
          untold = ledger.unannouncedLosses() + (holdsNoticeInMemory() ? noticeCount : 0);
        }
        store(open, untold);
      }
    }
  }

  private boolean store(Spool open, long untold) {
    try {
      open.gap.store(untold);
      return true;
    } catch (IOException e) {
      ledger.report("cannot note its losses in its spool", e);
      return false;
    }
  }

  /**
   * Spools what is in memory. If that fails, it counts the rest as lost, and returns how many. A
   * record that comes during a good spill is seen to by its own logging call. Touches the disk.
   */
  long evacuate() {
    synchronized (disk) {
      Spool open = spool;
      return open != null && spillTo(open) ? 0 : dropMemory();
    }
  }

  /**
   * As {@link #evacuate}, and gives up the spool for good. With {@code keepGap}, the spool's next
   * owner is the one to tell of the losses; otherwise they stay in the ledger. Touches the disk.
   */
  long release(boolean keepGap) {
    synchronized (disk) {
      Spool open = spool;
      try {
        long lost = evacuate() + dropMemory();
        if (open != null && store(open, keepGap ? ledger.unannouncedLosses() : 0) && keepGap) {
          ledger.takeUnannouncedLosses();
        }
        return lost;
      } finally {
        released = true;
        spool = null;
        generation.incrementAndGet();
        close(open);
      }
    }
  }

  private void close(@Nullable Spool open) {
    try (claim;
        open) {
      spilling.release();
    } catch (IOException e) {
      ledger.report("cannot close its spool", e);
    }
  }

  private long dropMemory() {
    synchronized (lock) {
      int count = memory.records();
      if (count > 0) {
        ledger.lost(count);
        ledger.addUnannouncedLosses(holdsNoticeInMemory() ? noticeCount : 0);
        memory.remove(count, memory.bytes());
        front += count;
        generation.incrementAndGet();
        signalChange();
      }
      return count;
    }
  }

  /** Gives back the memory that a burst took. Touches the disk's lock. */
  void shrink() {
    synchronized (disk) {
      spilling.release();
      synchronized (lock) {
        memory.shrink();
      }
    }
  }
}
