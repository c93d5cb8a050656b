package dev.cordwood.benchmarks;

import org.openjdk.jmh.annotations.Benchmark;

/** One call at a time. */
public class CallBenchmark extends SessionState {
  private int order = 1000;

  @Benchmark
  public void disabled() {
    logger.debug(Session.TEMPLATE, order++, customer, millis);
  }

  @Benchmark
  public void enabled() {
    logger.info(Session.TEMPLATE, order++, customer, millis);
    logged++;
  }
}
