package dev.cordwood.benchmarks;

import java.util.ArrayList;
import java.util.List;

/** Runs a benchmark's work on several threads at once. */
final class Threads {
  private Threads() {}

  static void run(int count, Runnable work) throws InterruptedException {
    List<Thread> threads = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      threads.add(new Thread(work, "worker-" + i));
    }
    threads.forEach(Thread::start);
    for (Thread thread : threads) {
      thread.join();
    }
  }
}
