package dev.cordwood.bridge.logback;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ch.qos.logback.core.ContextBase;
import ch.qos.logback.core.boolex.ExpressionPropertyCondition;
import dev.cordwood.config.format.RefusalException;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConditionsTest {
  private final Random random = new Random(15);

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private String condition(int depth) {
    String name = pick("\"a\"", "\"e\"", "\"unset\"");
    return switch (random.nextInt(depth < 4 ? 7 : 2)) {
      case 0 -> pick("isDefined(", "isNull(") + name + ")";
      case 1 ->
          pick("propertyEquals(", "propertyContains(")
              + name
              + ", "
              + pick("\"Apple\"", "\"pp\"", "\"x\"")
              + ")";
      case 2 -> "!(" + condition(depth + 1) + ")";
      case 3 -> "( " + condition(depth + 1) + " )";
      case 4 -> "!" + condition(4);
      default -> condition(depth + 1) + pick(" && ", " || ") + condition(depth + 1);
    };
  }

  @Test
  void generatedConditionsAreDecidedAsLogbackDecidesThem() {
    ContextBase context = new ContextBase();
    context.putProperty("a", "Apple");
    context.putProperty("e", "");
    for (int i = 0; i < 2000; i++) {
      String expression = condition(0);
      ExpressionPropertyCondition oracle = new ExpressionPropertyCondition();
      oracle.setContext(context);
      oracle.setLocalPropertyContainer(context);
      oracle.setExpression(expression);
      oracle.start();

      assertThat(ConditionsFuzzer.holds(expression)).as(expression).isEqualTo(oracle.evaluate());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "property(\"a\").contains(\"pp\") # true",
        "p(\"a\").equals(\"apple\") # false",
        "p(\"a\").toLowerCase().trim().equals(\"apple\") # true",
        "\"APPLE\".equalsIgnoreCase(p(\"a\")) # true",
        "p(\"unset\").isEmpty() == false # false",
        "Boolean.parseBoolean(p(\"a\")) || p(\"a\").matches(\"A\\\\w+\") # true",
      })
  void olderFormWithJavasStringMethodsIsDecided(String expression, boolean wanted) {
    assertThat(ConditionsFuzzer.holds(expression)).isEqualTo(wanted);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "true || System.exit(\"1\")",
        "p(\"a\") == \"Apple\"",
        "p(\"a\").getClass()",
        "p(\"a\")",
        ""
      })
  void anythingElseIsRefused(String expression) {
    assertThatThrownBy(() -> ConditionsFuzzer.holds(expression))
        .isInstanceOf(RefusalException.class);
  }

  @Test
  void deepNestingIsRefused() {
    for (String deep :
        List.of("(".repeat(50_000), "!".repeat(50_000), "\"\"" + ".trim()".repeat(5000))) {
      assertThatThrownBy(() -> ConditionsFuzzer.holds(deep)).hasMessageContaining("limit of 32");
    }
  }

  @Test
  void anyTextIsReadOrRefused() {
    for (int i = 0; i < 2000; i++) {
      StringBuilder text = new StringBuilder();
      for (int length = random.nextInt(8); length > 0; length--) {
        text.append(
            pick(
                "p(",
                "\"a\"",
                ")",
                "(",
                ".equals(",
                "message",
                "level",
                " >= ",
                " != ",
                "null",
                "!",
                "&&",
                "\"",
                "\\",
                ",",
                "."));
      }
      ConditionsFuzzer.fuzzerTestOneInput(text.toString().getBytes(UTF_8));
    }
  }
}
