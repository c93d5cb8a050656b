package dev.cordwood.benchmarks;

import dev.cordwood.Logging;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.apache.logging.log4j.LogManager;
import org.slf4j.LoggerFactory;

/** A logging library, and how to start and stop it. */
public enum Library {
  CORDWOOD("Cordwood"),
  CORDWOOD_FOR_LOGBACK("Cordwood, on logback.xml"),
  CORDWOOD_FOR_LOG4J("Cordwood, on log4j2.xml"),
  LOGBACK("Logback"),
  LOG4J("Log4j 2"),
  TINYLOG("tinylog"),
  RAINBOW_GUM("Rainbow Gum"),
  RAINBOW_GUM_REUSING("Rainbow Gum, one buffer");

  final String title;

  Library(String title) {
    this.title = title;
  }

  boolean isCordwood() {
    return this == CORDWOOD || this == CORDWOOD_FOR_LOGBACK || this == CORDWOOD_FOR_LOG4J;
  }

  boolean runsHere() {
    return (this != RAINBOW_GUM && this != RAINBOW_GUM_REUSING)
        || Runtime.version().feature() >= 21;
  }

  /** Writes a config into the folder, and returns the system properties that select it. */
  Map<String, String> configure(Output output, Path folder, Path log, int port) throws IOException {
    return switch (this) {
      case CORDWOOD ->
          Map.of("cordwood.config", save(folder, "json", CordwoodConfigs.json(output, log, port)));
      case LOGBACK, CORDWOOD_FOR_LOGBACK ->
          Map.of(
              "logback.configurationFile",
              save(folder, "logback.xml", PeerConfigs.logback(output, log, port)));
      case LOG4J, CORDWOOD_FOR_LOG4J -> {
        Map<String, String> properties = new HashMap<>();
        if (this == LOG4J) {
          properties.putAll(PeerConfigs.log4jProperties(output));
        }
        properties.put(
            "log4j2.configurationFile",
            save(folder, "log4j2.xml", PeerConfigs.log4j(output, log, port)));
        yield properties;
      }
      case TINYLOG ->
          Map.of(
              "tinylog.configuration",
              save(folder, "properties", PeerConfigs.tinylog(output, log)));
      case RAINBOW_GUM -> PeerConfigs.rainbowGum(output, log, false);
      case RAINBOW_GUM_REUSING -> PeerConfigs.rainbowGum(output, log, true);
    };
  }

  static String save(Path folder, String extension, String config) throws IOException {
    return Files.writeString(folder.resolve("config." + extension), config).toString();
  }

  /** Writes out everything and closes the files. */
  void stop() throws Exception {
    switch (this) {
      case CORDWOOD, CORDWOOD_FOR_LOGBACK, CORDWOOD_FOR_LOG4J -> Logging.shutdown();
      case LOGBACK ->
          ((ch.qos.logback.classic.LoggerContext) LoggerFactory.getILoggerFactory()).stop();
      case LOG4J -> LogManager.shutdown();
      case TINYLOG -> org.tinylog.provider.ProviderRegistry.getLoggingProvider().shutdown();
      case RAINBOW_GUM, RAINBOW_GUM_REUSING -> {
        // It is found by name, since a compiler older than 21 cannot read its classes.
        Object gum = Class.forName("io.jstach.rainbowgum.RainbowGum").getMethod("of").invoke(null);
        ((AutoCloseable) gum).close();
      }
    }
  }
}
