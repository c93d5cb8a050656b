package dev.cordwood.benchmarks;

import dev.cordwood.benchmarks.collector.CollectorBenchmark;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Runs the named benchmarks, or all of them, and prints each beside its peers. */
final class Main {
  /** How many times each comparison is run, with new JVMs. */
  private static final int FORKS = Integer.parseInt(System.getenv().getOrDefault("FORKS", "3"));

  private static final List<String> OTHERS =
      List.of("loggers", "sizes", "formatters", "rules", "recorder", "startup", "collector");

  private static final List<Library> WITH_LOGGER_NAMES =
      List.of(Library.CORDWOOD, Library.LOGBACK, Library.LOG4J);

  private Main() {}

  public static void main(String[] args) throws Exception {
    List<String> known = new ArrayList<>(Workload.all().stream().map(Workload::name).toList());
    Workload.latencies().forEach(workload -> known.add(workload.name()));
    known.addAll(OTHERS);
    List<String> wanted = args.length == 0 ? known : List.of(args);
    if (!known.containsAll(wanted)) {
      System.err.println("choose from " + known);
      System.exit(2);
    }
    System.out.printf(
        "Java %s, %d cores%n", Runtime.version(), Runtime.getRuntime().availableProcessors());
    Files.deleteIfExists(Session.SAMPLES);
    Map<String, Double> ratios = new LinkedHashMap<>();
    for (Workload workload : Workload.all()) {
      if (wanted.contains(workload.name())) {
        ratios.put(workload.title(), compare(workload));
      }
    }
    for (Workload workload : Workload.latencies()) {
      if (wanted.contains(workload.name())) {
        latency(workload);
      }
    }
    if (wanted.contains("loggers")) {
      loggers();
    }
    if (wanted.contains("sizes")) {
      sizes();
    }
    if (wanted.contains("formatters")) {
      formatters();
    }
    if (wanted.contains("rules")) {
      cost(
          "rules: a disabled call with a level rule that does not match, and with no rule",
          Jmh.disabledCalls(Library.CORDWOOD, Output.RULED),
          Jmh.disabledCalls(Library.CORDWOOD, Output.BUFFERED));
    }
    if (wanted.contains("recorder")) {
      cost(
          "recorder: holding a record in a request's ring, and writing it to a buffered file",
          Jmh.batches("requests", Library.CORDWOOD, Output.RECORDER, 200_000, 50),
          Jmh.batches("requests", Library.CORDWOOD, Output.BUFFERED, 200_000, 50));
    }
    if (wanted.contains("startup")) {
      StartUp.report();
    }
    if (wanted.contains("collector")) {
      CollectorBenchmark.report(ClassPath.ofCollector());
    }
    Files.writeString(Path.of("benchmarks/target/chart.svg"), Chart.of(ratios));
  }

  /** Prints the workload's figures, and returns the best peer's time over Cordwood's. */
  private static double compare(Workload workload) throws IOException {
    List<Entrant> entrants = workload.entrants();
    List<List<Jmh.Score>> forks = runForks(entrants);
    List<Double> ratios = forks.stream().map(scores -> lead(entrants, scores)).sorted().toList();
    System.out.printf(
        "%s: %s, %.2f times the best peer (%.2f to %.2f)%n",
        workload.name(), workload.title(), median(ratios), ratios.get(0), ratios.get(FORKS - 1));
    print(entrants, forks);
    return median(ratios);
  }

  private static double lead(List<Entrant> entrants, List<Jmh.Score> scores) {
    double bestPeer =
        IntStream.range(0, entrants.size())
            .filter(i -> entrants.get(i).peer())
            .mapToDouble(i -> scores.get(i).median())
            .min()
            .orElseThrow();
    return bestPeer / scores.get(0).median();
  }

  private static void print(List<Entrant> entrants, List<List<Jmh.Score>> forks) {
    for (int i = 0; i < entrants.size(); i++) {
      System.out.printf(
          "  %-28s %9.1f ns %7.0f bytes%n",
          entrants.get(i).title(),
          medianOf(forks, i, Jmh.Score::median),
          medianOf(forks, i, Jmh.Score::bytes));
    }
  }

  /** Prints what a feature of Cordwood's costs, beside what it is measured against. */
  private static void cost(String title, Entrant feature, Entrant against) throws IOException {
    List<Entrant> entrants = List.of(feature, against);
    List<List<Jmh.Score>> forks = runForks(entrants);
    double ratio =
        median(forks.stream().map(pair -> pair.get(0).median() / pair.get(1).median()).toList());
    System.out.printf("%s: %.2f times as long%n", title, ratio);
    print(entrants, forks);
  }

  private static void latency(Workload workload) throws IOException {
    System.out.printf(
        "%s: the caller's ns %s: p50, p99, p99.9, p99.99%n", workload.name(), workload.title());
    List<List<Jmh.Score>> forks = runForks(workload.entrants());
    for (int i = 0; i < workload.entrants().size(); i++) {
      System.out.printf("  %-28s", workload.entrants().get(i).title());
      for (String percentile : CallTimes.PERCENTILES) {
        System.out.printf(" %10.0f", medianOf(forks, i, score -> score.medianOf(percentile)));
      }
      System.out.println();
    }
  }

  private static void loggers() throws IOException {
    System.out.println("loggers: ns a record, with 1,000, 10,000 and 100,000 loggers");
    int[] counts = {1_000, 10_000, 100_000};
    scale("Cordwood, 1,000 in use", "someLoggers", Library.CORDWOOD, counts);
    for (Library library : WITH_LOGGER_NAMES) {
      scale(library.title + ", all in use", "manyLoggers", library, counts);
    }
  }

  private static void sizes() throws IOException {
    System.out.println("sizes: ns a record, with 1 KB, 100 KB and 10 MB in the message");
    scale("Cordwood", "largeMessage", Library.CORDWOOD, 1_000, 100_000, 10_000_000);
  }

  private static void formatters() throws IOException {
    System.out.println("formatters: one line, formatted and not written");
    List<Entrant> entrants =
        Stream.of(FormatterBenchmark.Kind.values()).map(Jmh::formatter).toList();
    print(entrants, runForks(entrants));
  }

  private static void scale(String title, String method, Library library, int... sizes)
      throws IOException {
    List<Entrant> benchmarks = new ArrayList<>();
    for (int size : sizes) {
      int records = method.equals("largeMessage") ? 20_000_000 / size : 200_000;
      benchmarks.add(Jmh.batches(method, library, Output.BUFFERED, records, size));
    }
    List<Jmh.Score> scores = Jmh.inTurns(benchmarks);
    System.out.printf("  %-28s", title);
    scores.forEach(score -> System.out.printf(" %9.0f", score.median()));
    System.out.println();
  }

  private static List<List<Jmh.Score>> runForks(Collection<Entrant> benchmarks) throws IOException {
    List<List<Jmh.Score>> forks = new ArrayList<>();
    while (forks.size() < FORKS) {
      forks.add(Jmh.inTurns(benchmarks));
    }
    return forks;
  }

  private static double medianOf(
      List<List<Jmh.Score>> forks, int entrant, Function<Jmh.Score, Double> figure) {
    return median(forks.stream().map(scores -> figure.apply(scores.get(entrant))).toList());
  }

  static double median(List<Double> values) {
    return values.stream().sorted().toList().get(values.size() / 2);
  }
}
