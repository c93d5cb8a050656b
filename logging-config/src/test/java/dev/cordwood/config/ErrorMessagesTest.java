package dev.cordwood.config;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ErrorMessagesTest extends ConfigFixture {
  @Test
  void allErrorsComeAtOnceInTheOrderOfTheFile() {
    assertThat(
            errors(
                yaml(
                    """
                    root:
                      level: DEBGU
                      handlers:
                        - file
                        - consoel
                    handlers:
                      console:
                        class: logging.StreamHandlr
                        formatter: plian
                      file:
                        class: logging.FileHandler
                        filname: a.log
                    formatters:
                      plain: {format: '{message}'}
                    """)))
        .containsExactly(
            "c.yaml:3: the root logger: unknown level 'DEBGU'; did you mean 'DEBUG'?",
            "c.yaml:6: the root logger: there is no handler 'consoel'; did you mean 'console'?",
            "c.yaml:9: handler 'console': unknown class 'logging.StreamHandlr'; did you mean 'logging.StreamHandler'?",
            "c.yaml:10: handler 'console': there is no formatter 'plian'; did you mean 'plain'?",
            "c.yaml:13: handler 'file': unknown option 'filname'; did you mean 'filename'?",
            "c.yaml:15: formatter 'plain': format is refused: invalid format '{message}': it has no field such as %(message)s; should the style be '{'?");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          c.json | {"version": 1,~"root": {"handlers": [~"h"~]}} | 3 | there is no handler 'h'
          c.json | {"version": 1,~~"root": {"level": "X"}} | 3 | unknown level 'X'
          c.toml | version = 1~[root]~handlers = [~'h',~] | 4 | there is no handler 'h'
          c.toml | version = 1~[root]~level = INFO | 3 | invalid TOML
          c.json | {"version": 1,~"root": {}~"loggers": {}} | 3 | a comma or a closing bracket is missing
          c.json | {"version": 1,~} | 2 | remove the one before the closing bracket
          c.json | {~// note~"version": 1} | 2 | JSON has no comments
          c.json | {'version': 1} | 1 | double quotes
          c.json | {"version": 1,~"a": "C:\\logs"} | 2 | backslash
          c.json | {"version": 1 | 1 | the file ends
          c.yaml | version: 1~root:~\tlevel: INFO | 3 | a tab cannot indent
          c.yaml | version: 1~f:~  format: %(message)s | 3 | must be in quotes
          c.yaml | version: 1~formatters:~  f: {format: '%d %-5level - %msg%n'} | 3 | looks like a Logback or Log4j pattern
          c.yaml | version: 1~root:~    level: INFO~  handlers: [] | 4 | check the indentation
          c.yaml | version: 1~a: 'open~b: 1 | 2 | never closed
          c.yaml | version: 1~---~version: 1 | 2 | a second YAML document
          c.yaml | version:\u00a01~root: {} | 2 | no-break space
          c.yaml | # nothing | 1 | the config is empty
          c.yaml | root: {} | 1 | add version: 1
          c.yaml | version: 2 | 1 | version must be 1
          c.yaml | version: 1~handlers: [a] | 2 | handlers: expected a map
          c.yaml | version: 1~loggers: {a: DEBUG} | 2 | expected a map such as {level: INFO}
          c.yaml | version: 1~root: {level: none} | 2 | write OFF
          c.yaml | version: 1~formatters: {f: {class: logback}} | 2 | logging-bridge-pattern
          c.yaml | version: 1~root: {level: logging.INFO} | 2 | did you mean 'INFO'?
          c.yaml | version: 1~root: {handlers: [h]}~h: {class: x} | 2 | on line 3 must be under handlers
          c.yaml | version: 1~cordwood: {handler: {}} | 2 | did you mean 'handlers'?
          """)
  void aFaultIsNamedWithItsLine(String name, String text, int line, String cause) {
    assertThat(errors(file(name, text.replace('~', '\n'))).get(0))
        .startsWith(name + ":" + line + ": ")
        .contains(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          class: logging.handlers.SMTPHandler | needs the Maven artifact dev.cordwood:logging-handler-smtp; add it, or if one jar bundles it, merge the files in META-INF/services
          class: concurrent_log_handler.ConcurrentRotatingFileHandler | dev.cordwood:logging-handler-file
          class: logging.RotatingFileHandler | did you mean 'logging.handlers.RotatingFileHandler'?
          class: StreamHandler | did you mean 'logging.StreamHandler'?
          class: app.log.SmsHandler | cordwood: {handlers: {h: {class: logging.StreamHandler}}}
          class: logging.Formatter | is a formatter, not a handler
          clas: logging.StreamHandler | did you mean 'class'?
          level: INFO | it needs a class
          class: logging.FileHandler | filename is required
          class: logging.StreamHandler, stream: sys.stdout | ext://sys.stdout
          class: logging.StreamHandler, levle: INFO | did you mean 'level'?
          class: probe, max_bytes: 1 | did you mean 'maxBytes'?
          class: probe, level: ERROR, maxLevel: INFO | nothing would pass
          class: logging.FileHandler, filename: !Path a.log | the YAML tag !Path
          class: logging.FileHandler, filename: '${DIR}' | cannot be created
          """)
  void aFaultyHandlerGetsTheFix(String entry, String advice) {
    assertThat(error(yaml("handlers: {h: {" + entry + "}}")))
        .startsWith("c.yaml:2: handler 'h'")
        .contains(advice);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          loggers: {a: {propogate: no, qualname: a}} | 'propogate' is ignored; did you mean 'propagate'?
          loggers: {a: {b: {level: INFO}}} | write 'a.b' under loggers
          loggers: {a: {propagate: 'no'}} | Python takes any text as true
          loggers: {a: {level: INFO, level: DEBUG}} | 'level' is given twice
          formaters: {} | did you mean 'formatters'?
          formatters: {f: {fmt: '%(name)s'}} | 'fmt' is ignored; did you mean 'format'?
          formatters: {f: {datfmt: '%H'}} | did you mean 'datefmt'?
          handlers: {h: {class: probe, .: {colour: red}}} | 'colour' is ignored
          levels: [low, high] | 'levels' is ignored
          """)
  void whatPythonIgnoresButLooksLikeASlipIsAWarning(String text, String warning) {
    assertThat(yaml(text).check())
        .singleElement()
        .asString()
        .startsWith("c.yaml:2: warning: ")
        .contains(warning);
  }

  @Test
  void aMisspeltSecurityOptionIsAlwaysAnError() {
    assertThat(error(yaml("handlers: {h: {class: probe, secrue: true}}"))).contains("'secure'");
    assertThat(error(yaml("handlers: {h: {class: probe, .: {secrue: true}}}")))
        .contains("'secure'");
    assertThat(
            error(yaml("handlers: {h: {class: probe}}\ncordwood: {handlers: {h: {secrue: true}}}")))
        .startsWith("c.yaml:3:");
    assertThat(error(ini("class=probe\ncordwood.secrue=true"))).contains("'secure'");
    assertThat(error(ini("class=probe\ncordwod.secure=true"))).contains("cordwood.secure=");
    assertThat(error(ini("class=probe\nsecure=true"))).contains("cordwood.secure=");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          c.yaml | version: 1~handlers: {h: {class: probe, pass: hunter2, fail: true}}
          c.yaml | version: 1~handlers: {h: {class: probe, pin: hunter2}}
          c.yaml | version: 1~handlers: {h: {class: probe, pasword: hunter2}}
          c.yaml | version: 1~password: *hunter2
          c.yaml | version: 1~password: "hunter2
          c.yaml | version: 1~password: @hunter2
          c.json | {"password": hunter2}
          c.toml | password = hunter2
          c.ini | [handlers]~keys=h~[handler_h]~class=probe~args=('a', 1, ('user', hunter2))
          c.ini | [handlers]~keys=h~[handler_h]~class=probe~args=('a', 1, ('user' 'hunter2)
          c.ini | [handlers]~keys=h~[handler_h]~class=probe~args=('a', 1, ('user', '%hunter2'))
          """)
  void aSecretIsNeverQuoted(String name, String text) {
    assertThat(errors(file(name, text.replace('~', '\n'))))
        .noneMatch(line -> line.contains("hunter2"));
  }

  @Test
  void aMessageIsOneLineWhateverTheConfigHolds() {
    assertThat(error(yaml("root: {level: \"a\\nb\\e[2J\"}"))).contains("'a\\nb\\x1b[2J'");
  }

  @Test
  void aMapHasNoLinesButNamesTheEntry() {
    assertThat(
            error(
                LoggingConfig.of(
                    Map.of("version", 1, "loggers", Map.of("a", Map.of("level", "INF"))))))
        .isEqualTo("dictConfig: logger 'a': unknown level 'INF'; did you mean 'INFO'?");
  }

  @Test
  void aMissingFileIsComparedWithItsNeighbours() throws Exception {
    Files.writeString(folder.resolve("logging.yml"), "");
    assertThat(error(LoggingConfig.of(folder.resolve("logging.yaml"))))
        .endsWith("there is no such file; did you mean 'logging.yml'?");
    assertThat(error(LoggingConfig.of(folder))).endsWith("it is a folder");
  }
}
