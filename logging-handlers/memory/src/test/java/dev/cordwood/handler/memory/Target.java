package dev.cordwood.handler.memory;

import dev.cordwood.Handler;
import dev.cordwood.Level;
import dev.cordwood.LogRecord;
import dev.cordwood.Logger;
import dev.cordwood.LoggerTree;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** A handler that remembers its records, and can be made to hold up the thread that brings one. */
final class Target extends Handler {
  final Queue<LogRecord> records = new ConcurrentLinkedQueue<>();
  final AtomicInteger flushes = new AtomicInteger();
  final CountDownLatch entered = new CountDownLatch(1);
  volatile Consumer<LogRecord> sideEffect = record -> {};
  volatile Thread thread;
  private final CountDownLatch gate;

  Target() {
    this(0);
  }

  private Target(int holds) {
    gate = new CountDownLatch(holds);
  }

  static Target stalled() {
    return new Target(1);
  }

  /** The root of a new tree, at DEBUG. */
  static Logger loggerFor(Handler... handlers) {
    Logger log = LoggerTree.create().root();
    log.setLevel(Level.DEBUG);
    List.of(handlers).forEach(log::addHandler);
    return log;
  }

  static List<String> numbers(int from, int to) {
    return IntStream.range(from, to).mapToObj(String::valueOf).toList();
  }

  void resume() {
    gate.countDown();
  }

  List<String> messages() {
    return records.stream().map(LogRecord::message).toList();
  }

  @Override
  protected void emit(LogRecord record) throws InterruptedException {
    thread = Thread.currentThread();
    entered.countDown();
    gate.await();
    records.add(record);
    sideEffect.accept(record);
  }

  @Override
  protected void onFlush() {
    flushes.incrementAndGet();
  }
}
