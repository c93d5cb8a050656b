package dev.cordwood.config;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cordwood.Level;
import dev.cordwood.config.internal.apply.Discovery;
import dev.cordwood.testing.Await;
import dev.cordwood.testing.CapturedStderr;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a third party's format, {@link LinesFormat}, gets for free. */
class ConfigFormatTest extends ConfigFixture {
  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text.replace("SINK", Sink.CLASS));
  }

  @ParameterizedTest
  @CsvSource({"c.lines, level INFO", "C.LINES, level INFO", "c.yaml, '#lines\nlevel INFO'"})
  void aFileIsKnownByItsExtensionOrItsContent(String name, String text) {
    apply(file(name, text));
    assertThat(tree.root().level()).isEqualTo(Level.INFO);
  }

  @Test
  void cordwoodsOwnNamesAreFoundBeforeTheFormats() throws IOException {
    ClassLoader before = Thread.currentThread().getContextClassLoader();
    try (var loader = new URLClassLoader(new URL[] {folder.toUri().toURL()}, before)) {
      Thread.currentThread().setContextClassLoader(loader);
      write("logging.yml", "logging:\n  level:\n    root: INFO\n");
      assertThat(LoggingConfig.discover()).as("Spring's own file").isNull();
      for (String name : List.of("my-lines.txt", "logging.lines", "logging.yaml")) {
        write(name, name.endsWith("yaml") ? "version: 1" : "level INFO");
        assertThat(Discovery.find().name).endsWith(name);
        assertThat(Discovery.find().plan().isValid()).isTrue();
      }
    } finally {
      Thread.currentThread().setContextClassLoader(before);
    }
  }

  @Test
  void aProblemInAnIncludedFileIsPlacedInThatFile() throws IOException {
    Path other = folder.resolve("other.txt");
    Files.writeString(other, "level INFO\r\nhandler h {class: probe, count: many}\r\n", UTF_16);
    assertThat(file("c.lines", "what\ninclude " + other).check())
        .containsExactly(
            "c.lines:1: left out: unknown command what",
            other
                + ":2: left out: handler 'h': count: expected a whole number of up to nine"
                + " digits, but found 'many'",
            other + ":2: warning: handler 'h' stays off, and writes nothing");
  }

  @Test
  void aHandlerWithABrokenPartStaysOffAndTheRestWorks() {
    try (CapturedStderr stderr = new CapturedStderr()) {
      apply(
          file(
              "c.lines",
              """
              handler good {class: SINK}
              handler masked {class: SINK, filters: [{class: com.example.Mask}]}
              handler shaped {class: SINK, formatter: {class: com.example.Layout}}
              foreign other
              handler wrapper {class: probe, handlers: [good, other]}
              """));
      tree.root().warning("secret");
      assertThat(lines("good")).containsExactly("secret");
      assertThat(handlers.values()).filteredOn(Sink.class::isInstance).hasSize(1);
      assertThat(handlers.get("wrapper")).isInstanceOf(Probe.class);
      assertThat(stderr.text())
          .contains("c.lines:2", "com.example.Mask", "'masked' stays off", "'shaped' stays off")
          .contains("c.lines:4: left out: handler 'other': it is foreign");
    }
  }

  @Test
  void theRecordsOfAHandlerThatIsOffDoNotGoToStderr() {
    try (CapturedStderr stderr = new CapturedStderr()) {
      apply(file("c.lines", "foreign only"));
      tree.root().error("secret");
      assertThat(stderr.text()).contains("'only' stays off").doesNotContain("secret");
    }
  }

  @Test
  void theArrivalOrChangeOfAnIncludedFileCausesAReload() throws IOException {
    Path main = write("c.lines", "level ERROR\ninclude " + folder.resolve("local"));
    apply(LoggingConfig.of(main).reloadEvery(Duration.ofMillis(10)));
    for (Level level : List.of(Level.INFO, Level.DEBUG)) {
      write("local", "level " + level.name());
      Await.until("the level is " + level, () -> tree.root().level().equals(level));
    }
  }

  @Test
  void includesAreLocalAndBounded() throws IOException {
    Path loop = write("loop.lines", "include " + folder.resolve("./loop.lines"));
    assertThat(error(LoggingConfig.of(loop))).contains("loop.lines:1", "includes itself");
    assertThat(error(file("c.lines", "include http://127.0.0.1:1/c"))).contains("only local files");
    assertThat(error(file("c.lines", ("include " + write("empty", "") + "\n").repeat(101))))
        .isEqualTo("c.lines:101: there are more includes than the limit of 100");
    Path large = write("large", "#lines " + "x".repeat(1_000_000));
    assertThat(error(file("c.lines", ("include " + large + "\n").repeat(5)))).contains("4 MB");
  }

  @Test
  void aReadersBugIsAnErrorOfTheConfig() {
    assertThat(error(file("c.lines", "crash"))).contains("the reader of Lines failed", "a bug");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "prod; prod; true",
        "prod; dev; false",
        "default; ; true",
        "dev, prod; prod; true",
        "!(default | test); ; false",
        "!(default | test); prod; true",
        "prod & (eu | us); prod us; true",
        "prod & !eu; prod eu; false"
      })
  void profileExpressionsAreSprings(String expression, String active, boolean holds) {
    List<String> profiles = active == null ? List.of() : List.of(active.split(" "));
    apply(file("c.lines", "levelIn INFO " + expression).profiles(profiles));
    assertThat(tree.root().level()).isEqualTo(holds ? Level.INFO : Level.WARNING);
  }

  @ParameterizedTest
  @CsvSource({"a & b | c", "(a", "a &", "!"})
  void aMalformedProfileExpressionIsRefused(String expression) {
    assertThat(error(file("c.lines", "levelIn INFO " + expression))).contains("profile expression");
  }

  @Test
  void aFrameworksPropertiesAreVariables() {
    apply(yaml("root: {level: '${app.level}'}").properties(Map.of("app.level", "DEBUG")::get));
    assertThat(tree.root().level()).isEqualTo(Level.DEBUG);
  }

  @Test
  void aConfigsOwnVariablesComeFirstAndMayBuildOnOthers() {
    apply(
        yaml("""
            variables: {A: '${A:-none}-a', B: '${A}-b', C: '${C:-c}'}
            handlers: {h: {class: probe, text: '${B} ${C}'}}
            """)
            .variable("A", "outer"));
    assertThat(given("h")).containsEntry("text", "outer-a-b c");
  }

  @Test
  void thePartsForActiveProfilesAreMergedOverTheRest() {
    LoggingConfig config =
        yaml(
            """
            handlers: {h: {class: SINK}}
            root: {level: INFO, handlers: [h]}
            profiles:
              dev | test: {root: {level: DEBUG}}
              quiet: {handlers: {h: null}}
            """);
    apply(config);
    assertThat(tree.root().level()).isEqualTo(Level.INFO);
    apply(config.profiles(List.of("test", "quiet")));
    assertThat(tree.root().level()).isEqualTo(Level.DEBUG);
    assertThat(tree.root().handlers()).isEmpty();
  }

  @Test
  void aFrameworksOverridesOutlastAReload() throws IOException {
    String config = "version: 1\nreload: 10ms\nloggers: {app: {level: ERROR}}\nroot: {level: ";
    apply(
        LoggingConfig.of(write("c.yaml", config + "ERROR}"))
            .overriding(loggers -> loggers.getLogger("app").setLevel(Level.DEBUG)));
    write("c.yaml", config + "INFO}");
    Await.until(
        "the reload",
        () ->
            tree.root().isEnabledFor(Level.INFO)
                && tree.getLogger("app").isEnabledFor(Level.DEBUG));
  }

  @Test
  void xmlThatNoModuleReadsNamesTheModules() {
    assertThat(error(file("logback.xml", "<configuration/>"))).contains("logging-bridge-logback");
  }
}
