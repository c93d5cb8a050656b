package dev.cordwood.handler.delivery.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cordwood.handler.delivery.Batch;
import dev.cordwood.handler.delivery.BatchLimits;
import dev.cordwood.handler.delivery.Transport;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;

/** A transport whose destination a test can take down, stall, or let take a few records. */
final class FakeDestination implements Transport {
  enum State {
    UP,
    DOWN,
    STALLED
  }

  volatile Runnable duringSend = () -> {};
  volatile Runnable duringToString = () -> {};
  volatile Consumer<String> onRecord = text -> {};
  volatile int batchRecords = 100;

  private final List<String> received = Collections.synchronizedList(new ArrayList<>());
  private State state;
  private long quota = Long.MAX_VALUE;
  private int attempts;
  private int aborts;

  FakeDestination(State state) {
    this.state = state;
  }

  synchronized void set(State next) {
    state = next;
    quota = Long.MAX_VALUE;
    notifyAll();
  }

  /** Takes this many more records, and then goes down. */
  synchronized void takeOnly(long records) {
    set(State.UP);
    quota = records;
  }

  List<String> received() {
    return new ArrayList<>(received);
  }

  synchronized int attempts() {
    return attempts;
  }

  @Override
  public void send(Batch batch) throws IOException, InterruptedException {
    duringSend.run();
    int count = admit(batch.remaining());
    for (int i = batch.next(); i < batch.next() + count; i++) {
      received.add(new String(batch.array(), batch.start(i), batch.length(i), UTF_8));
      onRecord.accept(received.get(received.size() - 1));
    }
    batch.delivered(count);
  }

  private synchronized int admit(int offered) throws IOException, InterruptedException {
    attempts++;
    int abortsBefore = aborts;
    while (state == State.STALLED && aborts == abortsBefore) {
      wait();
    }
    if (state != State.UP || quota == 0) {
      throw new IOException("the fake is down");
    }
    int count = (int) Math.min(quota, offered);
    quota -= count;
    return count;
  }

  @Override
  public BatchLimits batchLimits() {
    return BatchLimits.of(batchRecords, 64 * 1024, 1);
  }

  @Override
  public synchronized void abort() {
    aborts++;
    notifyAll();
  }

  @Override
  public void close() {}

  @Override
  public String toString() {
    duringToString.run();
    return "the fake";
  }
}
