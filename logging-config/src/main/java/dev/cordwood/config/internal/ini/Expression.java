package dev.cordwood.config.internal.ini;

import static dev.cordwood.config.internal.source.Problems.quote;

import dev.cordwood.config.format.ConfigNode;
import dev.cordwood.config.format.RefusalException;
import dev.cordwood.config.internal.source.Limits;
import dev.cordwood.config.internal.source.PythonConstants;
import dev.cordwood.config.internal.source.Spelling;
import dev.cordwood.config.internal.source.Variables;
import dev.cordwood.internal.text.Tuple;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads {@code args=} and {@code kwargs=}, which Python evaluates as code. Here they have a closed
 * grammar, in which a name is only ever looked up in a fixed table:
 *
 * <pre>
 * whole   = choice {"," choice} [","]
 * choice  = shift {"or" shift}
 * shift   = sum {"&lt;&lt;" sum}
 * sum     = product {("+" | "-") product}
 * product = unary {("*" | "/" | "//" | "%") unary}
 * unary   = ("+" | "-") unary | atom ["**" unary]
 * atom    = number | string {string} | ${VARIABLE} | tuple | list | dict
 *         | name | name "(" arguments ")" | "os.environ" "[" choice "]"
 * </pre>
 */
final class Expression {
  private final Scanner in;
  private final @Nullable Variables variables;
  private final Limits limits;
  private final Operators operators;
  private final Functions functions;
  private int depth;

  /** True after an {@code or} whose answer is known: the rest is parsed, but cannot fail. */
  private boolean skipping;

  /** For each tuple, list and dict: the lines on which its values start. */
  private final IdentityHashMap<Object, List<Integer>> itemLines = new IdentityHashMap<>();

  /** Without variables, each is left in the text, in the syntax of the other formats. */
  private Expression(Scanner in, @Nullable Variables variables, Limits limits) {
    this.in = in;
    this.variables = variables;
    this.limits = limits;
    this.operators = new Operators(in, limits);
    this.functions = new Functions(in, variables);
  }

  /** With {@code showsWords}, a message may quote the text, which is known to hold no secret. */
  static ConfigNode read(
      PlacedText text, boolean showsWords, @Nullable Variables variables, Limits limits) {
    int line = text.lineOfWordAt(0);
    Limits.checkText(text.length(), line);
    Expression parser = new Expression(new Scanner(text, showsWords), variables, limits);
    Object value = parser.choice();
    if (parser.in.take(",")) {
      value = parser.restOfTuple(value, line, null);
    }
    if (!parser.in.atEnd()) {
      throw parser.in.unexpected("a comma or the end");
    }
    return parser.node(value, line);
  }

  private ConfigNode node(@Nullable Object value, int line) {
    Iterator<Integer> lines = itemLines.getOrDefault(value, List.of()).iterator();
    if (value instanceof List<?> items) {
      List<ConfigNode> list = new ArrayList<>();
      for (Object item : items) {
        list.add(node(item, lines.hasNext() ? lines.next() : line));
      }
      return ConfigNode.of(list, line);
    } else if (value instanceof Map<?, ?> entries) {
      Map<String, ConfigNode> map = new LinkedHashMap<>();
      for (Map.Entry<?, ?> entry : entries.entrySet()) {
        map.put(
            String.valueOf(entry.getKey()),
            node(entry.getValue(), lines.hasNext() ? lines.next() : line));
      }
      return ConfigNode.of(map, line);
    }
    return ConfigNode.literal(
        value instanceof Functions.OpenNumber open ? open.text() : value, line);
  }

  private @Nullable Object choice() {
    Object value = shift();
    while (in.take("or")) {
      if (variables == null && value instanceof String open && open.endsWith(":-}")) {
        value = Functions.withDefault(open, shift());
        continue;
      }
      boolean wasSkipping = skipping;
      skipping |= Operators.isTrue(value);
      Object other = shift();
      value = skipping ? value : other;
      skipping = wasSkipping;
    }
    return value;
  }

  private @Nullable Object shift() {
    Object value = sum();
    while (in.take("<<")) {
      value = apply("<<", value, sum());
    }
    return value;
  }

  private @Nullable Object sum() {
    Object value = product();
    for (String sign = firstOf("+", "-"); sign != null; sign = firstOf("+", "-")) {
      value = apply(sign, value, product());
    }
    return value;
  }

  private @Nullable Object product() {
    Object value = unary();
    for (String sign; (sign = firstOf("*", "//", "/", "%")) != null; ) {
      value = apply(sign, value, unary());
    }
    return value;
  }

  private @Nullable Object apply(String sign, @Nullable Object left, @Nullable Object right) {
    try {
      return skipping ? null : operators.apply(sign, left, right);
    } catch (RefusalException refusal) {
      if (variables == null) {
        return null; // Arithmetic on a variable cannot be left open, so its result is kept.
      }
      throw refusal;
    }
  }

  private String substitute(String text) {
    return skipping || variables == null ? text : variables.substitute(text, in.line());
  }

