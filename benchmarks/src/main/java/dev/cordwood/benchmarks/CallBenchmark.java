package dev.cordwood.benchmarks;

import org.openjdk.jmh.annotations.Benchmark;

/** One call at a time. */
public class CallBenchmark extends SessionState {
  private int order = 1000;

  /** Boxing is the caller's allocation, and the same for every library. */
  Integer boxedOrder = order;

  @Benchmark
  public void disabled() {
    logger.debug(Session.TEMPLATE, boxedOrder, customer, millis);
  }

  @Benchmark
  public void enabled() {
    logger.info(Session.TEMPLATE, order++, customer, millis);
    logged.increment();
  }
}
