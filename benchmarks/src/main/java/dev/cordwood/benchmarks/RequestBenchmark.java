package dev.cordwood.benchmarks;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.slf4j.MDC;

/** What a service logs for a request: three context fields, and five calls. */
public class RequestBenchmark extends SessionState {
  private static final int CALLS = 5;

  @Param("1000000")
  public int records;

  /** How many requests are served at once. */
  @Param("4")
  public int size;

  @Benchmark
  public void pool() throws InterruptedException {
    int each = records / CALLS / size;
    Threads.run(
        size,
        () -> {
          for (int order = 0; order < each; order++) {
            serve(order);
          }
        });
    logged.add((long) each * size * CALLS);
  }

  @Benchmark
  public void virtualThreads() throws InterruptedException, ReflectiveOperationException {
    ExecutorService executor =
        (ExecutorService) Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
    Semaphore connections = new Semaphore(size);
    for (int i = 0; i < records / CALLS; i++) {
      int order = i;
      connections.acquire();
      executor.execute(
          () -> {
            serve(order);
            connections.release();
          });
    }
    connections.acquire(size);
    executor.shutdown();
    logged.add(records / CALLS * (long) CALLS);
  }

  private void serve(int order) {
    MDC.put("request", "r-" + order);
    MDC.put("tenant", "acme");
    MDC.put("user", customer);
    logger.info("Order {} was received", order);
    logger.info("Order {} has {} items", order, 3);
    logger.atInfo().addKeyValue("cents", 5990).addKeyValue("currency", "EUR").log("Order paid");
    logger.info(Session.TEMPLATE, order, customer, millis);
    logger.info("Order answered");
    MDC.clear();
  }
}
