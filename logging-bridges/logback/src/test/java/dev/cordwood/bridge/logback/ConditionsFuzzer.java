package dev.cordwood.bridge.logback;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.cordwood.config.format.RefusalException;
import java.util.Map;

/**
 * A Jazzer target: any text, as a condition and as an evaluator's expression, is read or refused.
 */
public final class ConditionsFuzzer {
  private ConditionsFuzzer() {}

  public static void fuzzerTestOneInput(byte[] content) {
    String text = new String(content, ISO_8859_1);
    try {
      holds(text);
    } catch (RefusalException refusal) {
      if (refusal.line() != 1) {
        throw new AssertionError("a refusal without its line", refusal);
      }
    }
    String escaped = text.replace("&", "&amp;").replace("<", "&lt;");
    try {
      Configs.tree(
          Configs.file(
                  "a",
                  "<filter class='~core.filter.EvaluatorFilter'><onMatch>DENY</onMatch><evaluator><expression>"
                      + escaped
                      + "</expression></evaluator></filter>")
              + Configs.root("a"));
    } catch (RefusalException refusal) {
      if (refusal.line() < 1) {
        throw new AssertionError("a refusal without its line", refusal);
      }
    }
  }

  static boolean holds(String expression) {
    return new Conditions(new Variables(Configs.input("", Map.of("a", "Apple", "e", ""))), 1)
        .holds(expression);
  }
}
