package dev.cordwood.bridge.log4j;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cordwood.config.LoggingConfig;
import java.nio.charset.StandardCharsets;

/** Jazzer's target for lookups, and for the properties syntax. See docs/reference/testing.md. */
public final class LookupFuzzer {
  private LookupFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    // Messages quote the config, where this would pass for the name of an exception.
    check(new String(input, StandardCharsets.UTF_8).replace("java.lang.", "-"));
  }

  /** Checking opens no file. It may find problems, but must neither throw nor hang. */
  static void check(String text) {
    String[] parts = (text + "|||").split("\\|", -1);
    String config =
        """
        property.a = %s
        property.b = %s
        appender.0.type = RollingFile
        appender.0.name = out
        appender.0.fileName = ${a}
        appender.0.filePattern = ${b}
        appender.0.layout.type = PatternLayout
        appender.0.layout.pattern = %s
        appender.1.type = Routing
        appender.1.name = routes
        appender.1.routes.type = Routes
        appender.1.routes.pattern = %s
        appender.1.routes.0.type = Route
        appender.1.routes.0.key = ${a}
        appender.1.routes.0.ref = out
        rootLogger = info, routes
        """
            .formatted(parts[0], parts[1], parts[2], parts[3]);
    try {
      assertThat(LoggingConfig.ofText("log4j2.properties", config).check())
          .noneMatch(problem -> problem.contains("java.lang."));
    } catch (dev.cordwood.config.ConfigException refused) {
      assertThat(refused.getMessage()).contains("log4j2.properties").doesNotContain("java.lang.");
    }
  }
}
