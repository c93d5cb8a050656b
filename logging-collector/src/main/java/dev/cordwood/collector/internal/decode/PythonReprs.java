package dev.cordwood.collector.internal.decode;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Takes apart the {@code repr} of a record's arguments, one level deep. Strings and numbers get
 * their values back; anything else stays the text that Python made of it. Nothing is evaluated.
 */
final class PythonReprs {
  private static final Pattern INTEGER = Pattern.compile("-?\\d+L?");
  private static final Pattern FLOAT =
      Pattern.compile("-?(\\d{1,20}(\\.\\d{1,25})?(e[-+]\\d{1,3})?|inf|nan)");
  private static final Pattern TEXT_WRAPPER =
      Pattern.compile("(?:Decimal|UUID|PosixPath|PurePosixPath)\\('([^'\\\\]*)'\\)");

  /** Prints as it is, without the quotes that {@code %r} would give a string. */
  private record Verbatim(String text) {
    @Override
    public String toString() {
      return text;
    }
  }

  private PythonReprs() {}

  /** The arguments for a template, from the repr of a tuple or of a dict. */
  static List<Object> arguments(String repr, String template) throws BadInputException {
    if (repr.startsWith("{") && template.contains("%(")) {
      return List.of(mapping(repr));
    }
    if (repr.equals("()") || repr.isEmpty()) {
      return List.of();
    }
    List<String> items = items(repr, '(', ')');
    return items.isEmpty()
        ? List.of(new Verbatim(repr))
        : items.stream().map(PythonReprs::value).toList();
  }

  static Object value(String repr) {
    String text = string(repr);
    if (text != null) {
      return text;
    }
    if (INTEGER.matcher(repr).matches()) {
      return PythonLiterals.parseInteger(repr);
    }
    if (FLOAT.matcher(repr).matches() && !repr.equals("-nan")) {
      return PythonLiterals.parseFloat(repr);
    }
    Matcher wrapped = TEXT_WRAPPER.matcher(repr);
    if (!wrapped.matches()) {
      return new Verbatim(repr);
    }
    String inner = wrapped.group(1);
    return repr.startsWith("Decimal")
            && FLOAT.matcher(inner).matches()
            && inner.indexOf('.') > 0
            && inner.indexOf('e') < 0
        ? new BigDecimal(inner)
        : new Verbatim(inner);
  }

  /** What stands between the brackets, cut at the outermost commas; empty if they are missing. */
  static List<String> items(String repr, char open, char close) throws BadInputException {
    List<String> items = new ArrayList<>();
    int end = repr.length() - 1;
    if (end < 1 || repr.charAt(0) != open || repr.charAt(end) != close) {
      return items;
    }
    int from = 1;
    int depth = 0;
    int angles = 0;
    for (int i = 1; i < end; i++) {
      char c = repr.charAt(i);
      if (opensString(repr, i)) {
        int closing = PythonLiterals.closingQuote(repr, i);
        i = closing < 0 ? end : closing;
      } else if (c == '(' || c == '[' || c == '{') {
        depth++;
      } else if (c == ')' || c == ']' || c == '}') {
        depth = Math.max(0, depth - 1);
      } else if (c == '<' && Character.isJavaIdentifierStart(repr.charAt(i + 1))) {
        angles++;
      } else if (c == '>') {
        angles = Math.max(0, angles - 1);
      } else if (c == ',' && depth == 0 && angles == 0) {
        items.add(repr.substring(from, i).strip());
        from = i + 1;
      }
      if (items.size() > DataLimits.MAX_VALUES) {
        throw DataLimits.tooManyValues();
      }
    }
    if (from < end) {
      items.add(repr.substring(from, end).strip());
    }
    return items;
  }

  /** An apostrophe inside a word, as in {@code <User: O'Brien>}, opens nothing. */
  private static boolean opensString(String repr, int at) {
    char before = repr.charAt(at - 1);
    boolean prefixed = (before == 'b' || before == 'u') && !Character.isLetter(repr.charAt(at - 2));
    return PythonLiterals.isQuote(repr.charAt(at))
        && (prefixed || !Character.isLetterOrDigit(before));
  }

  private static Map<String, Object> mapping(String repr) throws BadInputException {
    Map<String, Object> mapping = new LinkedHashMap<>();
    for (String item : items(repr, '{', '}')) {
      int colon = item.indexOf(": ");
      String key = colon < 0 ? null : string(item.substring(0, colon));
      if (key != null) {
        mapping.put(key, value(item.substring(colon + 2)));
      }
    }
    return mapping;
  }

  private static @Nullable String string(String repr) {
    String literal = repr.startsWith("u") ? repr.substring(1) : repr;
    return PythonLiterals.isQuoted(literal) ? PythonLiterals.unquote(literal) : null;
  }
}
