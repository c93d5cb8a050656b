package dev.cordwood.benchmarks;

import dev.cordwood.LogContext;
import java.io.IOException;
import java.util.Objects;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.ThreadContext;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;

/**
 * A fixed number of records at a time. Running for a fixed time instead would have the fastest
 * library write the most, and be throttled for it by the kernel.
 */
public class BatchBenchmark extends SessionState {
  private static final int FRAMES = 30;

  @Param("1000000")
  public int records;

  /** How many threads, loggers or bytes, for the benchmarks that vary one. */
  @Param("1")
  public int size;

  private final Exception failure =
      withFrames(
          new IllegalStateException(
              "cannot ship", withFrames(new IOException("disk full"), "Store")),
          "Service");
  private Logger @Nullable [] loggers;
  private @Nullable String payload;

  /** Thirty frames, of which the outer twenty are shared with the cause. */
  private static Exception withFrames(Exception exception, String inner) {
    StackTraceElement[] frames = new StackTraceElement[FRAMES];
    for (int i = 0; i < FRAMES; i++) {
      String type = (i < 10 ? inner : "Filter") + i;
      frames[i] =
          new StackTraceElement("com.example.shop." + type, "handle", type + ".java", 100 + i);
    }
    exception.setStackTrace(frames);
    return exception;
  }

  @Benchmark
  public void plain() {
    log(records);
    logged.add(records);
  }

  private void log(int count) {
    for (int i = 0; i < count; i++) {
      logOne(logger, i, customer);
    }
  }

  private void logOne(Logger to, int order, String text) {
    to.info(Session.TEMPLATE, order, text, millis);
  }

  @Benchmark
  public void threads() throws InterruptedException {
    Threads.run(size, () -> log(records / size));
    logged.add(records / size * (long) size);
  }

  /** As {@link #threads}, with each call timed. */
  @Benchmark
  public void timedCalls() throws InterruptedException {
    Threads.run(
        size,
        () -> {
          long[] nanos = new long[records / size];
          for (int i = 0; i < nanos.length; i++) {
            long start = System.nanoTime();
            logOne(logger, i, customer);
            nanos[i] = System.nanoTime() - start;
          }
          CallTimes.add(nanos);
        });
    logged.add(records / size * (long) size);
  }

  /** Requests of {@code size} records, each in a scope that gives its id. */
  @Benchmark
  public void requests() {
    for (int first = 0; first < records; first += size) {
      LogContext.Scope scope = LogContext.with("request", Integer.toString(first));
      log(size);
      scope.close();
    }
    logged.add(output == Output.RECORDER ? 0 : records);
  }

  @Benchmark
  public void exception() {
    for (int i = 0; i < records; i++) {
      logger.info(Session.TEMPLATE, i, customer, millis, failure);
    }
    logged.add(records);
  }

  /** On a thread of its own, so that JMH's frames are not among the thirty. */
  @Benchmark
  public void newException() throws InterruptedException {
    Threads.run(1, new Failures(logger, records));
    logged.add(records);
  }

  /** The thread has two fields in its context. */
  @Benchmark
  public void withContext() {
    MDC.put("request", "r-81");
    MDC.put("user", "ada");
    plain();
  }

  /** As {@link #withContext}, through Log4j's API. */
  @Benchmark
  public void log4jApi() {
    ThreadContext.put("request", "r-81");
    ThreadContext.put("user", "ada");
    org.apache.logging.log4j.Logger log4j = LogManager.getLogger(Session.LOGGER);
    for (int i = 0; i < records; i++) {
      log4j.info(Session.TEMPLATE, i, customer, millis);
    }
    logged.add(records);
  }

  /** Each record goes to the next of {@code size} loggers. */
  @Benchmark
  public void manyLoggers() {
    logInTurn(size);
  }

  /** There are {@code size} loggers, and each record goes to the next of the first thousand. */
  @Benchmark
  public void someLoggers() {
    logInTurn(1000);
  }

  private void logInTurn(int inUse) {
    Logger[] all = loggers != null ? loggers : createLoggers();
    for (int i = 0; i < records; i++) {
      logOne(all[i % inUse], i, customer);
    }
    logged.add(records);
  }

  private Logger[] createLoggers() {
    Logger[] all = new Logger[size];
    for (int i = 0; i < size; i++) {
      all[i] = LoggerFactory.getLogger("com.example.p" + (1000 + i % 1000) + ".C" + (100_000 + i));
    }
    loggers = all;
    return all;
  }

  @Benchmark
  public void largeMessage() {
    String text = Objects.requireNonNullElseGet(payload, () -> "x".repeat(size));
    payload = text;
    for (int i = 0; i < records; i++) {
      logOne(logger, i, text);
    }
    logged.add(records);
  }
}
