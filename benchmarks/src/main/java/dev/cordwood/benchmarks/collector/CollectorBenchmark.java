package dev.cordwood.benchmarks.collector;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cordwood.FileHandler;
import dev.cordwood.Flush;
import dev.cordwood.Level;
import dev.cordwood.LoggerTree;
import dev.cordwood.TextFormatter;
import dev.cordwood.collector.Collector;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/**
 * Sends the same CPython pickles over TCP to a Python {@code socketserver} receiver and to the
 * collector, each a process of its own that writes the same lines to a file. A round lasts until
 * the receiver has handled every record and closed each connection. The bytes are made beforehand,
 * so that the senders take little of the machine.
 */
public final class CollectorBenchmark {
  private static final String FORMAT =
      "%(asctime)s %(levelname)s %(process)d %(name)s %(filename)s:%(lineno)d %(message)s";
  private static final int SENDERS = 4;
  private static final int RECORDS_IN_A_ROUND = 200_000;
  private static final int ROUNDS = 5;
  private static final int WARM_UP_ROUNDS = 3;

  private CollectorBenchmark() {}

  /** Prints the rates. The collector runs on this class path. */
  public static void report(String classPath) throws IOException {
    int each = RECORDS_IN_A_ROUND / SENDERS;
    byte[] frames =
        start(List.of("python3", "-c", script("frames.py"), "" + each))
            .getInputStream()
            .readAllBytes();
    System.out.printf(
        "collector: records a second into a file, from %d senders; median of %d rounds of %,d%n",
        SENDERS, ROUNDS, each * SENDERS);

    Path file = Files.createTempDirectory("collector-benchmark").resolve("all.log");
    Map<String, List<String>> receivers = new LinkedHashMap<>();
    receivers.put(
        "Python socketserver",
        List.of("python3", "-c", script("receiver.py"), file.toString(), FORMAT));
    receivers.put("Cordwood", collector(classPath, file, Flush.RECORD));
    receivers.put("Cordwood, flush: buffered", collector(classPath, file, Flush.BUFFERED));
    double pythonRate = 0;
    long pythonDigest = 0;
    for (Map.Entry<String, List<String>> receiver : receivers.entrySet()) {
      double[] rates =
          Arrays.stream(secondsPerRound(receiver.getValue(), frames))
              .map(seconds -> each * SENDERS / seconds)
              .toArray();
      double first = rates[0];
      Arrays.sort(rates, WARM_UP_ROUNDS, rates.length);
      double median = rates[WARM_UP_ROUNDS + ROUNDS / 2];
      long lines = (long) each * SENDERS * rates.length;
      long digest = digest(file, lines);
      if (pythonRate == 0) {
        pythonRate = median;
        pythonDigest = digest;
      } else if (digest != pythonDigest) {
        throw new IllegalStateException(receiver.getKey() + " wrote other lines than Python");
      }
      System.out.printf(
          "  %-28s %,9.0f (%,.0f to %,.0f; cold %,.0f) %5.1f times; %,d lines%n",
          receiver.getKey(),
          median,
          rates[WARM_UP_ROUNDS],
          rates[rates.length - 1],
          first,
          median / pythonRate,
          lines);
      Files.delete(file);
    }
    Files.delete(Objects.requireNonNull(file.getParent()));
  }

  private static double[] secondsPerRound(List<String> command, byte[] frames) throws IOException {
    Process receiver = start(command);
    try {
      int port = Integer.parseInt(receiver.inputReader().readLine());
      double[] seconds = new double[WARM_UP_ROUNDS + ROUNDS];
      for (int round = 0; round < seconds.length; round++) {
        long start = System.nanoTime();
        List<CompletableFuture<Void>> senders = new ArrayList<>();
        for (int i = 0; i < SENDERS; i++) {
          senders.add(
              CompletableFuture.runAsync(
                  () -> send(port, frames), task -> new Thread(task).start()));
        }
        senders.forEach(CompletableFuture::join);
        seconds[round] = (System.nanoTime() - start) / 1e9;
      }
      return seconds;
    } finally {
      receiver.destroy();
      receiver.onExit().join();
    }
  }

  private static void send(int port, byte[] frames) {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
      socket.getOutputStream().write(frames);
      socket.shutdownOutput();
      socket.getInputStream().readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Checks the number of lines, and returns a sum of them that does not depend on their order. */
  private static long digest(Path file, long expected) throws IOException {
    try (Stream<String> lines = Files.lines(file)) {
      var summary = lines.mapToLong(String::hashCode).summaryStatistics();
      if (summary.getCount() != expected) {
        throw new IllegalStateException(
            summary.getCount() + " lines were written, not " + expected);
      }
      return summary.getSum();
    }
  }

  private static List<String> collector(String classPath, Path file, Flush flush) {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    return List.of(java, "-cp", classPath, Receiver.class.getName(), file.toString(), flush.name());
  }

  private static Process start(List<String> command) throws IOException {
    return new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
  }

  private static String script(String name) throws IOException {
    try (InputStream in =
        Objects.requireNonNull(CollectorBenchmark.class.getResourceAsStream(name))) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  /** The collector as {@code cordwood serve} runs it, with the live view's history kept. */
  static final class Receiver {
    private Receiver() {}

    public static void main(String[] args) throws IOException {
      LoggerTree tree = LoggerTree.create();
      tree.root().setLevel(Level.INFO);
      tree.root()
          .addHandler(
              FileHandler.builder(Path.of(args[0]))
                  .flush(Flush.valueOf(args[1]))
                  .formatter(TextFormatter.of(FORMAT))
                  .build());
      System.out.println(Collector.builder(tree).tcp(0).udp(0).http(0).start().tcpPort());
    }
  }
}
