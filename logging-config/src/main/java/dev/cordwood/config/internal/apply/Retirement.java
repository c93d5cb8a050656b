package dev.cordwood.config.internal.apply;

import dev.cordwood.Handler;
import dev.cordwood.spi.Background;
import dev.cordwood.spi.Exit;
import dev.cordwood.spi.Worker;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Flushes or closes the handlers that a config has taken out of use, each before its targets. */
final class Retirement implements Runnable {
  /** How long the watcher or the listener waits for them, before it gets on with its work. */
  private static final long WAIT_NANOS = TimeUnit.SECONDS.toNanos(1);

  /** A class of its own, since a program's first lambda adds to its start-up time. */
  private final class Step implements Runnable {
    final Handler handler;
    final boolean closes;
    final @Nullable Handler successor;
    final List<Worker> before = new ArrayList<>();

    Step(Handler handler, boolean closes, @Nullable Handler successor) {
      this.handler = handler;
      this.closes = closes;
      this.successor = successor;
    }

    @Override
    public void run() {
      for (Worker wrapper : before) {
        wrapper.joinNanos(Long.MAX_VALUE);
      }
      if (!closes) {
        handler.flush();
      } else if (successor != null && !successor.isClosed()) {
        handler.closeInFavorOf(successor);
      } else {
        handler.close();
      }
      stepDone();
    }
  }

  private final List<Step> steps = new ArrayList<>();
  private final Map<Step, Worker> workers = new LinkedHashMap<>();
  private int done;

  void flush(Handler handler) {
    steps.add(new Step(handler, false, null));
  }

  /** Add a wrapper before its targets. The successor gets the calls that are still on their way. */
  void close(Handler handler, @Nullable Handler successor) {
    steps.add(new Step(handler, true, successor));
  }

  /**
   * Does it. A program's own call returns when all is done. The watcher and the listener give each
   * handler a thread, so that one which has stalled holds up neither them nor the others.
   */
  void finish() {
    if (!Background.isWorkerThread() || steps.isEmpty()) {
      for (Step step : steps) {
        step.run();
      }
      return;
    }
    synchronized (this) {
      Exit.add(this);
      for (Step step : steps) {
        workers.forEach(
            (earlier, worker) -> {
              if (Assembly.feeds(earlier.handler, step.handler)) {
                step.before.add(worker);
              }
            });
        workers.put(step, Background.start("close", step));
      }
    }
    await(WAIT_NANOS);
  }

  private synchronized void stepDone() {
    if (++done == steps.size() && !workers.isEmpty()) {
      Exit.remove(this);
    }
  }

  /** At the JVM's exit, waits for the handlers that are still draining. */
  @Override
  public void run() {
    await(Exit.remainingNanos());
  }

  private void await(long nanos) {
    List<Worker> started;
    synchronized (this) {
      started = List.copyOf(workers.values());
    }
    long start = System.nanoTime();
    for (Worker worker : started) {
      worker.joinNanos(nanos - (System.nanoTime() - start));
    }
  }

  @Override
  public String toString() {
    return "the handlers of the config before this one";
  }
}
