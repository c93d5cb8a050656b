package dev.cordwood.testing;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Puts a split syslog message together again, by the rule that the manual gives. */
public final class SyslogParts {
  private static final Pattern MARK = Pattern.compile("\\[(\\d+)/(\\d+)#(\\p{XDigit}{8})](>?) ?");

  private SyslogParts() {}

  /** Joins what follows each part's mark, having checked that all parts are there, in order. */
  public static String join(List<String> parts) {
    StringBuilder whole = new StringBuilder();
    String id = null;
    for (int i = 0; i < parts.size(); i++) {
      Matcher mark = MARK.matcher(parts.get(i));
      if (!mark.find()) {
        throw new AssertionError("part " + (i + 1) + " has no mark: " + parts.get(i));
      }
      id = id == null ? mark.group(3) : id;
      String expected = "[" + (i + 1) + "/" + parts.size() + "#" + id + "]";
      if (!mark.group().startsWith(expected)) {
        throw new AssertionError("expected " + expected + " but found " + mark.group());
      }
      whole.append(mark.group(4).isEmpty() ? "" : "\n").append(parts.get(i).substring(mark.end()));
    }
    return whole.toString();
  }
}