  private @Nullable String firstOf(String... symbols) {
    for (String symbol : symbols) {
      if (in.take(symbol)) {
        return symbol;
      }
    }
    return null;
  }

  private @Nullable Object unary() {
    Limits.checkDepth(depth++, in.line());
    String sign = firstOf("+", "-");
    Object value = sign != null ? unary() : atom();
    if (sign != null) {
      value = skipping ? null : operators.signed(sign, value);
    } else if (in.take("**")) {
      value = apply("**", value, unary());
    }
    depth--;
    limits.spend(1, value instanceof String text ? text.length() : 0, in.line());
    return value;
  }

  private @Nullable Object atom() {
    if (in.atNumber()) {
      return in.number();
    } else if (in.atString()) {
      StringBuilder text = new StringBuilder();
      while (in.atString()) {
        text.append(in.string());
      }
      return substitute(text.toString());
    } else if (in.take("(")) {
      return parenthesised();
    } else if (in.take("[")) {
      List<Integer> lines = new ArrayList<>();
      return placed(items(new ArrayList<>(), lines, "]"), lines);
    } else if (in.take("{")) {
      return dict();
    }
    String variable = in.variable();
    return variable != null ? substitute(variable) : named();
  }

  private @Nullable Object parenthesised() {
    if (in.take(")")) {
      return new Tuple(new Object[0]);
    }
    int line = in.nextLine();
    Object first = choice();
    if (in.take(",")) {
      return restOfTuple(first, line, ")");
    }
    close(")");
    return first;
  }

  private Tuple restOfTuple(@Nullable Object first, int line, @Nullable String closer) {
    List<@Nullable Object> items = new ArrayList<>();
    items.add(first);
    List<Integer> lines = new ArrayList<>(List.of(line));
    return placed(new Tuple(items(items, lines, closer).toArray()), lines);
  }

  private <T> T placed(T container, List<Integer> lines) {
    itemLines.put(container, lines);
    return container;
  }

  /** Reads items up to the closer, or to the end of the text if there is none. */
  private List<@Nullable Object> items(
      List<@Nullable Object> items, List<Integer> lines, @Nullable String closer) {
    while (!(closer == null ? in.atEnd() : in.take(closer))) {
      lines.add(in.nextLine());
      items.add(choice());
      if (!in.take(",")) {
        close(closer);
        break;
      }
    }
    return items;
  }

  private void close(@Nullable String closer) {
    if (closer != null && !in.take(closer)) {
      throw in.unexpected("a comma or '" + closer + "'");
    }
  }

  private Map<String, @Nullable Object> dict() {
    Map<String, @Nullable Object> map = new LinkedHashMap<>();
    List<Integer> lines = new ArrayList<>();
    while (!in.take("}")) {
      if (!(choice() instanceof String key)) {
        throw in.refuse("the keys of a dict must be strings");
      }
      in.expect(":");
      lines.add(in.nextLine());
      map.put(key, choice());
      if (!in.take(",")) {
        close("}");
        break;
      }
    }
    return placed(map, lines);
  }

  private @Nullable Object named() {
    StringBuilder dotted = new StringBuilder();
    do {
      String word = in.word();
      if (word == null) {
        throw in.unexpected(dotted.length() == 0 ? "a value" : "a name");
      }
      dotted.append(dotted.length() == 0 ? "" : ".").append(word);
    } while (in.take("."));
    String name = dotted.toString();
    if (in.take("(")) {
      return call(name);
    } else if (name.equals("os.environ") && in.take("[")) {
      Object key = choice();
      in.expect("]");
      return skipping ? null : functions.requiredVariable(key);
    }
    return switch (name) {
      case "None" -> null;
      case "True" -> true;
      case "False" -> false;
      default -> constant(name);
    };
  }

  private @Nullable Object call(String name) {
    functions.checkKnown(name);
    List<@Nullable Object> arguments = new ArrayList<>();
    Map<String, @Nullable Object> keywords = new LinkedHashMap<>();
    while (!in.take(")")) {
      String keyword = in.keyword();
      if (keyword != null) {
        keywords.put(keyword, choice());
      } else {
        arguments.add(choice());
      }
      if (!in.take(",")) {
        close(")");
        break;
      }
    }
    return skipping ? null : functions.call(name, arguments, keywords);
  }

  private Object constant(String name) {
    Object value = PythonConstants.get(name);
    if (value != null) {
      return value;
    }
    List<String> known = new ArrayList<>(PythonConstants.COMMON);
    known.addAll(List.of("None", "True", "False", "DEBUG", "INFO", "WARNING", "ERROR", "CRITICAL"));
    String nearest = Spelling.nearest(name, known);
    if (nearest != null) {
      throw in.refuse("unknown name " + quote(name) + Spelling.didYouMean(nearest));
    }
    // Anything else may be a password that lacks its quotes.
    boolean qualified = name.startsWith("handlers.") || name.startsWith("logging.");
    qualified |= name.startsWith("sys.") || name.startsWith("os.");
    throw in.refuse(
        (qualified || in.showsWords ? quote(name) : "a word without quotes")
            + " is not a constant of Python's logging; put text in quotes");
  }
}
