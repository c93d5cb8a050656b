package dev.cordwood.bridge.logback;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.cordwood.config.format.ConfigNode;
import dev.cordwood.config.format.RefusalException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A Jazzer target. Any text is expanded or refused, and the template that a converted file gets has
 * the same value by Cordwood's own rules.
 */
public final class VariablesFuzzer {
  static final Map<String, String> OUTSIDE =
      Map.of("a", "A", "b", "${a}!", "e", "", "n", "a", "s", "${s}");

  private VariablesFuzzer() {}

  /** Each line but the last defines one of the variables a, b and c. */
  public static void fuzzerTestOneInput(byte[] content) {
    try {
      check(new String(content, ISO_8859_1).split("\n", -1));
    } catch (RefusalException refusal) {
      if (!refusal.reason().contains("limit")) {
        throw refusal;
      }
    }
  }

  static String check(String... lines) {
    Variables variables = new Variables(Configs.input("", OUTSIDE));
    for (int i = 0; i < lines.length - 1; i++) {
      variables.defineExpanded("abc".substring(i % 3, i % 3 + 1), lines[i], null, 1);
    }
    Value value = variables.expand(lines[lines.length - 1], 1);
    if (value.template() != null) {
      Map<String, ConfigNode> definitions = new HashMap<>();
      variables
          .usedDefinitions()
          .forEach(
              (name, node) ->
                  definitions.put(
                      name,
                      node.textWithVariables() == null
                          ? node
                          : ConfigNode.of(node.textWithVariables(), 1)));
      var own = new dev.cordwood.config.internal.source.Variables(OUTSIDE, null);
      own.define(definitions);
      String converted = own.substitute(value.template(), 1);
      if (!converted.equals(value.text())) {
        throw new AssertionError(List.of(lines) + " is " + value + ", but converted " + converted);
      }
    }
    return value.text();
  }
}
