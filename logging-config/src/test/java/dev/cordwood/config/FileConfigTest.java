package dev.cordwood.config;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cordwood.Level;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Year;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FileConfigTest extends ConfigFixture {
  private static final String WHOLE =
      """
      [DEFAULT]
      name = app
      [app:main]
      url = postgres://%(user)s@host/100%

      [loggers]
      keys: root, app
      [handlers]
      keys = file
      [formatters]
      keys = plain

      [logger_root]
      handlers =
      [logger_app]
      qualname = %(name)s.db
      LEVEL = WARN
      handlers = file
      propagate = 0
      channel = old

      [handler_file]
      class = FileHandler
      formatter = plain
      args = ('%(here)s/%%s.log' %% ('%(name)s',),
              # the mode:
              'w+',)  # and a comment

      [formatter_plain]
      format = %(levelname) -8s|%(region)s|%(message)s
      datefmt =
      defaults = {'region': 'eu'}
      """;

  @ParameterizedTest
  @ValueSource(strings = {"logging.ini", "logging.conf", "setup.cfg"})
  void aFileIsReadAsConfigparserReadsIt(String name) throws Exception {
    Path file = Files.writeString(folder.resolve(name), WHOLE);
    assertThat(LoggingConfig.of(file).check()).isEmpty();
    apply(LoggingConfig.of(file));
    tree.getLogger("app.db").warning("hi");
    assertThat(folder.resolve("app.log")).hasContent("WARNING |eu|hi");
    assertThat(tree.getLogger("app.db").propagates()).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          handlers = file | handler = file | 18 | did you mean 'handlers'?
          handlers = file | handlers = file, | 18 | remove the comma
          handlers = file | handlers = fiel | 18 | did you mean 'file'?
          propagate = 0 | propagate = False | 19 | write 1 or 0
          LEVEL = WARN | level = WARN ; why | 17 | a line of its own
          qualname = %(name)s.db | | 15 | it needs qualname=
          qualname = %(name)s.db | qualname = %(nmae)s | 16 | did you mean 'name'?
          qualname = %(name)s.db | qualname = %(qualname)s | 16 | refers to itself
          channel = old | level = INFO | 20 | is on line 17 too
          channel = old | just words | 20 | expected key=value
          [app:main] | [loggers] | 6 | is on line 3 too
          keys: root, app | keys: app | 7 | must include root
          keys: root, app | keys: root, app # both | 7 | a line of its own
          keys = file | keys = "file" | 9 | no quotes or brackets
          LEVEL = WARN | level = "WARN" | 17 | remove the quotes
          [logger_root] | [logger_Root] | 7 | is [logger_Root] on line 13 meant to be it?
          [formatters] | [formaters] | 1 | there is no section [formatters]
          class = FileHandler | class = handlers.FileHandler | 23 | did you mean 'logging.FileHandler'?
          """)
  void whatPythonRefusesIsAnError(String good, String bad, int line, String cause) {
    LoggingConfig config =
        file("c.ini", WHOLE.replace(good, bad == null ? "" : bad))
            .variable("here", folder.toString());
    assertThat(errors(config))
        .anySatisfy(error -> assertThat(error).startsWith("c.ini:" + line + ": ").contains(cause));
  }

  @Test
  void argsAndKwargsGoToTheOptionsByPositionAndName() {
    apply(
        ini("""
            class=probe
            args=[os.path.join(os.environ['TOP'], os.getenv('UNSET', 'b'), r'c\\d'), 10 * 1024 ** 2,
                  ('${TOP}', handlers.SYSLOG_UDP_PORT, os.environ.get('UNSET') or os.getpid())]
            kwargs={'flushLevel': ERROR, 'count': ${COUNT:-3}, 'secure': False, 'timeout': None,
                    'mode': time.strftime('%%Y')}
            """)
            .variable("TOP", "a"));
    assertThat(given("h"))
        .containsEntry("text", Path.of("a", "b", "c\\d").toString())
        .containsEntry("maxBytes", 10_485_760L)
        .containsEntry("any", List.of("a", 514L, ProcessHandle.current().pid()))
        .containsEntry("flushLevel", Level.ERROR)
        .containsEntry("count", 3)
        .containsEntry("secure", false)
        .doesNotContainKey("timeout");
    assertThat(Year.parse((String) given("h").get("mode"))).isGreaterThan(Year.of(2020));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          (__import__('os').system('x'),) | is code, which is never run here
          (open('/etc/passwd').read(),) | is code, which is never run here
          (os.system('x'),) | is code, which is never run here
          (f'{os}',) | an f-string is code
          ([x for x in 'a'],) | is not a constant
          (lambda: 1,) | is not a constant
          ('a'.upper(),) | expected a comma
          (sys.modules,) | 'sys.modules' is not a constant
          (sys.stdot,) | did you mean 'sys.stdout'?
          ('a', 1, none) | did you mean 'None'?
          ('a') | one item needs a comma
          ('a', 1, 2, 3) | the class takes 3
          ('a', 10MB) | needs quotes
          ('C:\\Users',) | write a Windows path as
          (os.environ['UNSET'],) | 'UNSET' is not set
          (os.getenv('UNSET') + 'x',) | is a variable not set?
          ('a', 1 // 0) | divides by zero
          ('%%s %%s' %% 'a',) | does not match
          """)
  void argsAreNeverEvaluated(String args, String cause) {
    assertThat(error(ini("class=probe\nargs=" + args)))
        .startsWith("c.ini:12: handler 'h': args")
        .contains(cause);
  }

  @Test
  void prefixedKeysAreOurOptionsAndReplaceThoseOfPython() {
    apply(
        ini(
            """
            class=app.SmsHandler
            args=(app.number(),)
            cordwood.class=probe
            cordwood.args=('[a]', 1)
            Cordwood.maxBytes=2KB
            cordwood.map={'k': [1]}
            cordwood.mode=[x]
            cordwood.maxLevel=notable
            cordwood.filters=mine
            [filters]
            keys=mine
            [filter_mine]
            name=app
            [levels]
            NOTABLE=33
            """));
    assertThat(given("h"))
        .isEqualTo(
            Map.of(
                "text", "[a]", "maxBytes", 2048L, "map", Map.of("k", List.of(1L)), "mode", "[x]"));
    assertThat(handlers.get("h").maxLevel().name()).isEqualTo("NOTABLE");
    assertThat(handlers.get("h").filters()).hasSize(1);
  }

  @Test
  void aTargetMayBeDefinedLater() {
    apply(
        file(
            "c.ini",
            "[loggers]\nkeys=root\n[formatters]\nkeys=\n[handlers]\nkeys=a,b\n[logger_root]\nhandlers=a\n[handler_a]\nclass=probe\ntarget=b\n[handler_b]\nclass=SINK"));
    tree.root().error("hi");
    assertThat(lines("b")).containsExactly("hi");
  }

  @Test
  void keysAndSectionsThatPythonIgnoresAreWarnedOf() {
    assertThat(
            ini("class=probe\nmaxBytes=1024\nfromatter=f\n[logger_app]\nlevel=%(unused)s").check())
        .satisfiesExactly(
            line -> assertThat(line).startsWith("c.ini:12: warning").contains("cordwood.maxBytes="),
            line -> assertThat(line).startsWith("c.ini:13: warning").contains("'formatter'?"),
            line -> assertThat(line).startsWith("c.ini:14: warning").contains("does not list it"));
  }
}
