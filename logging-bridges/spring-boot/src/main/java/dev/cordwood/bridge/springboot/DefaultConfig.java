package dev.cordwood.bridge.springboot;

import dev.cordwood.Formatter;
import dev.cordwood.JsonFormatter;
import dev.cordwood.JsonFormatter.Preset;
import dev.cordwood.Level;
import dev.cordwood.LogBuffer;
import dev.cordwood.LogRecord;
import dev.cordwood.TextFormatter;
import dev.cordwood.config.LoggingConfig;
import dev.cordwood.internal.Reporter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.logging.LogFile;
import org.springframework.core.env.Environment;
import org.springframework.util.unit.DataSize;

/** The console, and the file if one is named, as Spring Boot's {@code logging.*} describes them. */
final class DefaultConfig {
  /** Logback's names, since ignoring a longer history that was set there would delete logs. */
  private static final String ROLLING = "logging.logback.rollingpolicy.";

  private static final List<String> NOT_READ =
      List.of(
          "logging.pattern.console",
          "logging.pattern.file",
          "logging.pattern.dateformat",
          "logging.pattern.level",
          "logging.pattern.correlation",
          "logging.charset.console",
          ROLLING + "file-name-pattern");

  /** What Spring Boot's own defaults hush, as it repeats or alarms without cause. */
  private static final Map<String, String> NOISY =
      Map.of(
          "org.apache.catalina.startup.DigesterFactory", "ERROR",
          "org.apache.catalina.util.LifecycleBase", "ERROR",
          "org.apache.coyote.http11.Http11NioProtocol", "WARNING",
          "org.eclipse.jetty.util.component.AbstractLifeCycle", "ERROR",
          "org.hibernate.validator.internal.util.Version", "WARNING",
          "org.springframework.boot.actuate.endpoint.jmx", "WARNING");

  private final Environment environment;

  DefaultConfig(Environment environment) {
    this.environment = environment;
  }

  /** As a config like any other, so that the next one replaces and closes it. */
  void apply(@Nullable LogFile logFile) {
    Map<String, Object> handlers = new LinkedHashMap<>();
    if (environment.getProperty("logging.console.enabled", Boolean.class, true)) {
      handlers.put("console", console());
    } else {
      handlers.put("discard", Map.of("class", "logging.NullHandler"));
    }
    if (logFile != null) {
      handlers.put("file", file(logFile));
    }
    Map<String, Object> loggers = new HashMap<>();
    NOISY.forEach((name, level) -> loggers.put(name, Map.of("level", level)));
    Map<String, Object> root =
        Map.of("level", "INFO", "handlers", new ArrayList<>(handlers.keySet()));
    LoggingConfig.of(Map.of("version", 1, "handlers", handlers, "loggers", loggers, "root", root))
        .apply();
    for (String name : NOT_READ) {
      if (environment.containsProperty(name)) {
        Reporter.print(name + " is not read; use logging.cordwood.format.* or a config file");
      }
    }
  }

  private Map<String, Object> console() {
    Formatter formatter = formatter("console");
    String ansi = environment.getProperty("spring.output.ansi.enabled", "");
    Map<String, Object> handler = handler("console", "logging.StreamHandler");
    handler.put("stream", "ext://sys.stdout");
    handler.put(
        "formatter",
        ansi.equalsIgnoreCase("always")
            ? formatter.forTerminal()
            : ansi.equalsIgnoreCase("never") ? new Uncolored(formatter) : formatter);
    return handler;
  }

  private Map<String, Object> file(LogFile logFile) {
    Map<String, Object> handler = handler("file", "logging.handlers.TimedRotatingFileHandler");
    handler.put("filename", logFile.toString());
    handler.put("formatter", formatter("file"));
    handler.put("encoding", environment.getProperty("logging.charset.file", "UTF-8"));
    handler.put("when", "midnight");
    handler.put("compress", "gzip");
    handler.put("maxBytes", read(ROLLING + "max-file-size", "10MB", DefaultConfig::bytes));
    int days = read(ROLLING + "max-history", "7", Integer::parseUnsignedInt);
    if (days > 0) {
      handler.put("maxAge", days + "d");
    }
    long cap = read(ROLLING + "total-size-cap", "0", DefaultConfig::bytes);
    if (cap > 0) {
      handler.put("maxTotalBytes", cap);
    }
    return handler;
  }

  private Map<String, Object> handler(String output, String type) {
    int threshold = read("logging.threshold." + output, "0", DefaultConfig::threshold);
    return new HashMap<>(Map.of("class", type, "level", threshold));
  }

  private Formatter formatter(String output) {
    String application = environment.getProperty("spring.application.name", "");
    String structured = "logging.structured.format." + output;
    String format = "logging.cordwood.format." + output;
    if (!environment.getProperty(structured, "").isBlank()) {
      return read(structured, "", name -> json(name, application));
    } else if (!environment.getProperty(format, "").isBlank()) {
      return read(format, "", text -> TextFormatter.builder(text).color(true).build());
    }
    boolean named =
        environment.getProperty("logging.include-application-name", Boolean.class, true);
    return new BootFormatter(named ? application : "", false);
  }

  private static Formatter json(String name, String application) {
    Preset preset =
        switch (name.toLowerCase(Locale.ROOT)) {
          case "ecs" -> Preset.ECS;
          case "gelf" -> Preset.GELF;
          case "logstash" -> Preset.LOGSTASH;
          default -> throw new IllegalArgumentException("use ecs, gelf or logstash");
        };
    JsonFormatter.Builder json = JsonFormatter.builder().preset(preset);
    if (preset == Preset.ECS && !application.isEmpty()) {
      json.staticField("service.name", application);
    }
    return json.build();
  }

  /** YAML reads a bare {@code off} as false. */
  private static int threshold(String name) {
    boolean off = name.equalsIgnoreCase("off") || name.equalsIgnoreCase("false");
    return off ? Integer.MAX_VALUE : Level.parse(name).value();
  }

  private static long bytes(String size) {
    return DataSize.parse(size.toUpperCase(Locale.ROOT)).toBytes();
  }

  private <T> T read(String property, String otherwise, Function<String, T> parser) {
    String text = environment.getProperty(property, otherwise).strip();
    try {
      return parser.apply(text);
    } catch (IllegalArgumentException e) {
      throw new IllegalStateException(property + " cannot be '" + text + "': " + e.getMessage(), e);
    }
  }

  private record Uncolored(Formatter plain) implements Formatter {
    @Override
    public void format(LogRecord record, LogBuffer out) {
      plain.format(record, out);
    }

    @Override
    public boolean needsCaller() {
      return plain.needsCaller();
    }
  }
}
