package dev.cordwood;

import static dev.cordwood.Oracle.pick;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cordwood.TextFormatter.Controls;
import dev.cordwood.TextFormatter.Style;
import java.math.BigInteger;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** Generated templates, formats and date formats give CPython's bytes. */
class FormatOracleTest {
  private static final Map<String, Style> STYLES =
      Map.of("%", Style.PERCENT, "{", Style.BRACE, "$", Style.DOLLAR);

  private final Random random = new Random(Long.getLong("seed", 1));

  /** Compares wherever Python has an answer; where it raises, Cordwood must still not. */
  private static <T> void compare(String python, List<T> cases, Function<T, String> java) {
    List<String> answers = Oracle.ask(python, cases);
    List<String> differences = new ArrayList<>();
    int compared = 0;
    for (int i = 0; i < cases.size(); i++) {
      String actual = java.apply(cases.get(i));
      String expected = answers.get(i);
      compared += expected == null ? 0 : 1;
      if (expected != null && !expected.equals(actual) && differences.size() < 15) {
        differences.add(cases.get(i) + ": Python <" + expected + ">, Java <" + actual + ">\n");
      }
    }
    assertThat(differences).isEmpty();
    assertThat(compared).as("cases that Python accepted").isGreaterThan(cases.size() / 5);
  }

  private Object number() {
    return switch (random.nextInt(9)) {
      case 0 -> random.nextInt(300) - 20;
      case 1 -> random.nextLong();
      case 2 -> new BigInteger(90, random).negate();
      case 3 ->
          pick(
              random,
              List.of(
                  0,
                  0.0,
                  -0.0,
                  0.5,
                  2.5,
                  1e16,
                  1e15,
                  1e-4,
                  1e-5,
                  Double.valueOf("2e23"),
                  Double.MIN_VALUE,
                  999999.5));
      case 4 -> Math.scalb(1.0, random.nextInt(2000) - 1000);
      case 5 -> Double.longBitsToDouble(random.nextLong() & ~(1L << 52));
      case 6 -> random.nextInt(100_000) / 100.0;
      default -> random.nextGaussian() * Math.pow(10, random.nextInt(24) - 8);
    };
  }

  private String text() {
    return pick(
        random,
        "",
        "a",
        "ada",
        "it's",
        "\"q\" 'r'",
        "naïve",
        "日本語",
        "😀x",
        "a\nb",
        "\u001b[0m",
        "\\",
        "50%",
        "\u00a0\u200b\u007f");
  }

  private Object value() {
    return switch (random.nextInt(8)) {
      case 0, 1 -> text();
      case 2 -> List.of(text(), number(), List.of());
      case 3 -> Map.of(text(), List.of(number()));
      default -> number();
    };
  }

  private String percentSpec() {
    return pick(random, "", "", "", "-", "0", "+", " ", "#", "-0", "+0", "#0", " -", "+ ")
        + pick(random, "", "", "1", "5", "12")
        + pick(random, "", "", "", ".", ".0", ".2", ".5", ".17")
        + pick(
            random, "s", "s", "s", "r", "a", "d", "d", "i", "x", "X", "o", "f", "F", "e", "E", "g",
            "G", "ld", "c");
  }

  private String braceSpec() {
    return pick(random, "", "", "", "!r", "!s", "!a")
        + ":"
        + pick(random, "", "", "", "<", ">", "^", "=", "*^", "é>", "0=", "0<")
        + pick(random, "", "", "", "", "+", " ", "-")
        + pick(random, "", "", "", "", "#", "0", "#0")
        + pick(random, "", "4", "9", "16")
        + pick(random, "", "", "", "", ",", "_")
        + pick(random, "", "", ".0", ".3", ".12")
        + pick(random, "", "", "", "", "s", "d", "x", "X", "b", "o", "f", "e", "g", "G", "%", "n");
  }

