package dev.cordwood.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Times a JVM from its launch to its first record, less the time of one that logs nothing. */
final class StartUp {
  private static final int RUNS = 21;

  private final Map<String, List<String>> commands = new LinkedHashMap<>();
  private final Path folder = Files.createTempDirectory("cordwood-benchmark");
  private final Path log = folder.resolve("app.log");

  private StartUp() throws IOException {
    add("Cordwood, JSON", Library.CORDWOOD, Output.FLUSHED);
    String ini = Library.save(folder, "ini", CordwoodConfigs.ini(log));
    add("Cordwood, INI", Library.CORDWOOD, Map.of("cordwood.config", ini));
    String yaml = Library.save(folder, "yaml", CordwoodConfigs.yaml(log));
    add("Cordwood, YAML", Library.CORDWOOD, Map.of("cordwood.config", yaml));
    for (Library library : List.of(Library.TINYLOG, Library.RAINBOW_GUM)) {
      if (library.runsHere()) {
        add(library.title, library, Output.FLUSHED);
      }
    }
    for (Library library :
        List.of(
            Library.CORDWOOD_FOR_LOGBACK,
            Library.LOGBACK,
            Library.CORDWOOD_FOR_LOG4J,
            Library.LOG4J)) {
      add(library.title, library, Output.FLUSHED_USUAL_PATTERN);
    }
  }

  private void add(String title, Library library, Output output) throws IOException {
    add(title, library, library.configure(output, folder, log, 0));
  }

  private void add(String title, Library library, Map<String, String> properties) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    properties.forEach((key, value) -> command.add("-D" + key + "=" + value));
    boolean log4j = library == Library.LOG4J || library == Library.CORDWOOD_FOR_LOG4J;
    Class<?> program = log4j ? FirstRecord.ThroughLog4j.class : FirstRecord.class;
    command.addAll(List.of("-cp", ClassPath.ofProgram(library), program.getName()));
    commands.put(title, command);
  }

  static void report() throws IOException, InterruptedException {
    StartUp startUp = new StartUp();
    Map<String, List<Double>> millis = new LinkedHashMap<>();
    List<Double> bare = new ArrayList<>();
    for (int run = 0; run < RUNS; run++) {
      for (Map.Entry<String, List<String>> entry : startUp.commands.entrySet()) {
        millis
            .computeIfAbsent(entry.getKey(), key -> new ArrayList<>())
            .add(startUp.time(entry.getValue(), 1));
      }
      List<String> idle = new ArrayList<>(startUp.commands.values().iterator().next());
      idle.add("idle");
      bare.add(startUp.time(idle, 0));
    }
    System.out.printf(
        "startup: ms to the first record, over a bare JVM's %.0f%n", Main.median(bare));
    millis.forEach(
        (title, times) ->
            System.out.printf("  %-28s %9.0f%n", title, Main.median(times) - Main.median(bare)));
    Session.delete(startUp.folder);
  }

  private double time(List<String> command, int records) throws IOException, InterruptedException {
    Files.deleteIfExists(log);
    long start = System.nanoTime();
    new ProcessBuilder(command).inheritIO().start().waitFor();
    double millis = (System.nanoTime() - start) / 1e6;
    if (Session.count(log) != records) {
      throw new IllegalStateException("no record from " + command);
    }
    return millis;
  }
}
