package dev.cordwood.bridge.springboot;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cordwood.Level;
import dev.cordwood.Logger;
import dev.cordwood.Logging;
import dev.cordwood.testing.Await;
import dev.cordwood.testing.CapturedStderr;
import dev.cordwood.testing.Command;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.Banner;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.ansi.AnsiOutput;
import org.springframework.boot.logging.LogLevel;
import org.springframework.boot.logging.LoggingSystem;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.io.DefaultResourceLoader;

/** Starts small applications in this JVM, one after another, as an application's own tests do. */
class PropertiesTest {
  private static final String CONFIG =
      """
      version: 1
      formatters: {short: {format: "${spring.application.name:-none} %(message)s"}}
      handlers: {out: {class: logging.StreamHandler, stream: ext://sys.stdout, formatter: short}}
      root: {level: INFO, handlers: [out]}
      """;

  private final PrintStream realOut = System.out;
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final CapturedStderr stderr = new CapturedStderr();
  private final Logger log = Logging.getLogger("shop.cart");
  @TempDir Path folder;

  static final class Empty {}

  @BeforeEach
  void captureStdout() {
    System.setOut(new PrintStream(out, true, UTF_8));
  }

  @AfterEach
  void restore() {
    Logging.shutdown();
    System.setOut(realOut);
    stderr.close();
    AnsiOutput.setEnabled(AnsiOutput.Enabled.DETECT);
  }

  /** The folder is on the application's class path. */
  private ConfigurableApplicationContext start(String... properties) throws IOException {
    URL[] path = {folder.toUri().toURL()};
    ClassLoader loader = new URLClassLoader(path, getClass().getClassLoader());
    SpringApplication application =
        new SpringApplication(new DefaultResourceLoader(loader), Empty.class);
    application.setWebApplicationType(WebApplicationType.NONE);
    application.setBannerMode(Banner.Mode.OFF);
    application.setLogStartupInfo(false);
    return application.run(Stream.of(properties).map("--"::concat).toArray(String[]::new));
  }

  private List<String> outputOf(Runnable calls, String... properties) throws IOException {
    ConfigurableApplicationContext context = start(properties);
    try (context) {
      out.reset();
      calls.run();
      return out.toString(UTF_8).lines().toList();
    }
  }

  private List<String> hello(String... properties) throws IOException {
    return outputOf(() -> log.info("hello"), properties);
  }

  @Test
  void oneApplicationsLevelsDoNotReachTheNext() throws IOException {
    assertThat(outputOf(() -> log.debug("seen"), "logging.level.shop=debug")).hasSize(1);
    assertThat(outputOf(() -> log.critical("hidden"), "logging.level.root=off")).isEmpty();
    assertThat(outputOf(() -> log.debug("hidden"))).isEmpty();
    assertThat(hello()).hasSize(1);
  }

  @Test
  void everyLevelReadsBackAsItWasSetAndPackagesInherit() throws IOException {
    try (ConfigurableApplicationContext context = start()) {
      LoggingSystem system = context.getBean(LoggingSystem.class);
      Logging.getLogger("deep.in.a.Package");
      for (LogLevel level : LogLevel.values()) {
        system.setLogLevel("deep", level);
        assertThat(system.getLoggerConfiguration("deep").getConfiguredLevel()).isEqualTo(level);
        assertThat(system.getLoggerConfiguration("deep.in").getConfiguredLevel()).isNull();
        assertThat(system.getLoggerConfiguration("deep.in.a").getEffectiveLevel()).isEqualTo(level);
      }
      Logging.getLogger("deep").setLevel(Level.of(25));
      assertThat(system.getLoggerConfiguration("deep").getLevelConfiguration().getName())
          .isEqualTo("Level 25");
      system.setLogLevel("ROOT", null);
      assertThat(system.getLoggerConfigurations().get(0).getEffectiveLevel())
          .isEqualTo(LogLevel.INFO);
    }
  }

  @Test
  void theConsoleShortensNamesShowsTraceIdsAndKeepsDataAsData() throws IOException {
    Logger deep = Logging.getLogger("com.example.shop.checkout.payments.CardPaymentService");
    List<String> lines =
        outputOf(
            () ->
                deep.with("traceId", "a\u001b").with("spanId", "b").error("x\ny", new Error("e")));
    assertThat(lines.get(0))
        .endsWith("main] [a\\x1b-b] c.e.s.c.payments.CardPaymentService      : x");
    assertThat(lines.subList(1, 3)).containsExactly("\ty", "java.lang.Error: e");
  }

