package dev.cordwood.config;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import dev.cordwood.Handler;
import dev.cordwood.Level;
import dev.cordwood.LoggerTree;
import dev.cordwood.testing.CapturedStderr;
import dev.cordwood.testing.Command;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs generated configs and the same records through CPython and Cordwood. */
class PythonDifferentialTest {
  private static final int CASES = 120;
  private static final List<String> NAMES =
      List.of("a", "a.b", "a.b.c", "a.bc", "ab", "x.y", "x.y.z", "x");
  private static final List<String> LEVELS =
      List.of("NOTSET", "DEBUG", "INFO", "WARN", "WARNING", "ERROR", "CRITICAL");
  private static final List<String> HANDLERS = List.of("h0", "h1", "h2");
  private static final List<List<String>> FORMATS =
      List.of(
          List.of("%", "%(levelname)-5.5s [%(name)s] %(message)s"),
          List.of("%", "%(levelno)03d%% %(name) -10s|%(message)r"),
          List.of("{", "{name:^9}|{levelno:d}|${levelno} {message}"),
          List.of("$", "${name} $levelname $$ ${message}"));

  private static final String ORACLE =
      """
      import io, json, logging, logging.config, os, sys
      top, extension, cases, names = sys.argv[1:]
      for case in range(int(cases)):
          logging.root = logging.RootLogger(logging.WARNING)
          logging.Logger.root = logging.root
          logging.Logger.manager = logging.Logger.root.manager = logging.Manager(logging.root)
          logging.lastResort = None
          folder = f'{top}/{case}'
          os.makedirs(folder + '/python')
          os.chdir(folder + '/python')
          for name in open(folder + '/existing').read().split():
              logging.getLogger(name).setLevel(logging.ERROR)
          text = open(f'{folder}/c.{extension}').read().replace('${OUT}', '.')
          if extension == 'ini':
              logging.config.fileConfig(io.StringIO(text), disable_existing_loggers=False)
          else:
              logging.config.dictConfig(json.loads(text))
          for name in [''] + names.split():
              for level in range(10, 60, 10):
                  logging.getLogger(name).log(level, 'at %d', level)
      logging.shutdown()
      """;

  @TempDir Path folder;
  private final Random random = new Random(20_260_101);

  @ParameterizedTest
  @ValueSource(strings = {"json", "ini"})
  void theSameRecordsReachTheSameFilesWithTheSameBytes(String extension) throws IOException {
    try (CapturedStderr stderr = new CapturedStderr()) {
      for (int i = 0; i < CASES; i++) {
        Path place = Files.createDirectory(folder.resolve(String.valueOf(i)));
        List<String> existing = some(NAMES);
        Files.write(place.resolve("existing"), existing);
        String text = extension.equals("ini") ? ini() : new Gson().toJson(dict());
        runCordwood(Files.writeString(place.resolve("c." + extension), text), existing);
      }
      assertThat(stderr.text().lines())
          .allMatch(line -> line.contains("the root logger is given twice"));
    }
    Command.python(
            ORACLE, folder.toString(), extension, String.valueOf(CASES), String.join(" ", NAMES))
        .run()
        .output();

    long written = 0;
    for (int i = 0; i < CASES; i++) {
      Path place = folder.resolve(String.valueOf(i));
      for (String handler : HANDLERS) {
        String expected = Files.readString(place.resolve("python/" + handler));
        assertThat(Files.readString(place.resolve("java/" + handler)))
            .as("%s of %s", handler, Files.readString(place.resolve("c." + extension)))
            .isEqualTo(expected);
        written += expected.lines().count();
      }
    }
    assertThat(written).isGreaterThan(10 * CASES);
  }

  private static void runCordwood(Path file, List<String> existing) {
    LoggerTree tree = LoggerTree.create();
    tree.setLastResort(null);
    existing.forEach(name -> tree.getLogger(name).setLevel(Level.ERROR));
    Map<String, Handler> handlers =
        LoggingConfig.of(file)
            .variable("OUT", file.resolveSibling("java").toString())
            .applyTo(tree);
    List<String> names = new ArrayList<>(List.of(""));
    names.addAll(NAMES);
    for (String name : names) {
      for (int level = 10; level < 60; level += 10) {
        tree.getLogger(name).log(Level.of(level), "at %d", level);
      }
    }
    handlers.values().forEach(Handler::close);
  }

