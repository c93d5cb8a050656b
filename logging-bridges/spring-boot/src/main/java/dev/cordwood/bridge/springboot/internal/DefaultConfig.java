package dev.cordwood.bridge.springboot.internal;

import dev.cordwood.Formatter;
import dev.cordwood.Level;
import dev.cordwood.bridge.pattern.PatternFormatter;
import dev.cordwood.config.LoggingConfig;
import dev.cordwood.internal.EnvironmentFormat;
import dev.cordwood.spi.Reports;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.logging.LogFile;
import org.springframework.core.env.Environment;

/** The console, and the file if one is named, as Spring Boot's {@code logging.*} describes them. */
public final class DefaultConfig {
  private static final String TIME = "%d{${LOG_DATEFORMAT_PATTERN:-yyyy-MM-dd'T'HH:mm:ss.SSSXXX}}";
  private static final String LEVEL = "${LOG_LEVEL_PATTERN:-%5p}";
  private static final String APPLICATION = "--- %esb(){APPLICATION_NAME}%esb{APPLICATION_GROUP}";
  private static final String CORRELATION = "${LOG_CORRELATION_PATTERN:-}";
  private static final String LOGGER = "%-40.40logger{39}";
  private static final String MESSAGE = "%m%n${LOG_EXCEPTION_CONVERSION_WORD:-%wEx}";

  private static final String CONSOLE_PATTERN =
      ("%clr(" + TIME + "){faint} %clr(" + LEVEL + "){} %clr(${PID:-}){magenta} ")
          + ("%clr(" + APPLICATION + "[%15.15t] " + CORRELATION + "){faint}")
          + ("%clr(" + LOGGER + "){cyan} %clr(:){faint} " + MESSAGE);
  private static final String FILE_PATTERN =
      (TIME + " " + LEVEL + " ${PID:-} " + APPLICATION + "[%t] ")
          + (CORRELATION + LOGGER + " : " + MESSAGE);

  /** The loggers that Spring Boot's own defaults hush, as they repeat or alarm without cause. */
  private static final Map<String, String> NOISY =
      Map.of(
          "org.apache.catalina.startup.DigesterFactory", "ERROR",
          "org.apache.catalina.util.LifecycleBase", "ERROR",
          "org.apache.coyote.http11.Http11NioProtocol", "WARNING",
          "org.apache.sshd.common.util.SecurityUtils", "WARNING",
          "org.apache.tomcat.util.net.NioSelectorPool", "WARNING",
          "org.eclipse.jetty.util.component.AbstractLifeCycle", "ERROR",
          "org.hibernate.validator.internal.util.Version", "WARNING",
          "org.springframework.boot.actuate.endpoint.jmx", "WARNING");

  private final Environment environment;
  private final @Nullable LogFile logFile;
  private final BootVariables variables;
  private final Settings settings;

  public DefaultConfig(Environment environment, @Nullable LogFile logFile) {
    this.environment = environment;
    this.logFile = logFile;
    variables = new BootVariables(environment, logFile);
    settings = new Settings(environment, variables);
  }

  /** A config like any other, so that the next one replaces it and closes its handlers. */
  public LoggingConfig config() {
    Map<String, Object> handlers = new LinkedHashMap<>();
    if (environment.getProperty("logging.console.enabled", Boolean.class, true)) {
      handlers.put("console", console());
    } else if (logFile == null) {
      handlers.put("discard", Map.of("class", "logging.NullHandler"));
    }
    if (logFile != null) {
      Map<String, Object> file = output("file", FILE_PATTERN);
      file.putAll(new RollingFile(settings).options(logFile.toString()));
      handlers.put("file", file);
    }
    Map<String, Object> loggers = new HashMap<>();
    NOISY.forEach((name, level) -> loggers.put(name, Map.of("level", level)));
    Map<String, Object> root =
        Map.of("level", "INFO", "handlers", new ArrayList<>(handlers.keySet()));
    return LoggingConfig.of(
        Map.of("version", 1, "handlers", handlers, "loggers", loggers, "root", root));
  }

