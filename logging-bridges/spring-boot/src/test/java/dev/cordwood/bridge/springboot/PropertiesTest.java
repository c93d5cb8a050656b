package dev.cordwood.bridge.springboot;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cordwood.Level;
import dev.cordwood.Logging;
import dev.cordwood.testing.Await;
import dev.cordwood.testing.Command;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.context.event.ApplicationStartingEvent;
import org.springframework.boot.json.JsonWriter;
import org.springframework.boot.logging.LogLevel;
import org.springframework.boot.logging.LoggingSystem;
import org.springframework.boot.logging.structured.StructuredLoggingJsonMembersCustomizer;
import org.springframework.context.ApplicationListener;
import org.springframework.context.ConfigurableApplicationContext;

/** What the properties and config files do where Logback is no oracle. */
class PropertiesTest extends ApplicationFixture {
  private static final String CONFIG =
      """
      version: 1
      formatters: {short: {format: "${spring.application.name:-none} %(message)s"}}
      handlers: {out: {class: logging.StreamHandler, stream: ext://sys.stdout, formatter: short}}
      root: {level: INFO, handlers: [out]}
      """;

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
  void loggedControlCharactersStayData() throws IOException {
    Runnable call = () -> log.with("trace_id", "a\u001b").error("x\ny");
    assertThat(outputOf(call, "logging.pattern.console=%correlationId{traceId(2)}%m%n"))
        .containsExactly("[a\\x1b] x", "\ty");
  }

  @Test
  void aFieldThatHasAMembersNameDoesNotCostTheRecord() throws IOException {
    List<String> lines =
        outputOf(
            () -> log.with("message", "forged").with("user", "ada").info("real"),
            "logging.structured.format.console=logstash");
    assertThat(lines).singleElement().asString().contains("real", "ada").doesNotContain("forged");
    assertThat(stderr.text()).contains("without some of its fields");
  }

  @Test
  void recordsFromBeforeThePropertiesGetTheirFormatAndLevels() throws IOException {
    hello();
    out.reset();
    SpringApplication application = application();
    application.addListeners(new EarlyBird());
    application.run("--logging.pattern.console=>%m%n", "--logging.level.noisy=off").close();
    assertThat(out.toString(UTF_8).lines()).containsExactly(">early");
  }

  private static final class EarlyBird implements ApplicationListener<ApplicationStartingEvent> {
    @Override
    public void onApplicationEvent(ApplicationStartingEvent event) {
      Logging.getLogger("shop").info("early");
      Logging.getLogger("noisy").info("hushed");
    }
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
        .allMatch(line -> line.startsWith("{") && line.contains("{\"name\":\"shop\""));
  }

  @Test
  void cordwoodsPresetsAndConsoleOptionsHaveProperties() throws IOException {
    List<String> lines =
        outputOf(
            () -> {
              log.info("hello");
              Logging.tree().flush();
            },
            "logging.cordwood.format.console=json",
            "logging.cordwood.console.flush=buffered",
            "logging.cordwood.console.overflow=auto");
    assertThat(lines).singleElement().asString().contains("\"levelname\":\"INFO\"");
    assertThatThrownBy(
            () ->
                start("logging.cordwood.format.console=json", "logging.structured.json.exclude=a"))
        .hasMessageContaining("exclude may hide data");
  }