  private Map<String, Object> dict() {
    Map<String, Object> formatters = new LinkedHashMap<>();
    Map<String, Object> handlers = new LinkedHashMap<>();
    for (String name : HANDLERS) {
      List<String> format = one(FORMATS);
      formatters.put(name, Map.of("style", format.get(0), "format", format.get(1)));
      Map<String, Object> handler = new LinkedHashMap<>();
      handler.put(one(List.of("class", "()")), "logging.FileHandler");
      handler.put("filename", "${OUT}/" + name);
      maybe(handler, "formatter", name);
      maybe(
          handler,
          "level",
          one(List.of(one(LEVELS), 25, "cfg://shared.levels[1]", "ext://logging.INFO")));
      maybe(handler, "filters", some(List.of("f0", "f1")));
      maybe(handler, ".", Map.of("terminator", ";\n"));
      handlers.put(name, handler);
    }
    Map<String, Object> loggers = new LinkedHashMap<>();
    some(NAMES).forEach(name -> loggers.put(name, logger()));
    maybe(loggers, one(List.of("", "root")), logger());
    Map<String, Object> config = new LinkedHashMap<>();
    config.put("version", 1);
    config.put("disable_existing_loggers", random.nextBoolean());
    config.put("shared", Map.of("levels", List.of(one(LEVELS), one(LEVELS))));
    config.put("filters", Map.of("f0", Map.of("name", one(NAMES)), "f1", Map.of()));
    config.putAll(Map.of("formatters", formatters, "handlers", handlers, "loggers", loggers));
    maybe(config, "root", logger());
    return config;
  }

  private Map<String, Object> logger() {
    Map<String, Object> logger = new LinkedHashMap<>();
    maybe(logger, "level", one(LEVELS));
    maybe(logger, "handlers", some(HANDLERS));
    maybe(logger, "propagate", random.nextBoolean());
    if (random.nextInt(5) == 0) {
      logger.put("filters", List.of("f0"));
    }
    return logger;
  }

  private String ini() {
    List<String> sections = new ArrayList<>();
    List<String> keys = new ArrayList<>(List.of("root"));
    sections.add("[logger_root]\n" + level() + key("handlers", String.join(",", some(HANDLERS))));
    for (int i = random.nextInt(6); i > 0; i--) {
      keys.add("l" + i);
      sections.add(
          "[logger_l"
              + i
              + "]\n"
              + key("qualname", one(NAMES))
              + level()
              + key("handlers", String.join(" ,\n  ", some(HANDLERS)))
              + one(List.of("", key("propagate", "0"), key("propagate", "1"))));
    }
    for (String name : HANDLERS) {
      List<String> format = one(FORMATS);
      sections.add(
          "[formatter_"
              + name
              + "]\n"
              + key("format", format.get(1))
              + key("style", format.get(0)));
      List<String> arguments =
          List.of(
              key("args", "('${OUT}/" + name + "',)"),
              key(
                  "args",
                  "[os.path.join('${OUT}', '%%s' %% '" + name + "'), 'w', None, False] # why"),
              key("kwargs", "{'filename': '${OUT}' + '/' \"" + name + "\", 'encoding': 'utf8'}"));
      sections.add(
          "[handler_"
              + name
              + "]\n"
              + key("class", one(List.of("FileHandler", "logging.FileHandler")))
              + one(arguments)
              + level()
              + one(List.of("", key("formatter", ""), key("formatter", name))));
    }
    sections.add("[loggers]\n" + key("keys", String.join(", ", keys)));
    sections.add("[handlers]\n" + key("keys", String.join(",", HANDLERS)));
    sections.add("[formatters]\n" + key("keys", String.join(",", HANDLERS)));
    sections.add(
        "[DEFAULT]\n"
            + key("usual", one(LEVELS))
            + (random.nextInt(5) == 0 ? key("level", "INFO") : ""));
    Collections.shuffle(sections, random);
    return String.join(one(List.of("\n", "; note\n")), sections);
  }

  private String level() {
    return one(List.of("", key("level", one(LEVELS)), key("Level", "%(usual)s")));
  }

  private String key(String key, String value) {
    return key + one(List.of("=", " = ", ": ")) + value + "\n";
  }

  private void maybe(Map<String, Object> map, String key, Object value) {
    if (random.nextInt(3) > 0) {
      map.put(key, value);
    }
  }

  private <T> T one(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private List<String> some(List<String> choices) {
    List<String> shuffled = new ArrayList<>(choices);
    Collections.shuffle(shuffled, random);
    return shuffled.subList(0, random.nextInt(choices.size() + 1));
  }
}
