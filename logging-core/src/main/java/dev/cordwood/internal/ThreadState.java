package dev.cordwood.internal;

import dev.cordwood.ErrorPolicy;
import dev.cordwood.internal.text.Headroom;
import dev.cordwood.internal.text.Utf8Buffer;
import dev.cordwood.spi.Summaries;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** Everything that the pipeline keeps for one thread, behind a single thread-local. */
public final class ThreadState {
  /** This holds a usual line of JSON, so that a virtual thread's one request need not grow it. */
  private static final int FIRST_BUFFER = 512;

  /** A buffer that has grown beyond this is dropped after use. */
  private static final int MAX_KEPT_BUFFER = 16 * 1024;

  /**
   * Holds the state in an array, which {@link #release} empties. A container's threads outlive an
   * application, and would keep its class loader alive through any object of ours.
   */
  private static final ThreadLocal<@Nullable Object @Nullable []> CURRENT = new ThreadLocal<>();

  /** The state of each platform thread, by its array. Guarded by the class, as is the flag. */
  private static final Map<@Nullable Object[], ThreadState> BY_HOLDER = new WeakHashMap<>();

  private static boolean released;

  /** The thread's context fields, which are also SLF4J's MDC. */
  public Fields context = Fields.EMPTY;

  /** A context that matches none of these level rules, which spares the next check the search. */
  public @Nullable Fields unmatchedContext;

  public @Nullable Object unmatchedRules;

  /** How many logging calls are under way, one inside another. */
  public int depth;

  /** The policy of the tree being logged to; meaningful while {@code depth} is above zero. */
  public ErrorPolicy policy = ErrorPolicy.REPORT;

  /** What the outermost logging call must throw, under the strict policy. */
  public @Nullable RuntimeException strictFailure;

  /** While set, files add themselves here in place of writing. See {@link #withOneWrite}. */
  private @Nullable Set<Runnable> deferredWrites;

  /** Whether the thread works for a plugin. */
  public boolean worker = Thread.currentThread() instanceof WorkerThread;

  /** The place of the filter that is running. */
  public @Nullable Summaries filterPlace;

  /** Whether the thread is the one that writes reports to stderr. */
  boolean writingReports;

  /** Whether the thread is making a report. */
  public boolean reporting;

  private @Nullable ThreadTag tag;
  private @Nullable Utf8Buffer buffer;
  private boolean bufferLent;

  private ThreadState() {}

  /**
   * Runs logging calls that nobody waits for one by one. Each file that they reach is written once,
   * before this returns, instead of once for each record.
   */
  public static void withOneWrite(Runnable calls) {
    ThreadState state = current();
    Set<Runnable> outer = state.deferredWrites;
    Set<Runnable> writes = new HashSet<>();
    state.deferredWrites = writes;
    try {
      calls.run();
    } finally {
      state.deferredWrites = outer;
      writes.forEach(Runnable::run);
    }
  }

  /**
   * Whether the write was put off. Never under the strict policy, whose calls must see failures.
   */
  public static boolean defer(Runnable write) {
    ThreadState state = current();
    if (state.deferredWrites == null || state.policy == ErrorPolicy.STRICT) {
      return false;
    }
    state.deferredWrites.add(write);
    return true;
  }

  public static ThreadState current() {
    @Nullable Object[] holder = CURRENT.get();
    Object state = holder == null ? null : holder[0];
    return state != null ? (ThreadState) state : attach(holder);
  }

  private static ThreadState attach(@Nullable Object @Nullable [] known) {
    @Nullable Object[] holder = known != null ? known : new Object[1];
    if (known == null) {
      CURRENT.set(holder);
    }
    // A virtual thread ends with its task, and there may be millions, so it is not listed.
    if (Headroom.isVirtual(Thread.currentThread())) {
      ThreadState state = new ThreadState();
      holder[0] = state;
      return state;
    }
    synchronized (ThreadState.class) {
      ThreadState state = BY_HOLDER.get(holder);
      if (state == null) {
        state = new ThreadState();
        BY_HOLDER.put(holder, state);
      }
      holder[0] = released ? null : state;
      return state;
    }
  }

  /** Leaves no thread with a reference to this class. Each still finds its state, more slowly. */
  public static synchronized void release() {
    released = true;
    for (@Nullable Object[] holder : BY_HOLDER.keySet()) {
      holder[0] = null;
    }
  }

  /** Undoes {@link #release}, as logging is in use again. */
  public static synchronized void resume() {
    released = false;
  }

  @SuppressWarnings("deprecation") // threadId() needs Java 19.
  public ThreadTag tag() {
    Thread thread = Thread.currentThread();
    ThreadTag known = tag;
    if (known == null
        || known.worker != worker
        || !known.name.toString().equals(thread.getName())) {
      known = new ThreadTag(thread.getId(), thread.getName(), worker);
      tag = known;
    }
    return known;
  }

  /** Lends an empty buffer, which must be given back in a {@code finally} block. */
  public Utf8Buffer borrowBuffer() {
    if (bufferLent) {
      return new Utf8Buffer(); // A toString() is logging while its own record is being formatted.
    }
    Utf8Buffer own = buffer;
    if (own == null) {
      own = new Utf8Buffer(FIRST_BUFFER);
      buffer = own;
    }
    bufferLent = true;
    return own;
  }

  /** Lets go of a larger buffer, for a server whose thousand threads cannot each keep one. */
  public void trimBuffer(int mostBytes) {
    if (!bufferLent && buffer != null && buffer.array().length > mostBytes) {
      buffer = null;
    }
  }

  public void returnBuffer(Utf8Buffer borrowed) {
    if (borrowed == buffer) {
      bufferLent = false;
      borrowed.truncate(0);
      if (borrowed.array().length > MAX_KEPT_BUFFER) {
        buffer = null;
      }
    }
  }
}
