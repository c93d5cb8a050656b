package dev.cordwood.config.internal.ini;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import dev.cordwood.config.format.ConfigNode;
import dev.cordwood.config.format.RefusalException;
import dev.cordwood.config.internal.plan.Source;
import dev.cordwood.config.internal.source.Limits;
import dev.cordwood.config.internal.source.Problems;
import dev.cordwood.config.internal.source.Variables;
import dev.cordwood.testing.Command;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Our readers of INI and of args= agree with CPython on generated text, valid or not. */
class IniPropertiesTest {
  private static final int CASES = 4000;
  private static final String REFUSED = "refused";
  private static final Gson GSON = new GsonBuilder().disableHtmlEscaping().create();

  private final Random random = new Random(4);

  @Test
  void iniIsReadAsConfigparserReadsIt() {
    String oracle =
        """
        import configparser
        def value(parser, section, key):
            try:
                return parser.get(section, key)
            except configparser.Error:
                return 'refused'
        def read(text):
            parser = configparser.ConfigParser()
            parser.read_string(text)
            return ''.join(sorted(f'[{s}]{k}={value(parser, s, k)};' for s in parser.sections() for k in parser[s]))
        """;
    compare(oracle, this::iniText, IniPropertiesTest::readIni);
  }

  @Test
  void anExpressionHasTheValueThatPythonGivesIt() {
    String oracle =
        """
        import logging, logging.handlers, struct, warnings
        warnings.simplefilter('ignore')
        def show(v):
            if isinstance(v, (list, tuple)):
                return '[' + ','.join(map(show, v)) + ']'
            if isinstance(v, dict):
                return '{' + ','.join(k + ':' + show(x) for k, x in v.items()) + '}'
            if isinstance(v, float):
                return 'f%d' % round(v * 1000)
            return "'" + v if isinstance(v, str) else str(v).lower().replace('none', 'null')
        def read(text):
            return show(eval(text, vars(logging)))
        """;
    compare(oracle, () -> damage(expression(3)), IniPropertiesTest::readExpression);
  }

  private void compare(String oracle, Supplier<String> generator, Function<String, String> reader) {
    List<String> texts = Stream.generate(generator).limit(CASES).toList();
    String driver =
        """
        import json, sys
        def attempt(text):
            try:
                return read(text)
            except Exception:
                return 'refused'
        print(json.dumps([attempt(text) for text in json.loads(sys.stdin.buffer.read())]))
        """;
    String[] expected =
        GSON.fromJson(
            Command.python(oracle + driver).input(GSON.toJson(texts)).run().output(),
            String[].class);
    for (int i = 0; i < CASES; i++) {
      assertThat(reader.apply(texts.get(i))).as(texts.get(i)).isEqualTo(expected[i]);
    }
    assertThat(Stream.of(expected).filter(REFUSED::equals).count())
        .isBetween(CASES / 50L, CASES * 3L / 4);
  }

