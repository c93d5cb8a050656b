package dev.cordwood.benchmarks;

import dev.cordwood.Logging;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.slf4j.LoggerFactory;

/** A logging library, and how to start and stop it. */
public enum Library {
  CORDWOOD("Cordwood", "dev.cordwood.bridge.slf4j.CordwoodServiceProvider"),
  LOGBACK("Logback", "ch.qos.logback.classic.spi.LogbackServiceProvider"),
  LOG4J("Log4j 2", "org.apache.logging.slf4j.SLF4JServiceProvider"),
  TINYLOG("tinylog", "org.tinylog.slf4j.TinylogSlf4jServiceProvider");

  final String title;
  private final String provider;

  Library(String title, String provider) {
    this.title = title;
    this.provider = provider;
  }

  /** Writes a config into the folder, and returns the system properties that select it. */
  Map<String, String> configure(Output output, Path folder, Path log, int port) throws IOException {
    Map<String, String> properties = new HashMap<>();
    properties.put("slf4j.provider", provider);
    properties.put("slf4j.internal.verbosity", "WARN");
    switch (this) {
      case CORDWOOD ->
          properties.put(
              "cordwood.config", save(folder, "json", Configs.cordwood(output, log, port)));
      case LOGBACK ->
          properties.put(
              "logback.configurationFile",
              save(folder, "logback.xml", Configs.logback(output, log, port)));
      case LOG4J -> {
        properties.put(
            "log4j2.configurationFile", save(folder, "xml", Configs.log4j(output, log, port)));
        properties.putAll(Configs.log4jProperties(output));
      }
      case TINYLOG ->
          properties.put(
              "tinylog.configuration", save(folder, "properties", Configs.tinylog(output, log)));
    }
    return properties;
  }

  static String save(Path folder, String extension, String config) throws IOException {
    return Files.writeString(folder.resolve("config." + extension), config).toString();
  }

  /** Parts of the names of the jars that a program with a plain file config needs. */
  List<String> jars() {
    return switch (this) {
      case CORDWOOD ->
          List.of(
              "logging-core",
              "logging-config",
              "logging-bridge-slf4j",
              "snakeyaml",
              "toml",
              "gson");
      case LOGBACK -> List.of("logback-classic", "logback-core");
      case LOG4J -> List.of("log4j-api", "log4j-core", "log4j-slf4j2");
      case TINYLOG -> List.of("tinylog");
    };
  }

  /** Writes out everything and closes the files. */
  void stop() throws InterruptedException, ReflectiveOperationException {
    switch (this) {
      case CORDWOOD -> Logging.shutdown();
      case LOGBACK ->
          ((ch.qos.logback.classic.LoggerContext) LoggerFactory.getILoggerFactory()).stop();
      // By name: Log4j's classes have annotations that the compiler warns it cannot find.
      case LOG4J ->
          Class.forName("org.apache.logging.log4j.LogManager").getMethod("shutdown").invoke(null);
      case TINYLOG -> org.tinylog.provider.ProviderRegistry.getLoggingProvider().shutdown();
    }
  }
}
