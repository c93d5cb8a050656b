package dev.cordwood.filter.internal;

import dev.cordwood.Handler;
import dev.cordwood.LogRecord;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Sends the summaries that are owed when the JVM exits, also by filters on loggers. It takes no
 * records; it is a handler because only handlers are told of the exit.
 */
final class OwedAtExit extends Handler {
  static final OwedAtExit INSTANCE = new OwedAtExit();

  private final Set<WindowedFilter> owing = ConcurrentHashMap.newKeySet();

  private OwedAtExit() {}

  void add(WindowedFilter filter) {
    owing.add(filter);
  }

  void remove(WindowedFilter filter) {
    owing.remove(filter);
  }

  @Override
  protected void emit(LogRecord record) {}

  @Override
  protected void onExit() throws InterruptedException {
    // Handlers may have drained already. They do so again for an ordinary thread, not a worker.
    List<Thread> threads =
        owing.stream().map(filter -> new Thread(filter::flush, "cordwood-summaries")).toList();
    threads.forEach(Thread::start);
    for (Thread thread : threads) {
      thread.join();
    }
  }

  @Override
  public String toString() {
    return "the summaries of filters";
  }
}
