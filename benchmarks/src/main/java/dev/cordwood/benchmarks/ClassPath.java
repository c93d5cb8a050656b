package dev.cordwood.benchmarks;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Gives each library the jars that its users have, and none of another library's. */
final class ClassPath {
  private static final List<String> ALL =
      List.of(System.getProperty("java.class.path").split(File.pathSeparator, -1));

  private static final String CONFIG = "logging-core|logging-config|snakeyaml|tomlj|gson";

  /** What the Logback bridge and the Log4j bridge both bring. */
  private static final String BRIDGE =
      CONFIG
          + "|logging-bridge-(slf4j|pattern)|logging-handler-(?!http)|logging-filters"
          + "|jakarta|angus";

  private ClassPath() {}

  static String all() {
    return String.join(File.pathSeparator, ALL);
  }

  /** For a program that logs to a plain file. */
  static String ofProgram(Library library) {
    return matching(jars(library));
  }

  static String ofCollector() {
    return matching(CONFIG + "|logging-collector|logging-handler-");
  }

  static String ofBenchmark(Library library, Output output) {
    String forOtherOutputs =
        switch (library) {
          case CORDWOOD -> "|logging-handler-";
          case LOGBACK -> "|logstash|jackson";
          case LOG4J -> "|log4j-layout|disruptor";
          case RAINBOW_GUM, RAINBOW_GUM_REUSING -> "|rainbowgum-json";
          default -> "";
        };
    String spring = output == Output.BOOT_LINE ? "|spring-|commons-logging" : "";
    return matching(jars(library) + forOtherOutputs + spring + "|jmh-core|jopt|commons-math");
  }

  private static String jars(Library library) {
    return switch (library) {
      case CORDWOOD -> CONFIG + "|logging-bridge-slf4j";
      case CORDWOOD_FOR_LOGBACK -> BRIDGE + "|logging-bridge-logback";
      case CORDWOOD_FOR_LOG4J -> BRIDGE + "|logging-bridge-log4j|logging-handler-http|log4j-api";
      case LOGBACK -> "logback-classic|logback-core";
      case LOG4J -> "log4j-api|log4j-core|log4j-slf4j2";
      case TINYLOG -> "tinylog|slf4j-tinylog";
      case RAINBOW_GUM, RAINBOW_GUM_REUSING -> "rainbowgum-(core|slf4j|pattern)";
    };
  }

  private static String matching(String starts) {
    Pattern wanted = Pattern.compile("classes|slf4j-api|" + starts);
    return ALL.stream()
        .filter(entry -> wanted.matcher(Path.of(entry).getFileName().toString()).lookingAt())
        .collect(Collectors.joining(File.pathSeparator));
  }
}
