package dev.cordwood.internal;

import dev.cordwood.Handler;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.TimeUnit;

/**
 * Drains every open handler when the JVM exits.
 *
 * <p>Handlers are not closed: other shutdown hooks run at the same time and may still log. From
 * here on each logging call drains its handlers itself.
 */
public final class Exit implements Runnable {
  /** A wrapper drains into its targets, which may have finished just before. */
  private static final int ROUNDS = 3;

  private static final long LIMIT_MILLIS = Long.getLong("cordwood.exitTimeoutMillis", 10_000);

  /** Weak, so that a forgotten handler can be collected; one with work to do has a thread. */
  private static final Set<Handler> OPEN = Collections.newSetFromMap(new WeakHashMap<>());

  /** What a record from a shutdown hook may still take once the limit has passed. */
  private static final long LATE_ALLOWANCE_NANOS = 200_000_000;

  private static volatile boolean underWay;
  private static volatile long deadline;

  static {
    try {
      Runtime.getRuntime().addShutdownHook(Workers.create("exit", new Exit()));
    } catch (IllegalStateException alreadyExiting) {
      begin();
    }
  }

  private Exit() {}

  public static boolean isUnderWay() {
    return underWay;
  }

  /** How long the JVM's exit waits for handlers. Each should finish well within it. */
  public static long limitMillis() {
    return LIMIT_MILLIS;
  }

  /** How long a wait that starts now may last: without end, unless the JVM is exiting. */
  public static long remainingNanos() {
    return underWay ? Math.max(LATE_ALLOWANCE_NANOS, deadline - System.nanoTime()) : Long.MAX_VALUE;
  }

  private static void begin() {
    deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(LIMIT_MILLIS);
    underWay = true;
  }

  public static synchronized void register(Handler handler) {
    OPEN.add(handler);
  }

  public static synchronized void unregister(Handler handler) {
    OPEN.remove(handler);
  }

  private static synchronized List<Handler> openHandlers() {
    return new ArrayList<>(OPEN);
  }

  @Override
  public void run() {
    begin();
    List<Handler> remaining = openHandlers();
    for (int round = 0; round < ROUNDS && !remaining.isEmpty(); round++) {
      if (!drain(remaining)) {
        return;
      }
      List<Handler> targets = new ArrayList<>();
      for (Handler handler : remaining) {
        targets.addAll(handler.targets());
      }
      remaining = targets;
    }
  }

  /** Gives each handler a thread, so that a stalled one costs the others nothing. */
  private static boolean drain(List<Handler> handlers) {
    List<Thread> threads = new ArrayList<>();
    for (Handler handler : handlers) {
      threads.add(Workers.start("drain", new Drain(handler)));
    }
    boolean finished = true;
    for (int i = 0; i < threads.size(); i++) {
      try {
        TimeUnit.NANOSECONDS.timedJoin(threads.get(i), deadline - System.nanoTime());
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
      if (threads.get(i).isAlive()) {
        finished = false;
        reportStalled(handlers.get(i));
      }
    }
    return finished;
  }

  /** Stderr itself may be what has stalled, so this too has a thread and a limit. */
  private static void reportStalled(Handler handler) {
    String what = handler + " did not finish before exit: " + handler.counters();
    try {
      Workers.start("report", () -> Reporter.PIPELINE.report(what, null)).join(500);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static final class Drain implements Runnable {
    private final Handler handler;

    Drain(Handler handler) {
      this.handler = handler;
    }

    @Override
    public void run() {
      Internals.get().drain(handler);
    }
  }
}