  @Test
  void messageTemplates() {
    List<List<Object>> cases = new ArrayList<>();
    for (int i = 0; i < 20_000; i++) {
      List<Object> args = new ArrayList<>();
      Map<String, Object> mapping = new LinkedHashMap<>();
      boolean keyed = random.nextInt(6) == 0;
      StringBuilder template = new StringBuilder(pick(random, "", "x ", "100%% "));
      for (int hole = random.nextInt(3); hole > 0; hole--) {
        if (keyed) {
          template.append("%(k").append(hole).append(')').append(percentSpec());
          mapping.put("k" + hole, value());
        } else if (random.nextInt(12) == 0) {
          template.append("%*.*").append(pick(random, "s", "f"));
          args.addAll(List.of(random.nextInt(20) - 10, random.nextInt(5), number()));
        } else {
          template.append('%').append(percentSpec());
          args.add(value());
        }
        template.append(pick(random, "", "|", " é "));
      }
      cases.add(List.of(template.toString(), keyed ? List.of(mapping) : args));
    }
    compare(
        """
        import logging
        def answer(case):
            return logging.LogRecord('n', 20, '', 0, case[0], tuple(case[1]), None).getMessage()
        """,
        cases,
        c -> LogRecord.fromMap(Map.of("msg", c.get(0), "args", c.get(1))).message());
  }

  private Map<String, Object> attributes() {
    Map<String, Object> record = new LinkedHashMap<>();
    int millis = random.nextInt(1000);
    record.put("name", pick(random, "root", "a.b", "shop.größe"));
    record.put("msg", pick(random, "got %s", "%r\n"));
    record.put("args", List.of(text()));
    record.put("levelno", 25);
    record.put("levelname", pick(random, "INFO", "NOTICE"));
    record.put("pathname", "/srv/app/cart.py");
    record.put("filename", "cart.py");
    record.put("module", "cart");
    record.put("lineno", random.nextInt(2000));
    record.put("funcName", "add");
    record.put("created", 1_700_000_000 + random.nextInt(1_000_000) + millis / 1000.0 + 0.0004);
    record.put("msecs", (double) millis);
    record.put("relativeCreated", random.nextDouble() * 1e5);
    record.put("thread", 140_000_000_000_000L + random.nextInt(1000));
    record.put("threadName", "MainThread");
    record.put("process", random.nextInt(70_000));
    record.put("processName", "Worker-2");
    record.put("extra", value());
    record.put("number", number());
    if (random.nextInt(4) == 0) {
      record.put("exc_text", pick(random, "Traceback:\n  File x\nValueError: no", "Oops\n"));
    }
    if (random.nextInt(6) == 0) {
      record.put("stack_info", "Stack (most recent call last):\n  File y");
    }
    return record;
  }

  private String format(String style) {
    StringBuilder format = new StringBuilder();
    for (int field = random.nextInt(3); field >= 0; field--) {
      String name =
          pick(
              random,
              "name",
              "levelno",
              "levelname",
              "pathname",
              "filename",
              "module",
              "lineno",
              "funcName",
              "created",
              "asctime",
              "msecs",
              "relativeCreated",
              "thread",
              "threadName",
              "process",
              "processName",
              "message",
              "message",
              "msg",
              "args",
              "extra",
              "number",
              "number",
              "number",
              "fallback");
      format.append(pick(random, "", " ", " - ", "é[", style + style, "\t"));
      format.append(
          switch (style) {
            case "%" -> "%(" + name + ")" + (random.nextBoolean() ? "s" : percentSpec());
            case "{" -> "{" + name + pick(random, "", ":>{width}", braceSpec(), braceSpec()) + "}";
            default -> random.nextBoolean() ? "${" + name + "}" : "$" + name + " ";
          });
    }
    return format.toString();
  }

