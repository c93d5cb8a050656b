package dev.cordwood.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.openjdk.jmh.util.Statistics;

/** Runs one benchmark for one library, in a JVM of its own. */
final class Jmh {
  /** G1 by name, since a small machine would otherwise get another collector than a server does. */
  private static final List<String> JVM_OPTIONS =
      List.of("-Xms512m", "-Xmx512m", "-XX:+UseG1GC", "-XX:+AlwaysPreTouch");

  /** Nanoseconds for each record, and the bytes allocated for it on all threads. */
  record Score(Statistics nanos, double bytes) {}

  private Jmh() {}

  static Score batches(String method, Library library, Output output, int records, int size) {
    return run(
        options(BatchBenchmark.class, method, library, output)
            .param("records", Integer.toString(records))
            .param("size", Integer.toString(size))
            .mode(Mode.SingleShotTime)
            .operationsPerInvocation(records)
            .warmupIterations(8)
            .measurementIterations(5));
  }

  static Score calls(String method, Library library, Output output, Mode mode) {
    return run(
        options(CallBenchmark.class, method, library, output)
            .mode(mode)
            .warmupIterations(4)
            .warmupTime(TimeValue.milliseconds(300))
            .measurementIterations(3)
            .measurementTime(TimeValue.milliseconds(300)));
  }

  private static ChainedOptionsBuilder options(
      Class<?> benchmark, String method, Library library, Output output) {
    List<String> jvmOptions = new ArrayList<>(JVM_OPTIONS);
    String extra = System.getenv("BENCHMARK_JVM_OPTIONS");
    if (extra != null) {
      jvmOptions.addAll(List.of(extra.split(" ", -1)));
    }
    return new OptionsBuilder()
        .include(benchmark.getName() + "." + method + "$")
        .param("library", library.name())
        .param("output", output.name())
        .timeUnit(TimeUnit.NANOSECONDS)
        .forks(1)
        .jvmArgs(jvmOptions.toArray(new String[0]))
        .addProfiler(GCProfiler.class)
        .shouldFailOnError(true)
        .verbosity(extra != null ? VerboseMode.NORMAL : VerboseMode.SILENT);
  }

  private static Score run(ChainedOptionsBuilder options) {
    try {
      RunResult result = new Runner(options.build()).runSingle();
      // The median, since the last iteration includes counting the lines.
      var allocation = result.getSecondaryResults().get("gc.alloc.rate.norm");
      return new Score(
          result.getPrimaryResult().getStatistics(),
          allocation == null ? Double.NaN : allocation.getStatistics().getPercentile(50));
    } catch (RunnerException e) {
      throw new IllegalStateException(e);
    }
  }
}
