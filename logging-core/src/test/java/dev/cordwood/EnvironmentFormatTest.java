package dev.cordwood;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cordwood.testing.Command;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code CORDWOOD_FORMAT} alone is a whole set-up. */
class EnvironmentFormatTest {
  static final class Program {
    public static void main(String[] args) {
      Logging.getLogger("app").debug("detail");
      Logging.getLogger("app").info("hi");
    }
  }

  private static Command with(String format) {
    return Command.java(Program.class).env("CORDWOOD_FORMAT", format);
  }

  @ParameterizedTest
  @CsvSource({
    "ECS, '\"log.level\":\"INFO\"'",
    "json, '\"levelname\":\"INFO\"'",
    "%(name)s: %(message)s, app: hi",
    "{name}: {message}, app: hi"
  })
  void aPresetOrAFormatGivesAConsoleOnStdoutAtInfo(String format, String expected) {
    Command.Result result = with(format).run();
    assertThat(result.err()).isEmpty();
    assertThat(result.out().lines()).singleElement().asString().contains(expected);
  }

  @Test
  void levelsFromTheEnvironmentGoOverIt() {
    assertThat(with("$message").env("CORDWOOD_LEVEL", "error,app=debug").run().output())
        .isEqualTo("detail\nhi\n");
  }

  @Test
  void aLogbackPatternIsNotTakenForABraceFormat() {
    assertThat(with("%X{user} %msg%n").run().err()).contains("CORDWOOD_FORMAT must be");
  }

  @Test
  void anUnknownValueIsNamedAndLeavesAPlainConsole() {
    Command.Result result = with("ecss").run();
    assertThat(result.err()).contains("CORDWOOD_FORMAT", "'ecss'", "ecs, ");
    assertThat(result.out()).endsWith("INFO     app - hi\n");
  }
}
