package dev.cordwood.config;

import dev.cordwood.config.internal.plan.Source;

/** A Jazzer target: any bytes as an INI file are either accepted or refused, a line a problem. */
public final class IniFuzzer {
  private IniFuzzer() {}

  public static void fuzzerTestOneInput(byte[] content) {
    check("fuzz.ini", content);
  }

  /** Only plans the config, so no handler is made and nothing is opened. */
  static boolean check(String name, byte[] content) {
    var plan = Source.of(name, content).plan();
    for (String line : plan.problems.lines(true, true)) {
      if (!line.startsWith(name + ":") || line.chars().anyMatch(Character::isISOControl)) {
        throw new AssertionError("not a one-line message: " + line);
      }
    }
    return plan.isValid();
  }
}
