package dev.cordwood;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cordwood.internal.text.JsonText;
import dev.cordwood.internal.text.Utf8Buffer;
import dev.cordwood.testing.Command;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;

/** Asks CPython what it makes of each of many cases. */
final class Oracle {
  private static final String DRIVER =
      """
      import json, sys
      for line in sys.stdin.buffer:
          try:
              print('=' + answer(json.loads(line)).encode().hex())
          except (ValueError, TypeError, LookupError, OverflowError):
              print('refused')
      """;

  private Oracle() {}

  /** Runs the source's {@code answer(case)} on each case. Null means that Python raised. */
  static List<String> ask(String source, List<?> cases) {
    Utf8Buffer input = new Utf8Buffer();
    for (Object oneCase : cases) {
      JsonText.value(input, oneCase);
      input.append("\n");
    }
    List<String> answers = new ArrayList<>();
    for (String line :
        Command.python(source + DRIVER).input(input.toString()).run().output().lines().toList()) {
      answers.add(
          line.startsWith("=")
              ? new String(HexFormat.of().parseHex(line.substring(1)), UTF_8)
              : null);
    }
    if (answers.size() != cases.size()) {
      throw new AssertionError(answers.size() + " answers to " + cases.size() + " cases");
    }
    return answers;
  }

  static String pick(Random random, String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  static <T> T pick(Random random, List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
