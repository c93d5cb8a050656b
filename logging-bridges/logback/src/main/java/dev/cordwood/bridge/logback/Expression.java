package dev.cordwood.bridge.logback;

import dev.cordwood.config.format.RefusalException;
import java.util.ArrayList;
import java.util.List;

/**
 * A small Java expression, as conditions and evaluators are written. It is parsed and never
 * compiled, so it can do only what {@link Conditions} and {@link Evaluators} know.
 *
 * @param text the operator, the string's content, the name, or the name of the method
 * @param operands of a call, what it is called on (the empty name if nothing) and its arguments
 */
record Expression(Kind kind, String text, List<Expression> operands) {
  enum Kind {
    OPERATOR,
    STRING,
    NAME,
    CALL
  }

  /**
   * @throws RefusalException if the text is no such expression
   */
  static Expression parse(String text, int line) {
    Parser parser = new Parser(text, line);
    parser.takes("return ");
    Expression expression = parser.joined("||", 0);
    parser.takes(";");
    if (!parser.isAtEnd()) {
      throw parser.unexpected();
    }
    return expression;
  }

  Expression operand(int index) {
    return operands.get(index);
  }

  boolean isName(String name) {
    return kind == Kind.NAME && text.equals(name);
  }

  private static final class Parser {
    private static final int DEEPEST = 32;

    private final String source;
    private final int line;
    private int at;

    Parser(String source, int line) {
      this.source = source;
      this.line = line;
    }

    Expression joined(String operator, int depth) {
      List<Expression> operands = new ArrayList<>();
      do {
        operands.add(operator.equals("||") ? joined("&&", depth) : comparison(depth));
      } while (takes(operator));
      return operands.size() == 1
          ? operands.get(0)
          : new Expression(Kind.OPERATOR, operator, operands);
    }

    private Expression comparison(int depth) {
      Expression left = unary(depth);
      for (String operator : List.of("==", "!=", ">=", "<=", ">", "<", "instanceof ")) {
        if (takes(operator)) {
          return new Expression(Kind.OPERATOR, operator.strip(), List.of(left, unary(depth)));
        }
      }
      return left;
    }

    private Expression unary(int depth) {
      checkDepth(depth);
      if (takes("!")) {
        return new Expression(Kind.OPERATOR, "!", List.of(unary(depth + 1)));
      }
      Expression value = primary(depth);
      for (int calls = 1; takes("."); calls++) {
        checkDepth(depth + calls);
        String name = word();
        if (takes("(")) {
          value = call(value, name, depth + calls);
        } else if (value.kind == Kind.NAME) {
          value = name(value.text + "." + name);
        } else {
          throw unexpected();
        }
      }
      return value;
    }

    private Expression primary(int depth) {
      if (takes("(")) {
        Expression inner = joined("||", depth + 1);
        expect(")");
        return inner;
      } else if (takes("\"")) {
        return new Expression(Kind.STRING, restOfString(), List.of());
      }
      String name = word();
      return takes("(") ? call(name(""), name, depth) : name(name);
    }

    private static Expression name(String name) {
      return new Expression(Kind.NAME, name, List.of());
    }

    private Expression call(Expression target, String method, int depth) {
      List<Expression> operands = new ArrayList<>(List.of(target));
      if (!takes(")")) {
        do {
          operands.add(joined("||", depth + 1));
        } while (takes(","));
        expect(")");
      }
      return new Expression(Kind.CALL, method, operands);
    }

    private String restOfString() {
      StringBuilder content = new StringBuilder();
      for (; at < source.length() && source.charAt(at) != '"'; at++) {
        char c = source.charAt(at);
        if (c == '\\') {
          int known = ++at < source.length() ? "nrt\"'\\".indexOf(source.charAt(at)) : -1;
          if (known < 0) {
            throw unexpected();
          }
          c = "\n\r\t\"'\\".charAt(known);
        }
        content.append(c);
      }
      expect("\"");
      return content.toString();
    }

    private String word() {
      skipSpace();
      int start = at;
      while (at < source.length() && Character.isJavaIdentifierPart(source.charAt(at))) {
        at++;
      }
      if (at == start) {
        throw unexpected();
      }
      return source.substring(start, at);
    }

    boolean takes(String token) {
      skipSpace();
      boolean there = source.startsWith(token, at);
      at += there ? token.length() : 0;
      return there;
    }

    private void expect(String token) {
      if (!takes(token)) {
        throw unexpected();
      }
    }

    boolean isAtEnd() {
      skipSpace();
      return at == source.length();
    }

    private void skipSpace() {
      while (at < source.length() && Character.isWhitespace(source.charAt(at))) {
        at++;
      }
    }

    private void checkDepth(int depth) {
      if (depth > DEEPEST) {
        throw new RefusalException(
            line, "the expression nests deeper than the limit of " + DEEPEST + " levels");
      }
    }

    RefusalException unexpected() {
      return new RefusalException(
          line,
          (at >= source.length()
                  ? "the expression ends too soon"
                  : "the expression cannot be read at character " + (at + 1))
              + "; it may have calls, strings in double quotes, !, && and ||, but no Java code is run");
    }
  }
}
