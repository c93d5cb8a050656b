package dev.cordwood.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Phaser;

/** Runs a benchmark's work on several threads at once. */
final class Threads {
  private Threads() {}

  static void run(int count, Runnable work) throws InterruptedException {
    List<Thread> threads = new ArrayList<>();
    Phaser ready = new Phaser(count);
    for (int i = 0; i < count; i++) {
      Runnable together =
          () -> {
            ready.arriveAndAwaitAdvance(); // Or the first would end before the last had started.
            work.run();
          };
      threads.add(new Thread(together, "worker-" + i));
    }
    threads.forEach(Thread::start);
    for (Thread thread : threads) {
      thread.join();
    }
  }
}
