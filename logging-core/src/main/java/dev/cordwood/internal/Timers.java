package dev.cordwood.internal;

import dev.cordwood.spi.BackgroundTimer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The threads behind every {@link BackgroundTimer}. While a timer is set, one of them is always
 * free, so a task that stalls holds up no other. The last one stays until {@link #release}, because
 * a new thread may not be had when it is needed.
 *
 * <p>The class's monitor guards all state. Unlike the JDK's executors, a monitor and a list that is
 * linked through the timers allocate nothing, and no Error can leave them locked.
 */
public final class Timers implements Runnable {
  /** The JVM prints a warning for each thread that it cannot start, so tries are spaced out. */
  public static final long RETRY_MILLIS = 500;

  private static final long SPARE_THREAD_NANOS = 30_000_000_000L;
  private static final long LONGEST_DELAY_NANOS = Long.MAX_VALUE / 4;

  // The timers that are set and not running, soonest first.
  private static @Nullable Entry first;
  private static @Nullable Entry last;

  /** The threads, linked through {@link #nextThread}. */
  private static @Nullable Timers threads;

  private static int freeThreads;
  private static boolean released;
  private static volatile boolean starved;
  private static long starvedAt;

  private final Thread thread = new WorkerThread("timer", this);
  private @Nullable Timers nextThread;

  private Timers() {
    // The creator's loader may belong to a web application, which this thread would outlive.
    thread.setContextClassLoader(Timers.class.getClassLoader());
  }

  public static synchronized BackgroundTimer create(Runnable task) {
    released = false;
    if (threads == null) {
      keepOneFree();
    }
    return new Entry(task);
  }

  /** With no thread of its own left to try again, this class depends on logging calls to do it. */
  public static void retryIfStarved() {
    if (starved) {
      keepOneFree();
    }
  }

  static boolean isStarved() {
    return starved;
  }

  /** Cancels every timer, and waits a moment for the threads to end. */
  public static void release() {
    List<Thread> leaving = new ArrayList<>(); // A copy, since each unlinks itself as it ends.
    synchronized (Timers.class) {
      while (first != null) {
        first.cancel();
      }
      released = true;
      starved = false;
      for (Timers each = threads; each != null; each = each.nextThread) {
        leaving.add(each.thread);
      }
      Timers.class.notifyAll();
    }
    try {
      for (Thread thread : leaving) {
        if (thread != Thread.currentThread()) {
          thread.join(RETRY_MILLIS);
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static synchronized void keepOneFree() {
    if (freeThreads > 0) {
      starved = false;
    } else if (!starved || System.nanoTime() - starvedAt >= RETRY_MILLIS * 1_000_000) {
      starvedAt = System.nanoTime();
      starved = true;
      try {
        Timers added = new Timers();
        added.thread.start();
        added.nextThread = threads;
        threads = added;
        freeThreads++;
        starved = false;
      } catch (OutOfMemoryError | StackOverflowError shortage) {
        // A busy thread comes back for the work, or else the next logging call tries again.
      }
    }
  }

  @Override
  public void run() {
    boolean failed = false;
    while (true) {
      try {
        if (failed) {
          LockSupport.parkNanos(1_000_000);
        }
        Entry due = take();
        if (due == null) {
          return;
        }
        due.fire();
        failed = false;
      } catch (Throwable interruptOrShortage) { // Every timer depends on this loop.
        failed = true;
      }
    }
  }

  /** Waits for a timer to be due. Returns null when this thread is to end. */
  private @Nullable Entry take() throws InterruptedException {
    synchronized (Timers.class) {
      long freeSince = System.nanoTime();
      while (true) {
        long now = System.nanoTime();
        Entry next = first;
        if (next != null && next.due - now <= 0) {
          next.unlink();
          next.set = false;
          next.running = true;
          freeThreads--;
          return next;
        }
        boolean spare = freeThreads > 1;
        if ((next == null && released) || (spare && now - freeSince >= SPARE_THREAD_NANOS)) {
          leave();
          return null;
        }
        long wait = next == null ? LONGEST_DELAY_NANOS : next.due - now;
        Timers.class.wait(
            1 + ((spare ? Math.min(wait, SPARE_THREAD_NANOS) : wait) - 1) / 1_000_000);
      }
    }
  }

  private void leave() {
    freeThreads--;
    if (threads == this) {
      threads = nextThread;
    }
    for (Timers other = threads; other != null; other = other.nextThread) {
      if (other.nextThread == this) {
        other.nextThread = nextThread;
      }
    }
    Timers.class.notifyAll(); // This may have been the one that watched the soonest timer.
  }

  @SuppressWarnings("LockOnNonEnclosingClassLiteral") // All timers share one list.
  private static final class Entry implements BackgroundTimer {
    private final Runnable task;
    private @Nullable Entry earlier;
    private @Nullable Entry later;
    private long due;
    private boolean running;
    private volatile boolean set;

    Entry(Runnable task) {
      this.task = task;
    }

    @Override
    public void runAfterMillis(long millis) {
      long delay = Math.min(TimeUnit.MILLISECONDS.toNanos(millis), LONGEST_DELAY_NANOS);
      long wanted = System.nanoTime() + delay;
      synchronized (Timers.class) {
        if (set && wanted - due >= 0) {
          return;
        }
        // The deep calls come first, so that a stack overflow leaves the list as it was.
        if (!running) {
          keepOneFree();
          if (first == null || wanted - first.due < 0) {
            Timers.class.notify();
          }
        }
        cancel();
        due = wanted;
        if (!running) {
          link();
        }
        set = true;
      }
    }

    @Override
    public boolean isSet() {
      return set;
    }

    @Override
    public void cancel() {
      synchronized (Timers.class) {
        if (set && !running) {
          unlink();
        }
        set = false;
      }
    }

    void fire() {
      try {
        leaveAnotherToWatch();
        task.run();
      } catch (Throwable failure) {
        if (failure instanceof VirtualMachineError) {
          runAfterMillis(RETRY_MILLIS / 5);
        }
        Reporter.PIPELINE.report("a timer's task failed", failure);
      } finally {
        synchronized (Timers.class) {
          running = false;
          freeThreads++;
          if (set) {
            link();
          }
        }
        Thread.interrupted();
      }
    }

    private static void leaveAnotherToWatch() {
      synchronized (Timers.class) {
        if (first != null) {
          keepOneFree();
          Timers.class.notify();
        }
      }
    }

    private void link() {
      Entry before = last;
      Entry after = null;
      while (before != null && before.due - due > 0) {
        after = before;
        before = before.earlier;
      }
      earlier = before;
      later = after;
      if (before == null) {
        first = this;
      } else {
        before.later = this;
      }
      if (after == null) {
        last = this;
      } else {
        after.earlier = this;
      }
    }

    private void unlink() {
      if (earlier == null) {
        first = later;
      } else {
        earlier.later = later;
      }
      if (later == null) {
        last = earlier;
      } else {
        later.earlier = earlier;
      }
      earlier = null;
      later = null;
    }
  }
}