  @Test
  void colourCanBeForcedOnTheConsoleButNeverReachesTheFile() throws IOException {
    Path file = folder.resolve("app.log");
    assertThat(hello("spring.output.ansi.enabled=always", "logging.file.name=" + file).get(0))
        .contains("\u001b[32m   INFO\u001b[0m");
    assertThat(Files.readString(file)).contains("hello").doesNotContain("\u001b");
    assertThat(hello("spring.output.ansi.enabled=never").get(0)).doesNotContain("\u001b");
  }

  @Test
  void consoleAndFileHaveTheirOwnFormatAndThreshold() throws IOException {
    List<String> console =
        outputOf(
            () -> {
              log.info("quiet");
              log.warning("loud");
            },
            "spring.application.name=shop",
            "logging.file.path=" + folder,
            "logging.structured.format.file=ecs",
            "logging.threshold.console=warn",
            "logging.cordwood.format.console=%(name)s: %(message)s");
    assertThat(console).containsExactly("shop.cart: loud");
    assertThat(Files.readAllLines(folder.resolve("spring.log")))
        .hasSize(2)
        .allMatch(line -> line.startsWith("{") && line.contains("\"service.name\":\"shop\""));
  }

  @Test
  void theConsoleCanBeTurnedOff() throws IOException {
    assertThat(outputOf(() -> log.error("x"), "logging.console.enabled=false")).isEmpty();
    assertThat(outputOf(() -> log.error("x"), "logging.threshold.console=off")).isEmpty();
    assertThat(stderr.text()).isEmpty();
  }

  @Test
  void theFileRollsAndIsCompressed() throws IOException {
    outputOf(
        () -> Stream.generate(() -> "x".repeat(600)).limit(3).forEach(log::info),
        "logging.file.name=" + folder.resolve("app.log"),
        "logging.logback.rollingpolicy.max-file-size=1KB",
        "logging.logback.rollingpolicy.total-size-cap=1GB");
    Await.until(
        "two archives exist",
        () -> folder.toFile().list((in, name) -> name.endsWith(".gz")).length == 2);
    assertThat(Files.readAllLines(folder.resolve("app.log"))).hasSize(1);
  }

  @Test
  void loggingConfigNamesAFileOrResourceThatSeesSpringsProperties() throws IOException {
    Path file = Files.writeString(folder.resolve("my logs.yaml"), CONFIG, UTF_16);
    for (Object location : List.of(file, file.toUri(), "classpath:my logs.yaml")) {
      assertThat(hello("logging.config=" + location, "spring.application.name=shop"))
          .containsExactly("shop hello");
    }
    assertThat(hello("logging.config=" + file, "logging.level.shop.cart=error")).isEmpty();
  }

  @Test
  void loggingSpringYamlIsFoundByItself() throws IOException {
    Files.writeString(folder.resolve("logging-spring.yaml"), CONFIG);
    assertThat(hello("spring.application.name=shop")).containsExactly("shop hello");
  }

  @Test
  void aBadConfigStopsTheStartAndNamesItsLine() throws IOException {
    Path file = Files.writeString(folder.resolve("bad.yaml"), CONFIG.replace("[out]", "[otu]"));
    assertThatThrownBy(() -> start("logging.config=" + file)).hasMessageContaining("was refused");
    assertThat(stderr.text()).contains(file + ":4: ");
    assertThat(hello()).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          logging.config=classpath:gone.yaml          | gone.yaml
          logging.config=classpath:logback-spring.xml | Cordwood reads YAML
          logging.threshold.console=loud              | logging.threshold.console cannot be 'loud'
          logging.structured.format.console=xml       | use ecs, gelf or logstash
          logging.cordwood.format.console=%d %msg%n   | logging.cordwood.format.console cannot be
          """)
  void aBadPropertyStopsTheStartAndIsNamed(String property, String message) {
    assertThatThrownBy(() -> start(property)).hasMessageContaining(message);
  }

  @Test
  void logbacksSettingsAreNotIgnoredInSilence() throws IOException {
    Files.writeString(folder.resolve("logback-spring.xml"), "<configuration/>");
    assertThat(hello("logging.pattern.console=%msg%n")).hasSize(1);
    assertThat(stderr.text())
        .contains("logback-spring.xml is not read", "logging.pattern.console is not read");
  }

  @Test
  void anotherSlf4jProviderStopsTheStartWithTheFix() {
    Command.Result result =
        Command.java(Shop.class, "--spring.main.web-application-type=none")
            .options("-Dslf4j.provider=org.slf4j.helpers.NOP_FallbackServiceProvider")
            .run();
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.err()).contains("exclude spring-boot-starter-logging");
  }
}
