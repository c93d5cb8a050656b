package dev.cordwood.benchmarks;

import static dev.cordwood.benchmarks.Library.CORDWOOD;
import static dev.cordwood.benchmarks.Library.CORDWOOD_FOR_LOG4J;
import static dev.cordwood.benchmarks.Library.CORDWOOD_FOR_LOGBACK;
import static dev.cordwood.benchmarks.Library.LOG4J;
import static dev.cordwood.benchmarks.Library.LOGBACK;
import static dev.cordwood.benchmarks.Library.RAINBOW_GUM;
import static dev.cordwood.benchmarks.Library.RAINBOW_GUM_REUSING;
import static dev.cordwood.benchmarks.Library.TINYLOG;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** One comparison: Cordwood, which comes first, and the peers that can do the same. */
record Workload(String name, String title, List<Entrant> entrants) {
  private static final int MANY = 400_000;
  private static final int SOME = 200_000;
  private static final int FEW = 50_000;

  private static final Library[] PEERS = {
    LOGBACK, LOG4J, TINYLOG, RAINBOW_GUM, RAINBOW_GUM_REUSING
  };

  /** tinylog has no key-values, and its queue has no bound. */
  private static final Library[] SERVICE_PEERS = {LOGBACK, LOG4J, RAINBOW_GUM, RAINBOW_GUM_REUSING};

  private Workload(String name, String title) {
    this(name, title, new ArrayList<>());
  }

  static List<Workload> all() {
    List<Workload> all = new ArrayList<>(services());
    all.addAll(switchers());
    all.addAll(files());
    return all;
  }

  private static List<Workload> services() {
    List<Workload> all = new ArrayList<>();
    all.add(
        new Workload("pipe", "text to stdout").with(batches("plain", Output.PIPE, FEW, 1), PEERS));
    all.add(
        new Workload("request", "requests as JSON to stdout")
            .with(requests("pool", Output.JSON_PIPE, FEW, 4), SERVICE_PEERS));
    if (Runtime.version().feature() >= 21) {
      all.add(
          new Workload("requestVirtual", "requests, on virtual threads")
              .with(requests("virtualThreads", Output.JSON_PIPE, FEW, 256), SERVICE_PEERS));
    }
    all.add(
        new Workload("requestBuffered", "requests, buffered")
            .with(requests("pool", Output.BUFFERED_PIPE, SOME, 4), SERVICE_PEERS));
    all.add(
        new Workload("newException", "a new exception each time")
            .with(batches("newException", Output.BUFFERED, 5_000, 1), PEERS));
    all.add(
        new Workload("flush64", "64 threads, flush each record")
            .with(batches("threads", Output.FLUSHED, 64_000, 64), PEERS));
    all.add(
        new Workload("buffered64", "64 threads, buffered")
            .with(batches("threads", Output.BUFFERED, 320_000, 64), PEERS));
    return all;
  }

  private static List<Workload> switchers() {
    return List.of(
        new Workload("logbackXml", "an unchanged logback.xml")
            .add(
                batches("withContext", Output.USUAL_PATTERN, SOME, 1),
                CORDWOOD_FOR_LOGBACK,
                LOGBACK),
        new Workload("log4jXml", "an unchanged log4j2.xml")
            .add(batches("log4jApi", Output.USUAL_PATTERN, SOME, 1), CORDWOOD_FOR_LOG4J, LOG4J),
        new Workload("bootLine", "Spring Boot's default line")
            .add(batches("plain", Output.BOOT_LINE, SOME, 1), CORDWOOD_FOR_LOGBACK, LOGBACK));
  }

  private static List<Workload> files() {
    return List.of(
        new Workload("disabled", "disabled call")
            .with(
                library -> Jmh.disabledCalls(library, Output.BUFFERED),
                LOGBACK,
                LOG4J,
                TINYLOG,
                RAINBOW_GUM),
        new Workload("flush", "text, flush each record")
            .with(batches("plain", Output.FLUSHED, FEW, 1), PEERS),
        new Workload("flush4", "the same, 4 threads")
            .with(batches("threads", Output.FLUSHED, FEW, 4), PEERS),
        new Workload("buffered", "text, buffered")
            .with(batches("plain", Output.BUFFERED, SOME, 1), PEERS),
        new Workload("journal", "journal, and flush each record")
            .with(batches("plain", Output.MAPPED, MANY, 1))
            .add(batches("plain", Output.FLUSHED, FEW, 1), PEERS),
        new Workload("mapped", "journal, and Log4j's mapped file")
            .with(batches("plain", Output.MAPPED, MANY, 1), LOG4J)
            .add("Log4j 2, 1 GB regions", batches("plain", Output.MAPPED_AT_ONCE, MANY, 1)),
        new Workload("queue", "queue, sustained")
            .with(batches("plain", Output.QUEUED, MANY, 1), LOGBACK, LOG4J, RAINBOW_GUM_REUSING),
        new Workload("queue4", "the same, 4 threads")
            .with(batches("threads", Output.QUEUED, MANY, 4), LOGBACK, RAINBOW_GUM_REUSING),
        new Workload("json", "JSON, buffered").with(batches("plain", Output.JSON, SOME, 1), PEERS),
        new Workload("caller", "text with method and line")
            .with(batches("plain", Output.CALLER, FEW / 2, 1), LOGBACK, LOG4J, TINYLOG),
        new Workload("exception", "the same exception each time")
            .with(batches("exception", Output.BUFFERED, 15_000, 1), PEERS),
        new Workload("tcp", "JSON over TCP")
            .with(batches("plain", Output.TCP, SOME, 1), LOGBACK, LOG4J)
            .add("Log4j 2, async loggers", batches("plain", Output.QUEUED_TCP, SOME, 1)));
  }

  /** The comparisons of single calls' times. */
  static List<Workload> latencies() {
    return List.of(
        new Workload("latency", "at a saturated queue")
            .with(samples(Output.QUEUED, MANY, 1), LOGBACK, LOG4J, RAINBOW_GUM_REUSING),
        new Workload("latencyFlush64", "with 64 threads, flush each record")
            .with(samples(Output.FLUSHED, 64_000, 64), PEERS),
        new Workload("latencyBuffered64", "with 64 threads, buffered")
            .with(samples(Output.BUFFERED, 320_000, 64), PEERS));
  }

  private static Function<Library, Entrant> batches(
      String method, Output output, int records, int size) {
    return library -> Jmh.batches(method, library, output, records, size);
  }

  private static Function<Library, Entrant> requests(
      String method, Output output, int records, int size) {
    return library -> Jmh.batches(RequestBenchmark.class, method, library, output, records, size);
  }

  private static Function<Library, Entrant> samples(Output output, int records, int threads) {
    return library -> Jmh.timedCalls(library, output, records, threads);
  }

  /** Enters Cordwood, with its own config, and these peers. */
  private Workload with(Function<Library, Entrant> benchmark, Library... peers) {
    return add(benchmark, CORDWOOD).add(benchmark, peers);
  }

  private Workload add(Function<Library, Entrant> benchmark, Library... libraries) {
    for (Library library : libraries) {
      if (library.runsHere()) {
        Entrant entrant = benchmark.apply(library);
        entrants.add(entrant);
        if (library.isCordwood()) {
          Entrant.otherBuilds().forEach(build -> entrants.add(entrant.withBuild(build)));
        }
      }
    }
    return this;
  }

  /** Enters Log4j once more, set up in another way. */
  private Workload add(String title, Function<Library, Entrant> benchmark) {
    entrants.add(benchmark.apply(LOG4J).titled(title));
    return this;
  }
}
