package dev.cordwood.config.internal.apply;

import dev.cordwood.LoggerTree;
import dev.cordwood.config.internal.plan.Plan;
import dev.cordwood.config.internal.plan.Snapshot;
import dev.cordwood.config.internal.plan.Source;
import dev.cordwood.spi.Background;
import dev.cordwood.spi.Exit;
import dev.cordwood.spi.Reports;
import dev.cordwood.spi.Worker;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Applies a config again when one of its files changes.
 *
 * <p>It reads the files and compares the bytes. Unlike times or the system's notifications, that
 * sees an editor's rename, a swapped symbolic link, and a change on a network drive.
 */
final class Watcher implements Runnable {
  private static final long SHORTEST_NANOS = TimeUnit.MILLISECONDS.toNanos(10);
  private static final int MOST_POLLS_BETWEEN_TRIES = 16;

  private final LoggerTree tree;
  private final Source source;
  private final @Nullable ClassLoader loader = Thread.currentThread().getContextClassLoader();
  private volatile @Nullable Worker worker;
  private volatile boolean stopped;

  private Duration interval;
  private Snapshot dealtWith;
  private Snapshot lastSeen;
  private List<String> reported = List.of();

  /** Both are 0 unless the files are right, yet one of their handlers could not be created. */
  private int pollsBetweenTries;

  private int pollsUntilTry;

  Watcher(LoggerTree tree, Source source, Snapshot applied, Duration interval) {
    this.tree = tree;
    this.source = source;
    this.dealtWith = applied;
    this.lastSeen = applied;
    this.interval = interval;
  }

  void start() {
    worker = Background.start("reload", this);
  }

  void stop() {
    stopped = true;
    Worker running = worker;
    if (running != null) {
      running.wake();
    }
  }

  /** Waits a moment for the thread to end, since a container looks for threads left behind. */
  void awaitEnd() {
    Worker running = worker;
    if (running != null && !running.isCurrentThread()) {
      running.joinNanos(TimeUnit.SECONDS.toNanos(1));
    }
  }

  /** If this throws, it is run again, and the change that it was applying is still new to it. */
  @Override
  public void run() {
    Thread.currentThread().setContextClassLoader(loader);
    while (pause()) {
      poll();
    }
  }

  private boolean pause() {
    long nanos = Math.max(SHORTEST_NANOS, TimeUnit.NANOSECONDS.convert(interval));
    long start = System.nanoTime();
    for (long left = nanos; left > 0 && !stopped; left = nanos - (System.nanoTime() - start)) {
      Thread.interrupted(); // A handler's code may have left the flag set.
      LockSupport.parkNanos(left);
    }
    return !stopped && !Exit.isUnderWay();
  }

  /** A change counts once it is seen twice, so that a half-written file is passed over. */
  private void poll() {
    Snapshot now = dealtWith.again();
    boolean steady = now.isSameAs(lastSeen);
    lastSeen = now;
    if (steady && !now.isSameAs(dealtWith)) {
      reported = List.of();
      pollsBetweenTries = 0;
      reload(now);
    } else if (steady && pollsBetweenTries > 0 && --pollsUntilTry <= 0) {
      reload(now);
    }
  }

  private void reload(Snapshot files) {
    Plan plan = source.plan(files);
    boolean filesAreRight = plan.isValid();
    Installation.reload(tree, plan, this);
    dealtWith = plan.files;
    // What kept a handler from being created, such as a lack of descriptors, may pass.
    boolean triesAgain = filesAreRight && !plan.isValid();
    pollsBetweenTries =
        triesAgain ? Math.min(2 * pollsBetweenTries + 1, MOST_POLLS_BETWEEN_TRIES) : 0;
    pollsUntilTry = pollsBetweenTries;
    if (plan.isValid() && source.reload == null && plan.reload != null) {
      interval = plan.reload;
    } else if (plan.isValid() && source.reload == null && plan.reloadTurnedOff) {
      stopped = true;
    }
    report(plan, triesAgain);
  }

  private void report(Plan plan, boolean triesAgain) {
    List<String> lines = plan.problems.lines(true, true);
    if (!lines.equals(reported)) {
      reported = lines;
      Installation.report(plan);
      if (!plan.isValid()) {
        Reports.print(
            source.name
                + " was not reloaded; the config stays as it is"
                + (triesAgain ? " until a later try works" : ""));
      }
    }
  }
}
