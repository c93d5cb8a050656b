package dev.cordwood.benchmarks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.profile.InternalProfiler;
import org.openjdk.jmh.results.AggregationPolicy;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.ScalarResult;

/**
 * Reports percentiles of the times of all calls in a batch. JMH's own sampling will not do, since
 * its threads spin while one of them waits for the JVM's turn.
 */
public final class CallTimes implements InternalProfiler {
  static final List<String> PERCENTILES = List.of("50", "99", "99.9", "99.99");

  private static final Queue<long[]> OF_THREADS = new ConcurrentLinkedQueue<>();

  static void add(long[] nanos) {
    OF_THREADS.add(nanos);
  }

  @Override
  public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {
    OF_THREADS.clear();
  }

  @Override
  @SuppressWarnings("rawtypes") // JMH's interface has them.
  public Collection<? extends Result> afterIteration(
      BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
    long[] nanos = OF_THREADS.stream().flatMapToLong(Arrays::stream).sorted().toArray();
    List<ScalarResult> results = new ArrayList<>();
    for (String percentile : PERCENTILES) {
      int rank = (int) (nanos.length * Double.parseDouble(percentile) / 100);
      results.add(new ScalarResult(percentile, (double) nanos[rank], "ns", AggregationPolicy.AVG));
    }
    return results;
  }

  @Override
  public String getDescription() {
    return "the times of single calls";
  }
}
