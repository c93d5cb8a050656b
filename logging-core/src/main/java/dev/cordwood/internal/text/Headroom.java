package dev.cordwood.internal.text;

/**
 * Runs code that initialises classes only where that can succeed.
 *
 * <p>If a static initialiser meets a {@link StackOverflowError} or an {@link OutOfMemoryError}, its
 * class stays broken until the JVM ends, and the JDK's own classes are no exception. Logging is
 * often called just when the stack or the heap has run out, so the first use of such classes goes
 * through here. This class has no static initialiser itself.
 */
public final class Headroom {
  /** About 50 KB of stack once compiled, and three times that when interpreted. */
  private static final int PROBE_DEPTH = 600;

  private static final long SPARE_STACK_BYTES = 1 << 20;
  private static final int HEAP_BYTES = 2 << 20;
  private static final int CHUNK_BYTES = 64 << 10;

  /** The other thread may need a lock that the caller holds, such as a class loader's. */
  private static final long MAX_WAIT_NANOS = 2_000_000_000L;

  private Headroom() {}

  /**
   * Runs the task: on this thread if its stack has room, and otherwise on a new one, which it waits
   * for. The task must be safe to repeat, and must run none of the users' code.
   *
   * @throws VirtualMachineError if there is no room for either; nothing is broken, so try later
   */
  public static void run(Runnable task) {
    requireHeap();
    try {
      descend(PROBE_DEPTH, 1, 2, 3, 4, 5, 6, 7, 8);
    } catch (StackOverflowError shortOfStack) {
      runOnNewStack(task);
      return;
    }
    task.run();
  }

  /**
   * Returns only if there is room on this thread, for work that can be put off but not moved. A
   * stack that is small but not deep passes, since waiting would never give it more room.
   *
   * @throws VirtualMachineError if there is none; nothing is broken, so try later
   */
  public static void require() {
    requireHeap();
    try {
      descend(PROBE_DEPTH, 1, 2, 3, 4, 5, 6, 7, 8);
    } catch (StackOverflowError shortOfStack) {
      if (new Throwable().getStackTrace().length > PROBE_DEPTH / 2) {
        throw shortOfStack;
      }
    }
  }

  /**
   * Overflows the stack now, unless there is room to take one of the JDK's locks and release it.
   */
  public static void requireRoomForALock() {
    long unused = descend(PROBE_DEPTH / 20, 1, 2, 3, 4, 5, 6, 7, 8);
  }

  /**
   * Whether this thread can safely unpark that one. If the stack overflows while a virtual thread
   * is being handed to its scheduler, it never runs again, not even when its time is up.
   */
  public static boolean hasRoomToWake(Thread sleeper) {
    try {
      if (isVirtual(sleeper)) {
        long unused = descend(PROBE_DEPTH / 4, 1, 2, 3, 4, 5, 6, 7, 8);
      }
      return true;
    } catch (StackOverflowError shortOfStack) {
      return false;
    }
  }

  /** Stands for {@code Thread.isVirtual}, which needs Java 21. */
  public static boolean isVirtual(Thread thread) {
    return thread.getClass().getName().equals("java.lang.VirtualThread");
  }

  /** The numbers are needed after the call, which keeps a compiled frame from being tiny. */
  private static long descend(
      int depth, long a, long b, long c, long d, long e, long f, long g, long h) {
    return depth == 0
        ? a
        : (((((((descend(depth - 1, b, c, d, e, f, g, h, a + depth) ^ a) * b) ^ c) * d) ^ e) * f)
                ^ g)
            * h;
  }

  /** Garbage counts as used, so when little seems free, only an allocation can tell. */
  private static void requireHeap() {
    Runtime runtime = Runtime.getRuntime();
    if (runtime.maxMemory() - runtime.totalMemory() + runtime.freeMemory() < 8L * HEAP_BYTES) {
      byte[][] chunks = new byte[HEAP_BYTES / CHUNK_BYTES][];
      for (int i = 0; i < chunks.length; i++) {
        chunks[i] = new byte[CHUNK_BYTES];
      }
    }
  }

  private static void runOnNewStack(Runnable task) {
    Thread thread = new Thread(null, task, "cordwood-first-use", SPARE_STACK_BYTES, false);
    thread.setDaemon(true);
    thread.start();
    long deadline = System.nanoTime() + MAX_WAIT_NANOS;
    boolean interrupted = false;
    while (thread.isAlive() && deadline - System.nanoTime() > 0) {
      try {
        thread.join(10);
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    if (thread.isAlive()) {
      throw new StackOverflowError("too little stack to load a class");
    }
  }
}