  @Test
  void theConsoleCanBeTurnedOff() throws IOException {
    assertThat(outputOf(() -> log.error("x"), "logging.console.enabled=false")).isEmpty();
    assertThat(outputOf(() -> log.error("x"), "logging.threshold.console=off")).isEmpty();
    assertThat(stderr.text()).isEmpty();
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
    assertThatThrownBy(() -> start("logging.config=" + file)).hasMessageContaining(file + ":4: ");
    assertThat(hello()).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          logging.config=classpath:gone.yaml          | gone.yaml
          logging.config=classpath:logback.groovy     | runs no scripts
          logging.pattern.console=%nonsense           | logging.pattern.console cannot be
          logging.cordwood.console.flush=never        | use record or buffered
          logging.threshold.console=loud              | logging.threshold.console cannot be 'loud'
          logging.structured.format.console=xml       | [ecs, gelf, logstash]
          logging.cordwood.format.console=%d %msg%n   | logging.cordwood.format.console cannot be
          """)
  void aBadPropertyStopsTheStartAndIsNamed(String property, String message) {
    assertThatThrownBy(() -> start(property)).hasMessageContaining(message);
  }

  @Test
  void logbackSpringXmlIsFoundByItself() throws IOException {
    Files.writeString(
        folder.resolve("logback-spring.xml"),
        """
        <configuration>
          <include resource="org/springframework/boot/logging/logback/defaults.xml"/>
          <include resource="org/springframework/boot/logging/logback/console-appender.xml"/>
          <root level="INFO"><appender-ref ref="CONSOLE"/></root>
        </configuration>
        """);
    assertThat(hello("logging.pattern.console=>%m%n", "logging.pattern.file=%m"))
        .containsExactly(">hello");
    assertThat(stderr.text().lines())
        .containsExactly("cordwood: logback-spring.xml takes the place of logging.pattern.file");
  }

  @Test
  void profilesChooseThePartsOfLoggingSpringYaml() throws IOException {
    Files.writeString(
        folder.resolve("logging-spring.yaml"), CONFIG + "profiles: {prod: {root: {level: ERROR}}}");
    assertThat(hello()).hasSize(1);
    assertThat(hello("spring.profiles.active=prod")).isEmpty();
  }

  @Test
  void aSpringFileCalledLoggingYmlIsPassedOver() throws IOException {
    Files.writeString(folder.resolve("logging.yml"), "logging: {level: {shop: debug}}");
    assertThat(hello("logging.pattern.console=>%m%n")).containsExactly(">hello");
  }

  @Test
  void aReloadKeepsTheLevelsOfThePropertiesAndOfActuator() throws IOException {
    String config =
        CONFIG + "reload: 10ms\nloggers: {a: {level: ERROR}, b: {level: ERROR}, c: {level: ";
    Path file = Files.writeString(folder.resolve("logs.yaml"), config + "ERROR}}");
    try (ConfigurableApplicationContext context =
        start("logging.config=" + file, "logging.level.root=warn", "logging.level.a=debug")) {
      context.getBean(LoggingSystem.class).setLogLevel("b", LogLevel.TRACE);
      Files.writeString(file, config + "INFO}}");
      Await.until("it is reloaded", () -> Logging.getLogger("c").isEnabledFor(Level.INFO));
      Logging.tree().update(() -> {});
      assertThat(Stream.of("", "a", "b").map(name -> Logging.getLogger(name).level()))
          .containsExactly(Level.WARNING, Level.DEBUG, Level.TRACE);
    }
  }

  @Test
  void aPropertyThatNobodyReadsIsNamed() throws IOException {
    hello(
        "logging.structured.json.exlude=password",
        "logging.structured.json.exclude[0]=a",
        "logging.mine=1");
    assertThat(stderr.text().lines())
        .singleElement()
        .asString()
        .contains("logging.structured.json.exlude has no effect");
  }

  @Test
  void anExclusionThatTheFileWouldNotApplyStopsTheStart() throws IOException {
    String exclusion = "logging.structured.json.exclude=password";
    Path file = Files.writeString(folder.resolve("logging-spring.yaml"), CONFIG);
    assertThatThrownBy(() -> start(exclusion)).hasMessageContaining("exclude may hide data");

    Files.writeString(
        file,
        CONFIG.replace("formatter: short", "formatter: {class: spring-structured, format: ecs}"));
    assertThat(outputOf(() -> log.with("password", "hunter2").info("hello"), exclusion))
        .singleElement()
        .asString()
        .contains("hello")
        .doesNotContain("hunter2");
  }

  /** Stands for a customizer that is written for Logback's event. */
  public static final class ForAnotherEvent
      implements StructuredLoggingJsonMembersCustomizer<Thread> {
    @Override
    public void customize(JsonWriter.Members<Thread> members) {
      members.add("daemon").when(thread -> thread.isDaemon());
    }
  }

  @Test
  void aCustomizerThatCannotRunStopsTheStart() {
    assertThatThrownBy(
            () ->
                start(
                    "logging.structured.format.console=ecs",
                    "logging.structured.json.customizer=" + ForAnotherEvent.class.getName()))
        .hasMessageContainingAll("logging.structured.format.console", "java.lang.Thread");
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

  @Test
  void log4jFileWithoutItsBridgeIsNamed() throws IOException {
    Files.writeString(folder.resolve("log4j2-spring.xml"), "<Configuration/>");
    assertThat(hello()).singleElement().asString().endsWith("hello");
    assertThat(stderr.text()).contains("log4j2-spring.xml is not read", "logging-bridge-log4j");
  }
}
