package dev.cordwood.config;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cordwood.Formatter;
import dev.cordwood.Level;
import dev.cordwood.LogRecord;
import java.time.Instant;
import org.junit.jupiter.api.Test;

/** Classes of Python's popular packages. Those that need a handler module are in logging-cli. */
class StandInTest extends ConfigFixture {
  private static final LogRecord RECORD =
      LogRecord.builder("app", Level.ERROR)
          .message("hi")
          .field("user", "ann")
          .created(Instant.EPOCH)
          .build();

  private Formatter formatter(String entry) {
    apply(yaml("formatters: {f: {" + entry + "}}\nhandlers: {h: {class: SINK, formatter: f}}"));
    return handlers.get("h").formatter();
  }

  @Test
  void pythonJsonLoggersFormatListsTheMembers() {
    Formatter json =
        formatter(
            "(): pythonjsonlogger.jsonlogger.JsonFormatter, fmt: '%(levelname)s - %(name)s',"
                + " rename_fields: {levelname: severity}, static_fields: {env: prod}");
    assertThat(json.format(RECORD))
        .startsWith("{\"severity\":\"ERROR\",\"name\":\"app\",\"message\":\"hi\"")
        .contains("\"env\":\"prod\"", "\"user\":\"ann\"");
    assertThat(json.format(RECORD.toBuilder().exceptionText("boom").build()))
        .contains("\"exc_info\":\"boom\"");
  }

  @Test
  void pythonJsonLoggerCanAddATimestamp() {
    assertThat(
            formatter("class: pythonjsonlogger.json.JsonFormatter, timestamp: true").format(RECORD))
        .startsWith("{\"message\":\"hi\",\"timestamp\":\"1970-01-01T00:00:00");
  }

  @Test
  void ecsLoggingGivesTheEcsPreset() {
    assertThat(
            formatter("(): ecs_logging.StdlibFormatter, extra: {service.name: shop}")
                .format(RECORD))
        .contains("\"log.level\":\"ERROR\"", "\"service.name\":\"shop\"");
  }

  @Test
  void colorlogColoursOnlyATerminal() {
    Formatter colored =
        formatter("(): colorlog.ColoredFormatter, log_colors: {ERROR: blue}, reset: true");
    assertThat(colored.format(RECORD)).isEqualTo("ERROR:app:hi");
    assertThat(colored.forTerminal().format(RECORD)).isEqualTo("\u001b[34mERROR:app:hi\u001b[0m");
  }

  @Test
  void coloredlogsStylesBecomeColours() {
    Formatter colored =
        formatter(
            "(): 'ext://coloredlogs.ColoredFormatter', format: '%(levelname)s', field_styles: {},"
                + " level_styles: {error: {color: magenta, bold: yes}, spam: {color: red}, info: {color: 220}}");
    assertThat(colored.forTerminal().format(RECORD)).isEqualTo("\u001b[1;35mERROR\u001b[0m");
  }

  @Test
  void richHandlerPutsItsColumnsBeforeTheMessage() {
    apply(
        yaml(
            "handlers: {h: {class: rich.logging.RichHandler, rich_tracebacks: true, show_time: false}}"));
    assertThat(
            handlers.get("h").formatter().format(RECORD.toBuilder().exceptionText("boom").build()))
        .startsWith("ERROR    hi\n")
        .containsOnlyOnce("boom");
  }

  @Test
  void anOptionThatWouldChangeTheOutputIsNotDroppedInSilence() {
    assertThat(
            yaml("formatters: {f: {(): ecs_logging.StdlibFormatter, exclude_fields: [x]}}").check())
        .containsExactly(
            "c.yaml:2: warning: formatter 'f': 'exclude_fields' has no effect in Java");
  }
}
