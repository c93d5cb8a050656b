package dev.cordwood.benchmarks;

import org.openjdk.jmh.annotations.Benchmark;

/** A call whose level is disabled. */
public class CallBenchmark extends SessionState {
  /** Boxing is the caller's allocation, and the same for every library. */
  Integer boxedOrder = 1000;

  @Benchmark
  public void disabled() {
    logger.debug(Session.TEMPLATE, boxedOrder, customer, millis);
  }
}
