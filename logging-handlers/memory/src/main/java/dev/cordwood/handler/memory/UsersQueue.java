package dev.cordwood.handler.memory;

import dev.cordwood.Ledger;
import dev.cordwood.LogRecord;
import dev.cordwood.spi.Background;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** A queue that the user made. A record counts as delivered once it is in there. */
final class UsersQueue implements Outlet {
  /** How soon a waiting caller notices that the handler has been closed. */
  private static final long RECHECK_MILLIS = 50;

  private final BlockingQueue<LogRecord> queue;
  private final @Nullable QueueListener ownListener;
  private final boolean blocks;
  private final Ledger ledger;
  private final ExitBudget exitBudget = new ExitBudget();

  /**
   * Of the callers that wait for room only the holder looks, so that any number of them is idle.
   */
  private final ReentrantLock firstInLine = new ReentrantLock();

  private volatile boolean closed;

  UsersQueue(
      BlockingQueue<LogRecord> queue,
      @Nullable QueueListener ownListener,
      boolean blocks,
      Ledger ledger) {
    this.queue = queue;
    this.ownListener = ownListener;
    this.blocks = blocks;
    this.ledger = ledger;
  }

  @Override
  public boolean put(LogRecord record, boolean fromWorker) {
    Background.requireStackForLock();
    if (!queue.offer(record) && (fromWorker || !blocks || !putWhenThereIsRoom(record))) {
      return false;
    }
    ledger.delivered(1);
    announceDrops();
    if (closed && ownListener != null) {
      ownListener.passOnLeftovers(); // This call raced with close().
    }
    return true;
  }

  private boolean putWhenThereIsRoom(LogRecord record) {
    WorkerWait wait = new WorkerWait(() -> 0, exitBudget);
    boolean reported = false;
    boolean interrupted = false;
    try {
      firstInLine.lock();
      while (!closed) {
        if (wait.isOutOfTime()) {
          return false;
        }
        try {
          if (queue.offer(record, RECHECK_MILLIS, TimeUnit.MILLISECONDS)) {
            return true;
          }
        } catch (InterruptedException e) {
          interrupted = true;
        }
        if (!reported && wait.isWorkerStuck()) {
          reported = true;
          ledger.report("is holding up callers: a target is stuck", null);
        }
      }
      throw new IllegalStateException("the handler is closed");
    } finally {
      if (firstInLine.isHeldByCurrentThread()) {
        firstInLine.unlock();
      }
      wait.end();
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /**
   * Waits for a half-empty queue, so that notices do not crowd out the records. Returns whether one
   * was due.
   */
  private boolean announceDrops() {
    if (ledger.unannouncedLosses() == 0 || queue.remainingCapacity() < Math.max(1, queue.size())) {
      return false;
    }
    LogRecord notice = ledger.takeLossNoticeNow();
    if (notice != null && queue.offer(notice)) {
      ledger.delivered(1);
    } else if (notice != null) {
      ledger.lost(1);
    }
    return notice != null;
  }

  @Override
  public boolean isEmptiedBy(Dispatcher dispatcher) {
    return QueueListener.runningOn(queue).stream().anyMatch(on -> on.dispatcher == dispatcher);
  }

  @Override
  public List<Dispatcher> awaitEmpty() throws TimeoutException {
    List<Dispatcher> dispatchers = catchUp();
    return announceDrops() ? catchUp() : dispatchers;
  }

  private List<Dispatcher> catchUp() throws TimeoutException {
    List<Dispatcher> dispatchers = new ArrayList<>();
    for (QueueListener listener : QueueListener.runningOn(queue)) {
      if (listener.catchUp()) {
        dispatchers.add(listener.dispatcher);
      }
    }
    return dispatchers;
  }

  @Override
  public List<Dispatcher> close() throws TimeoutException {
    closed = true;
    try {
      return awaitEmpty();
    } finally {
      if (ownListener != null) {
        ownListener.stop();
      }
    }
  }
}
