package dev.cordwood.benchmarks;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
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
    for (Library library : Library.values()) {
      Map<String, String> properties =
          new HashMap<>(library.configure(Output.FLUSHED, folder, log, 0));
      properties.remove("slf4j.provider");
      if (library == Library.CORDWOOD) {
        add("Cordwood, JSON", library, properties);
        add(
            "Cordwood, INI",
            library,
            Map.of("cordwood.config", Library.save(folder, "ini", Configs.cordwoodIni(log))));
        add(
            "Cordwood, YAML",
            library,
            Map.of("cordwood.config", Library.save(folder, "yaml", Configs.cordwoodYaml(log))));
      } else {
        add(library.title, library, properties);
      }
    }
  }

  private void add(String title, Library library, Map<String, String> properties) {
    List<String> classPath = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      String name = Path.of(entry).getFileName().toString();
      if (name.equals("classes")
          || name.startsWith("slf4j-api")
          || library.jars().stream().anyMatch(name::contains)) {
        classPath.add(entry);
      }
    }
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    properties.forEach((key, value) -> command.add("-D" + key + "=" + value));
    command.addAll(
        List.of("-cp", String.join(File.pathSeparator, classPath), FirstRecord.class.getName()));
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