  private static String readIni(String text) {
    Problems problems = new Problems("");
    IniFile file;
    try {
      file = new IniFile(text, Source.of("", new byte[0]).open(problems));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    List<String> values = new ArrayList<>();
    for (IniFile.Section section : file.sections.values()) {
      Map<String, IniFile.Entry> entries = new TreeMap<>(file.defaults.own);
      entries.putAll(section.own);
      entries.forEach(
          (key, entry) -> {
            Interpolation interpolation = new Interpolation(file, Map.of(), new Limits());
            values.add(
                "["
                    + section.name
                    + "]"
                    + key
                    + "="
                    + orRefused(() -> interpolation.value(section, entry, false).toString())
                    + ";");
          });
    }
    return problems.errorCount() > 0
        ? REFUSED
        : values.stream().sorted().collect(Collectors.joining());
  }

  private static String readExpression(String text) {
    return orRefused(
        () ->
            show(
                Expression.read(
                    new PlacedText(text, 1), false, new Variables(Map.of(), null), new Limits())));
  }

  private static String orRefused(Supplier<String> reader) {
    try {
      return reader.get();
    } catch (RefusalException refusal) {
      return REFUSED;
    }
  }

  private static String show(ConfigNode node) {
    if (node.isList()) {
      return node.list().stream()
          .map(IniPropertiesTest::show)
          .collect(Collectors.joining(",", "[", "]"));
    } else if (node.isMap()) {
      return node.map().entrySet().stream()
          .map(entry -> entry.getKey() + ":" + show(entry.getValue()))
          .collect(Collectors.joining(",", "{", "}"));
    } else if (node.value() instanceof Double number) {
      return "f" + (long) Math.rint(number * 1000);
    }
    return (node.isString() ? "'" : "") + node.value();
  }

  private String iniText() {
    StringBuilder text = new StringBuilder(random.nextInt(20) == 0 ? "" : "[first]\n");
    for (int lines = random.nextInt(7); lines > 0; lines--) {
      text.append(one("", "", "", "", " ", "\t", "   ", "\u00a0"));
      text.append(
          switch (random.nextInt(10)) {
            case 0 -> one("[a]", "[DEFAULT]", "[b c] x", "[a:b]]", "[ a ]", "[]", "[c");
            case 1 -> one("", "# note", "; a=b", "words");
            default ->
                one("a", "B", "b", "c", "d", "e", "f", "g", "two words", "x.y")
                    + one("=", " = ", ":", " : ")
                    + one(
                        "",
                        "v",
                        "a=b:c",
                        "x # y",
                        "100%%",
                        "%(a)s",
                        "<%(B)s%(c)s>",
                        "5%",
                        "%(a)d",
                        "%()s",
                        "é ");
          });
      text.append('\n');
    }
    return text.toString();
  }

  /** Drops a closing bracket or quote now and then. */
  private String damage(String text) {
    return random.nextInt(15) == 0 && ")]}'".indexOf(text.charAt(text.length() - 1)) >= 0
        ? text.substring(0, text.length() - 1)
        : text;
  }

  private String expression(int depth) {
    return switch (random.nextInt(depth == 0 ? 3 : 8)) {
      case 0 -> number(depth);
      case 1 -> string(depth);
      case 2 -> one("None", "True", "False", "os.getenv('NOT_SET_ANYWHERE')", "()");
      case 3 -> "(" + expression(depth - 1) + one(",)", ")", ", # note\n 2)");
      case 4 -> "[" + expression(depth - 1) + ",\n" + expression(depth - 1) + one("]", ",]", ",,]");
      case 5 -> "{" + string(0) + ": " + expression(depth - 1) + one("}", ",}");
      case 6 -> "dict(a=" + expression(depth - 1) + ")";
      default -> expression(depth - 1) + " or " + expression(depth - 1);
    };
  }

  private String number(int depth) {
    return switch (depth == 0 ? 0 : random.nextInt(6)) {
      case 0, 1 ->
          one(
              "0",
              "7",
              "1_024",
              "0x1F",
              "0o17",
              "0b11",
              "07",
              "ERROR",
              "handlers.SYSLOG_UDP_PORT",
              "handlers.SysLogHandler.LOG_LOCAL3",
              "int('12')",
              "int(2.5e1)");
      case 2 -> "-" + number(depth - 1);
      case 3 -> "(" + number(depth - 1) + ")";
      case 4 -> one("2 ** 3", "-2**2", "2**3**2", "(1 << 4)", "int(7 / 2)", "int(.5 * 8)");
      default -> number(depth - 1) + one(" + ", "-", " * ", " // ", " % ") + number(depth - 1);
    };
  }

  private String string(int depth) {
    return switch (depth == 0 ? 0 : random.nextInt(7)) {
      case 0, 1 ->
          one(
              "''",
              "'a'",
              "\"it's\"",
              "'/x/'",
              "r'\\n\\''",
              "'\\t\\x41\\u00e9\\101\\q'",
              "'''a'b'''",
              "u'é' \"b\"",
              "'#'",
              "'\\xZ'");
      case 2 -> string(depth - 1) + " + " + string(depth - 1);
      case 3 -> "('ab' * " + one("0", "2", "-1") + ")";
      case 4 -> "('%s-%03d' % (" + string(depth - 1) + one(", 5))", ", 5,))", ",))");
      case 5 -> "os.path.join(" + string(depth - 1) + ", " + string(depth - 1) + ")";
      default -> "os.environ.get('NOT_SET_ANYWHERE', " + string(depth - 1) + ")";
    };
  }

  private String one(String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
