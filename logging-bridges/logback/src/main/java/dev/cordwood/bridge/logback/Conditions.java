package dev.cordwood.bridge.logback;

import dev.cordwood.config.format.RefusalException;
import java.util.Locale;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/** Decides an {@code <if>} by tests of properties. */
final class Conditions {
  private static final String KNOWN =
      "; a condition may use isDefined, isNull, propertyEquals, propertyContains, and property or p"
          + " with equals, equalsIgnoreCase, contains, startsWith, endsWith, matches or isEmpty";

  private final Variables variables;
  private final int line;

  Conditions(Variables variables, int line) {
    this.variables = variables;
    this.line = line;
  }

  /** Decides a {@code <condition>} element. */
  boolean holds(Part condition) {
    return switch (condition.logbackClass("")) {
      case "ExpressionPropertyCondition" -> holds(condition.required("expression").text());
      case "IsPropertyDefinedCondition" -> property(condition.required("key").text()) != null;
      case "IsPropertyNullCondition" -> property(condition.required("key").text()) == null;
      case "PropertyEqualityCondition" ->
          condition.required("value").text().equals(property(condition.required("key").text()));
      default ->
          throw condition.unsupported("write the test with Logback's ExpressionPropertyCondition");
    };
  }

  boolean holds(String expression) {
    return truth(Expression.parse(expression, line));
  }

  private @Nullable String property(String name) {
    return variables.find(name, line);
  }

  private boolean truth(Expression expression) {
    if (evaluate(expression) instanceof Boolean truth) {
      return truth;
    }
    throw new RefusalException(
        line, "text stands where true or false is wanted; compare it with equals");
  }

  private String string(Expression expression) {
    if (evaluate(expression) instanceof String string) {
      return string;
    }
    throw new RefusalException(line, "true or false stands where text is wanted");
  }

  private Object evaluate(Expression expression) {
    return switch (expression.kind()) {
      case STRING -> expression.text();
      case OPERATOR -> operate(expression);
      case CALL -> call(expression);
      case NAME -> {
        if (!expression.isName("true") && !expression.isName("false")) {
          throw new RefusalException(
              line, "a word is neither true, false, a call nor in quotes" + KNOWN);
        }
        yield expression.isName("true");
      }
    };
  }

  /** Every operand is evaluated, so that a mistake shows whatever the properties are today. */
  private boolean operate(Expression expression) {
    int holding = 0;
    for (Expression operand : expression.operands()) {
      holding += truth(operand) ? 1 : 0;
    }
    return switch (expression.text()) {
      case "!" -> holding == 0;
      case "||" -> holding > 0;
      case "&&" -> holding == expression.operands().size();
      case "==" -> holding != 1;
      case "!=" -> holding == 1;
      default -> throw new RefusalException(line, expression.text() + " is not supported" + KNOWN);
    };
  }

  private Object call(Expression call) {
    int count = call.operands().size() - 1;
    String first = count > 0 ? string(call.operand(1)) : "";
    String signature = call.text() + "/" + count;
    if (call.operand(0).isName("")) {
      String value = property(first);
      String second = count > 1 ? string(call.operand(2)) : "";
      return switch (signature) {
        case "property/1", "p/1" -> value == null ? "" : value;
        case "isDefined/1" -> value != null;
        case "isNull/1" -> value == null;
        case "propertyEquals/2" -> second.equals(value);
        case "propertyContains/2" -> value != null && value.contains(second);
        default -> throw unknown(call);
      };
    } else if (call.operand(0).isName("Boolean")
        && (signature.equals("parseBoolean/1") || signature.equals("valueOf/1"))) {
      return Boolean.parseBoolean(first);
    } else if (call.operand(0).kind() == Expression.Kind.NAME) {
      throw unknown(call);
    }
    String target = string(call.operand(0));
    return switch (signature) {
      case "equals/1" -> target.equals(first);
      case "equalsIgnoreCase/1" -> target.equalsIgnoreCase(first);
      case "contains/1" -> target.contains(first);
      case "startsWith/1" -> target.startsWith(first);
      case "endsWith/1" -> target.endsWith(first);
      case "matches/1" -> matches(target, first);
      case "isEmpty/0" -> target.isEmpty();
      case "isBlank/0" -> target.isBlank();
      case "trim/0" -> target.trim();
      case "toLowerCase/0" -> target.toLowerCase(Locale.ROOT);
      case "toUpperCase/0" -> target.toUpperCase(Locale.ROOT);
      default -> throw unknown(call);
    };
  }

  private boolean matches(String text, String regex) {
    try {
      return text.matches(regex);
    } catch (PatternSyntaxException e) {
      throw new RefusalException(
          line, "the regular expression is malformed: " + e.getDescription());
    }
  }

  private RefusalException unknown(Expression call) {
    return new RefusalException(line, "this call of " + call.text() + " is not supported" + KNOWN);
  }
}
