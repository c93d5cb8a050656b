package dev.cordwood.benchmarks;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Describes benchmarks, and runs those to be compared side by side, each in a JVM of its own. */
final class Jmh {
  /**
   * G1 by name, since a small machine would otherwise get another collector than a server does.
   * From Java 24, each JVM would warn of JMH's use of Unsafe.
   */
  private static final List<String> JVM_OPTIONS =
      List.of(
          "-Xms512m",
          "-Xmx512m",
          "-XX:+UseG1GC",
          "-XX:+AlwaysPreTouch",
          "-Dsun.misc.unsafe.memory.access=allow");

  /** Nanoseconds for each record, and the bytes allocated for it on all threads. */
  record Score(RunResult result) {
    double median() {
      return result.getPrimaryResult().getStatistics().getPercentile(50);
    }

    double bytes() {
      return medianOf("gc.alloc.rate.norm");
    }

    /** A profiler's figure. It is the median, since the last batch includes counting the lines. */
    double medianOf(String figure) {
      var found = result.getSecondaryResults().get(figure);
      return found == null ? Double.NaN : found.getStatistics().getPercentile(50);
    }
  }

  private Jmh() {}

  static Entrant batches(String method, Library library, Output output, int records, int size) {
    return batches(BatchBenchmark.class, method, library, output, records, size);
  }

  static Entrant batches(
      Class<?> benchmark, String method, Library library, Output output, int records, int size) {
    return entrant(
        options(benchmark, method)
            .param("records", Integer.toString(records))
            .param("size", Integer.toString(size))
            .mode(Mode.SingleShotTime)
            .operationsPerInvocation(records)
            .warmupIterations(6)
            .measurementIterations(9),
        library,
        output);
  }

  static Entrant timedCalls(Library library, Output output, int records, int threads) {
    Entrant batches = batches("timedCalls", library, output, records, threads);
    Options timed =
        new OptionsBuilder().parent(batches.options()).addProfiler(CallTimes.class).build();
    return new Entrant(batches.title(), batches.peer(), timed, batches.classPath());
  }

  static Entrant disabledCalls(Library library, Output output) {
    return entrant(
        options(CallBenchmark.class, "disabled")
            .mode(Mode.AverageTime)
            .warmupIterations(6)
            .warmupTime(TimeValue.milliseconds(100))
            .measurementIterations(9)
            .measurementTime(TimeValue.milliseconds(100)),
        library,
        output);
  }

  static Entrant formatter(FormatterBenchmark.Kind kind) {
    Options options =
        options(FormatterBenchmark.class, "format")
            .param("kind", kind.name())
            .mode(Mode.AverageTime)
            .warmupIterations(6)
            .warmupTime(TimeValue.milliseconds(200))
            .measurementIterations(15)
            .measurementTime(TimeValue.milliseconds(100))
            .build();
    return new Entrant(kind.title, false, options, ClassPath.all());
  }

  private static Entrant entrant(ChainedOptionsBuilder options, Library library, Output output) {
    options.param("library", library.name()).param("output", output.name());
    if (output.isPipe()) {
      options.addProfiler(StdoutPipe.class);
    }
    String classPath = ClassPath.ofBenchmark(library, output);
    return new Entrant(library.title, !library.isCordwood(), options.build(), classPath);
  }

  private static ChainedOptionsBuilder options(Class<?> benchmark, String method) {
    List<String> jvmOptions = new ArrayList<>(JVM_OPTIONS);
    String extra = System.getenv("BENCHMARK_JVM_OPTIONS");
    if (extra != null) {
      jvmOptions.addAll(List.of(extra.split(" ", -1)));
    }
    return new OptionsBuilder()
        .include(benchmark.getName() + "." + method + "$")
        .timeUnit(TimeUnit.NANOSECONDS)
        .forks(1)
        .jvmArgs(jvmOptions.toArray(new String[0]))
        .addProfiler(GCProfiler.class)
        .shouldFailOnError(true)
        .verbosity(extra != null ? VerboseMode.NORMAL : VerboseMode.SILENT);
  }

  /** Returns the scores in the same order. */
  static List<Score> inTurns(Collection<Entrant> entrants) throws IOException {
    System.setProperty("jmh.ignoreLock", "true"); // The turns keep the JVMs apart.
    try (Turns turns = new Turns()) {
      List<CompletableFuture<Score>> scores = new ArrayList<>();
      for (Entrant entrant : entrants) {
        Options joined =
            new OptionsBuilder().parent(entrant.options()).jvmArgsAppend(turns.jvmOption()).build();
        System.setProperty("java.class.path", entrant.classPath()); // JMH gives it to the new JVM.
        scores.add(
            CompletableFuture.supplyAsync(() -> run(joined), task -> new Thread(task).start()));
        turns.admit();
      }
      turns.serve();
      return scores.stream().map(CompletableFuture::join).toList();
    }
  }

  private static Score run(Options options) {
    try {
      return new Score(new Runner(options).runSingle());
    } catch (RunnerException e) {
      throw new IllegalStateException("failed: " + options.getParameter("library").orElse(null), e);
    }
  }
}
