package dev.cordwood.benchmarks;

import dev.cordwood.benchmarks.collector.CollectorBenchmark;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.util.Statistics;

/** Runs the named benchmarks, or all of them, and prints each beside its peers. */
final class Main {
  /** JVMs for each entrant. The entrants take turns, so that a slow minute hits them all. */
  private static final int FORKS = Integer.parseInt(System.getenv().getOrDefault("FORKS", "3"));

  private static final List<String> OTHERS =
      List.of("latency", "loggers", "sizes", "startup", "collector");

  private Main() {}

  public static void main(String[] args) throws Exception {
    List<String> known = new ArrayList<>(Workload.all().stream().map(Workload::name).toList());
    known.addAll(OTHERS);
    List<String> wanted = args.length == 0 ? known : List.of(args);
    if (!known.containsAll(wanted)) {
      System.err.println("choose from " + known);
      System.exit(2);
    }
    System.out.printf(
        "Java %s, %d cores%n", Runtime.version(), Runtime.getRuntime().availableProcessors());
    Map<String, Double> ratios = new LinkedHashMap<>();
    for (Workload workload : Workload.all()) {
      if (wanted.contains(workload.name())) {
        ratios.put(workload.title(), compare(workload));
      }
    }
    if (wanted.contains("latency")) {
      latency();
    }
    if (wanted.contains("loggers")) {
      int[] counts = {1_000, 10_000, 100_000};
      System.out.println("loggers: ns a record, with 1,000, 10,000 and 100,000 loggers");
      scale("Cordwood, 1,000 in use", "someLoggers", Library.CORDWOOD, counts);
      for (Library library : List.of(Library.CORDWOOD, Library.LOGBACK, Library.LOG4J)) {
        scale(library.title + ", all in use", "manyLoggers", library, counts);
      }
    }
    if (wanted.contains("sizes")) {
      System.out.println("sizes: ns a record, with 1 KB, 100 KB and 10 MB in the message");
      scale("Cordwood", "largeMessage", Library.CORDWOOD, 1_000, 100_000, 10_000_000);
    }
    if (wanted.contains("startup")) {
      StartUp.report();
    }
    if (wanted.contains("collector")) {
      CollectorBenchmark.main(new String[0]);
    }
    Files.writeString(Path.of("benchmarks/target/chart.svg"), Chart.of(ratios));
  }

  /** Prints the workload's figures, and returns the best peer's time over Cordwood's. */
  private static double compare(Workload workload) {
    Map<String, List<Double>> nanos = new LinkedHashMap<>();
    Map<String, Double> bytes = new HashMap<>();
    for (int fork = 0; fork < FORKS; fork++) {
      workload
          .entrants()
          .forEach(
              (title, run) -> {
                Jmh.Score score = run.get();
                nanos
                    .computeIfAbsent(title, key -> new ArrayList<>())
                    .add(score.nanos().getPercentile(50));
                bytes.merge(title, score.bytes(), Math::max);
              });
    }
    List<Double> medians = nanos.values().stream().map(Main::median).toList();
    double ratio = medians.stream().skip(1).min(Double::compare).orElseThrow() / medians.get(0);
    System.out.printf(
        "%s: %s, %.2f times the best peer%n", workload.name(), workload.title(), ratio);
    nanos.forEach(
        (title, forks) ->
            System.out.printf(
                "  %-28s %9.1f ns (%.1f to %.1f) %7.0f bytes%n",
                title,
                median(forks),
                Collections.min(forks),
                Collections.max(forks),
                bytes.get(title)));
    return ratio;
  }

  private static void latency() {
    System.out.println("latency: the caller's ns at a saturated queue: p50, p99, p99.9");
    for (Library library : List.of(Library.CORDWOOD, Library.LOGBACK, Library.LOG4J)) {
      Statistics nanos = Jmh.calls("enabled", library, Output.QUEUED, Mode.SampleTime).nanos();
      System.out.printf(
          "  %-28s %9.0f %9.0f %9.0f%n",
          library.title,
          nanos.getPercentile(50),
          nanos.getPercentile(99),
          nanos.getPercentile(99.9));
    }
  }

  private static void scale(String title, String method, Library library, int... sizes) {
    StringBuilder row = new StringBuilder("  %-28s".formatted(title));
    for (int size : sizes) {
      int records = method.equals("largeMessage") ? 20_000_000 / size : 200_000;
      Jmh.Score score = Jmh.batches(method, library, Output.BUFFERED, records, size);
      row.append(" %9.0f".formatted(score.nanos().getPercentile(50)));
    }
    System.out.println(row);
  }

  static double median(List<Double> values) {
    return values.stream().sorted().toList().get(values.size() / 2);
  }
}