  @Test
  @SuppressWarnings("unchecked")
  void formatsOfAllStyles() {
    List<List<Object>> cases = new ArrayList<>();
    for (int i = 0; i < 30_000; i++) {
      String style = pick(random, "%", "%", "{", "{", "{", "$");
      cases.add(List.of(format(style), style, attributes()));
    }
    compare(
        """
        import logging, time
        logging.Formatter.converter = time.gmtime
        def answer(case):
            case[2]['args'] = tuple(case[2]['args'])
            formatter = logging.Formatter(case[0], style=case[1], validate=False,
                                          defaults={'fallback': 'none', 'width': 11})
            return formatter.format(logging.makeLogRecord(case[2]))
        """,
        cases,
        c ->
            TextFormatter.builder((String) c.get(0))
                .style(STYLES.get(c.get(1)))
                .defaults(Map.of("fallback", "none", "width", 11))
                .zone(ZoneId.of("UTC"))
                .controls(Controls.RAW)
                .build()
                .format(LogRecord.fromMap((Map<String, Object>) c.get(2))));
  }

  @Test
  void dateFormatsInSeveralZones() {
    List<List<Object>> cases = new ArrayList<>();
    String letters = "aAbBcCdDeFgGhHIjklmMnpPrRStTuUVwWxXyYzZ%fsq";
    for (int i = 0; i < 6_000; i++) {
      StringBuilder datefmt = new StringBuilder();
      for (int part = random.nextInt(4); part >= 0; part--) {
        char letter = letters.charAt(random.nextInt(letters.length()));
        // What flags do to these few differs between versions of Python and of the C library.
        String flags =
            "zsfq%CYGF".indexOf(letter) >= 0
                ? ""
                : pick(random, "", "", "", "-", "_", "0", "^", "#", "6", "_5");
        datefmt
            .append('%')
            .append(flags)
            .append(letter)
            .append(pick(random, "", " ", ":", "T", "年"));
      }
      String zone =
          pick(
              random,
              "UTC",
              "Europe/Berlin",
              "America/St_Johns",
              "Asia/Kolkata",
              "America/New_York");
      cases.add(List.of(datefmt.toString(), zone, 1_200_000_000L + random.nextInt(500_000_000)));
    }
    compare(
        """
        import logging, os, time
        def answer(case):
            os.environ['TZ'] = case[1]
            time.tzset()
            record = logging.makeLogRecord({'created': case[2]})
            return logging.Formatter('%(asctime)s', case[0]).format(record)
        """,
        cases,
        c ->
            TextFormatter.builder("%(asctime)s")
                .datefmt((String) c.get(0))
                .zone(ZoneId.of((String) c.get(1)))
                .build()
                .format(
                    LogRecord.builder("", Level.INFO)
                        .created(Instant.ofEpochSecond((Long) c.get(2)))
                        .build()));
  }

  @Test
  void validationRefusesWhatPythonRefusesAndLoadsWhatPythonCanUse() {
    List<List<String>> cases = new ArrayList<>();
    for (int i = 0; i < 30_000; i++) {
      StringBuilder format = new StringBuilder();
      for (int part = random.nextInt(5); part >= 0; part--) {
        format.append(
            pick(
                random,
                "%(name)s",
                "%",
                "%(",
                ")",
                "s",
                "{",
                "}",
                "{name",
                "{name}",
                "name",
                ":",
                "!r",
                "!",
                ">5",
                "$",
                "${",
                "$name",
                " "));
      }
      cases.add(List.of(format.toString(), pick(random, "%", "{", "$")));
    }
    compare(
        """
        import logging
        def answer(case):
            try:
                formatter = logging.Formatter(case[0], style=case[1])
            except ValueError:
                return 'invalid'
            formatter.format(logging.makeLogRecord({'name': 'n'}))
            if '%%(' in case[0] or '$$' in case[0] or '%s' in case[0]:
                raise ValueError('Python takes an escaped sign for a field')
            return 'valid'
        """,
        cases,
        c -> {
          TextFormatter.Builder builder =
              TextFormatter.builder(c.get(0)).style(STYLES.get(c.get(1)));
          assertThat(builder.validate(false).build().format(LogRecord.fromMap(Map.of())))
              .isNotNull();
          try {
            builder.validate(true).build();
            return "valid";
          } catch (IllegalArgumentException e) {
            return "invalid";
          }
        });
  }
}