  private Map<String, Object> console() {
    Map<String, Object> handler = output("console", CONSOLE_PATTERN);
    handler.put("class", "logging.StreamHandler");
    handler.put("stream", "ext://sys.stdout");
    handler.put("flush", choice(OwnProperties.CONSOLE_FLUSH, "record", "buffered"));
    handler.put("overflow", choice(OwnProperties.CONSOLE_OVERFLOW, "block", "auto"));
    return handler;
  }

  private String choice(String property, String usual, String other) {
    return settings.read(
        property,
        usual,
        text -> {
          if (!text.equalsIgnoreCase(usual) && !text.equalsIgnoreCase(other)) {
            throw new IllegalArgumentException("use " + usual + " or " + other);
          }
          return text.toLowerCase(Locale.ROOT);
        });
  }

  /** The options that the console and the file have in common. */
  private Map<String, Object> output(String output, String defaultPattern) {
    String prefix = output.toUpperCase(Locale.ROOT) + "_LOG_";
    Map<String, Object> handler = new HashMap<>();
    handler.put(
        "level",
        settings.read(
            "logging.threshold." + output, prefix + "THRESHOLD", "", DefaultConfig::threshold));
    handler.put("encoding", variables.get(prefix + "CHARSET", "UTF-8"));
    handler.put("errors", "replace");
    Formatter formatter = formatter(output, prefix, defaultPattern);
    handler.put("formatter", formatter);
    if (formatter instanceof PatternFormatter pattern && !pattern.endsLine()) {
      handler.put("terminator", "");
    }
    return handler;
  }

  private Formatter formatter(String output, String prefix, String defaultPattern) {
    String structured = prefix + "STRUCTURED_FORMAT";
    Map.Entry<String, String> own = ownFormat(output);
    if (!variables.get(structured, "").isBlank()) {
      String property = "logging.structured.format." + output;
      if (own != null) {
        Reports.print(own.getKey() + " has no effect beside " + property);
      }
      return settings.read(
          property, structured, "", format -> StructuredFormatter.of(format.strip(), environment));
    } else if (own != null) {
      new UnusedProperties(environment)
          .requireNoneThatHidesData(own.getKey(), "use logging.structured.format." + output);
      String ansi =
          output.equals("console")
              ? environment.getProperty("spring.output.ansi.enabled", "")
              : "never";
      boolean color = !ansi.equalsIgnoreCase("never");
      Formatter chosen =
          Settings.parse(
              own.getKey(), own.getValue(), format -> EnvironmentFormat.parse(format, color));
      return ansi.equalsIgnoreCase("always") ? chosen.forTerminal() : chosen;
    }
    String property = "logging.pattern." + output;
    PatternFormatter pattern =
        settings.read(property, prefix + "PATTERN", defaultPattern, this::compile);
    pattern.warnings().forEach(warning -> Reports.print(property + " " + warning));
    return pattern;
  }

  /** The name and the value of what asks for one of Cordwood's own formats, if anything does. */
  private Map.@Nullable Entry<String, String> ownFormat(String output) {
    String property = OwnProperties.FORMAT + output;
    String format = environment.getProperty(property, "").strip();
    if (!format.isEmpty()) {
      return Map.entry(property, format);
    }
    String variable = System.getenv().getOrDefault(EnvironmentFormat.VARIABLE, "").strip();
    boolean wanted =
        output.equals("console") && !variable.isEmpty() && !variable.equalsIgnoreCase("text");
    return wanted ? Map.entry(EnvironmentFormat.VARIABLE, variable) : null;
  }

  private PatternFormatter compile(String pattern) {
    PatternFormatter.Builder builder =
        PatternFormatter.logback(pattern).properties(variables.ofProperties()).packagingData(true);
    PatternFormatter formatter = builder.build();
    return formatter.endsLine()
        ? formatter
        : builder.lineEnd(PatternFormatter.LineEnd.PATTERN).build();
  }

  /** YAML reads a bare {@code off} as false. */
  private static int threshold(String text) {
    String name = text.strip().toUpperCase(Locale.ROOT);
    return switch (name) {
      case "", "ALL" -> Level.NOTSET.value();
      case "FALSE" -> Level.OFF.value();
      default -> Level.parse(name).value();
    };
  }
}
