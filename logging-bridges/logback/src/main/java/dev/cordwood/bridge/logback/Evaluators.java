package dev.cordwood.bridge.logback;

import dev.cordwood.config.format.RefusalException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Turns an evaluator into the conditions of a {@code match} filter. */
final class Evaluators {
  private static final List<String> LEVELS = List.of("TRACE", "DEBUG", "INFO", "WARN", "ERROR");

  private final Map<String, String> matchers = new HashMap<>();
  private final int line;

  private Evaluators(int line) {
    this.line = line;
  }

  static Entry match(Part evaluator) {
    Entry match = Entry.ofFilter("match", evaluator.line);
    evaluator.rawAttribute("name");
    evaluator.accept("name");
    return switch (evaluator.logbackClass("JaninoEventEvaluator")) {
      case "OnErrorEvaluator" -> match.put("level", "ERROR");
      case "OnMarkerEvaluator" -> {
        List<Value> markers = evaluator.values("marker");
        if (markers.isEmpty()) {
          throw new RefusalException(evaluator.line, "<evaluator> needs a <marker>");
        }
        yield match.put("marker", markers);
      }
      case "ExceptionMatchEvaluator" ->
          match.put("exception", List.of(evaluator.required("exceptionClass")));
      case "JaninoEventEvaluator" -> {
        Value expression = evaluator.required("expression");
        Evaluators reader = new Evaluators(expression.line());
        for (Part matcher : evaluator.children("matcher")) {
          String flags = matcher.flag("caseSensitive", true) ? "" : "(?i)";
          reader.matchers.put(
              matcher.required("name").text(), flags + matcher.required("regex").text());
        }
        yield reader.test(Expression.parse(expression.text(), expression.line()), match);
      }
      default ->
          throw evaluator.unsupported(
              "use OnMarkerEvaluator or an <expression>, or make the <filter> a dev.cordwood.Filter");
    };
  }

  private Entry test(Expression expression) {
    return test(expression, new Entry(line));
  }

  private Entry test(Expression expression, Entry match) {
    if (expression.kind() == Expression.Kind.CALL) {
      return call(expression, match);
    } else if (expression.kind() != Expression.Kind.OPERATOR) {
      throw unknown();
    }
    String operator = expression.text();
    Expression first = expression.operand(0);
    if (operator.equals("!")) {
      return match.put("not", test(first));
    } else if (operator.equals("&&") || operator.equals("||")) {
      List<Entry> tests = new ArrayList<>();
      for (Expression operand : expression.operands()) {
        tests.add(test(operand));
      }
      return match.put(operator.equals("&&") ? "all" : "any", tests);
    } else if (operator.equals("instanceof") && first.isName("throwable")) {
      return exception(expression.operand(1).text(), match);
    } else if (!expression.operand(1).isName("null")) {
      return level(expression, match);
    }
    return switch (operator) {
      case "!=" -> presence(first, match);
      case "==" -> match.put("not", presence(first, new Entry(line)));
      default -> throw unknown();
    };
  }

  private static Entry exception(String type, Entry match) {
    return match.put("exception", List.of(type.contains(".") ? type : "java.lang." + type));
  }

  private Entry presence(Expression subject, Entry match) {
    if (subject.isName("throwable") || subject.isName("throwableProxy")) {
      return match.put("exception", List.of("*"));
    } else if (subject.isName("marker")) {
      return match.put("field", "markers");
    } else if (subject.isName("mdc")
        || subject.isName("message")
        || subject.isName("formattedMessage")) {
      return match.put("level", 0); // These are never null.
    }
    return match.put("field", mdcKey(subject));
  }

  private Entry level(Expression comparison, Entry match) {
    String name = comparison.operand(1).text();
    if (!comparison.operand(0).isName("level") || !LEVELS.contains(name)) {
      throw unknown();
    }
    return switch (comparison.text()) {
      case "!=" -> match.put("not", new Entry(line).put("level", name).put("maxLevel", name));
      case ">=" -> match.put("level", name);
      case "<=" -> match.put("maxLevel", name);
      case "==" -> match.put("level", name).put("maxLevel", name);
      case ">" -> match.put("not", new Entry(line).put("maxLevel", name));
      case "<" -> match.put("not", new Entry(line).put("level", name));
      default -> throw unknown();
    };
  }

  private Entry call(Expression call, Entry match) {
    if (call.operands().size() != 2) {
      throw unknown();
    }
    Expression subject = call.operand(0);
    Expression argument = call.operand(1);
    String method = call.text();
    String named = subject.kind() == Expression.Kind.NAME ? matchers.get(subject.text()) : null;
    if (named != null && method.equals("matches")) {
      return text(argument, named, match);
    } else if (method.equals("isInstance")
        && argument.isName("throwable")
        && subject.text().endsWith(".class")) {
      return exception(subject.text().substring(0, subject.text().lastIndexOf('.')), match);
    } else if (method.startsWith("equals") && subject.kind() == Expression.Kind.STRING) {
      subject = call.operand(1);
      argument = call.operand(0);
    }
    if (argument.kind() != Expression.Kind.STRING) {
      throw unknown();
    } else if (method.equals("contains")
        && (subject.isName("marker") || subject.isName("markerList"))) {
      return match.put("marker", List.of(argument.text()));
    } else if (method.equals("containsKey") && subject.isName("mdc")) {
      return match.put("field", argument.text());
    }
    String quoted = Pattern.quote(argument.text());
    String regex =
        switch (method) {
          case "contains" -> quoted;
          case "startsWith" -> "\\A" + quoted;
          case "endsWith" -> quoted + "\\z";
          case "equals" -> "\\A" + quoted + "\\z";
          case "equalsIgnoreCase" -> "(?iu)\\A" + quoted + "\\z";
          case "matches" -> "\\A(?:" + argument.text() + ")\\z";
          default -> throw unknown();
        };
    return text(subject, regex, match);
  }

  /** A test that a regular expression is found in a text of the record. */
  private Entry text(Expression subject, String regex, Entry match) {
    boolean ofEvent = subject.operands().size() == 1 && subject.operand(0).isName("event");
    return switch (subject.kind() == Expression.Kind.NAME || ofEvent ? subject.text() : "") {
      case "message", "getMessage" -> match.put("templatePattern", regex);
      case "formattedMessage", "getFormattedMessage" -> match.put("messagePattern", regex);
      case "logger", "getLoggerName" -> match.put("field", "name").put("valuePattern", regex);
      case "getThreadName" -> match.put("field", "threadName").put("valuePattern", regex);
      default -> match.put("field", mdcKey(subject)).put("valuePattern", regex);
    };
  }

  private String mdcKey(Expression get) {
    if (get.kind() != Expression.Kind.CALL
        || !get.text().equals("get")
        || get.operands().size() != 2
        || !get.operand(0).isName("mdc")
        || get.operand(1).kind() != Expression.Kind.STRING) {
      throw unknown();
    }
    return get.operand(1).text();
  }

  private RefusalException unknown() {
    return new RefusalException(
        line,
        "the expression is not supported; it may compare level, and test message, formattedMessage,"
            + " logger, mdc.get, marker and throwable, as in message.contains(\"text\")");
  }
}
