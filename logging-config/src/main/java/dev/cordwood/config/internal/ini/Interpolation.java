package dev.cordwood.config.internal.ini;

import dev.cordwood.config.format.RefusalException;
import dev.cordwood.config.internal.source.Limits;
import dev.cordwood.config.internal.source.Problems;
import dev.cordwood.config.internal.source.Spelling;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Replaces {@code %(name)s} and {@code %%} in a value, when that value is asked for. */
final class Interpolation {
  /** As in configparser. */
  private static final int MAX_DEPTH = 10;

  private final IniFile file;
  private final Map<String, String> given = new HashMap<>();
  private final Limits limits;

  /** The file's own keys come first, then the given ones, then system properties. */
  Interpolation(IniFile file, Map<String, String> given, Limits limits) {
    this.file = file;
    this.limits = limits;
    for (Map.Entry<String, String> entry : given.entrySet()) {
      this.given.put(entry.getKey().toLowerCase(Locale.ROOT), entry.getValue());
    }
  }

  /** With {@code showsWords}, a message may quote the text, which is known to hold no secret. */
  PlacedText value(IniFile.Section section, IniFile.Entry entry, boolean showsWords) {
    PlacedText result = new PlacedText("", entry.line);
    expand(section, entry, 1, showsWords, result);
    limits.spend(1, result.length(), entry.line);
    return result;
  }

  private void expand(
      IniFile.Section section, IniFile.Entry entry, int depth, boolean showsWords, PlacedText out) {
    String raw = entry.raw();
    limits.spend(1, raw.length(), entry.line);
    int done = 0;
    for (int sign = raw.indexOf('%'); sign >= 0; sign = raw.indexOf('%', done)) {
      int line = entry.value.lineAt(sign);
      if (depth > MAX_DEPTH) {
        throw new RefusalException(
            line, "%(" + entry.key + ")s refers to itself, or goes more than 10 keys deep");
      }
      out.append(entry.value, done, sign);
      if (raw.startsWith("%%", sign)) {
        out.append("%", line, false);
        done = sign + 2;
        continue;
      }
      int close = raw.startsWith("%(", sign) ? raw.indexOf(')', sign) : -1;
      if (close <= sign + 2 || !raw.startsWith(")s", close)) {
        boolean shown = showsWords && !Spelling.suggestsSecret(entry.key);
        String word = raw.substring(sign, Math.min(raw.length(), Math.max(sign, close) + 2));
        throw new RefusalException(
            line,
            "a % must start %(name)s"
                + (shown ? ", but found " + Problems.quote(word) : "")
                + "; write %% for a percent sign");
      }
      String name = raw.substring(sign + 2, close);
      IniFile.Entry other = section.get(name.toLowerCase(Locale.ROOT));
      if (other != null) {
        expand(section, other, depth + 1, showsWords, out);
      } else {
        String value = fromOutside(section, name, line);
        out.append(value, line, isMeantVerbatim(value));
      }
      Limits.checkText(out.length(), line);
      done = close + 2;
    }
    Limits.checkText((long) out.length() + raw.length() - done, entry.line);
    out.append(entry.value, done, raw.length());
  }

  /** A backslash from outside the file starts one of Python's escapes, unless it is in a path. */
  private static boolean isMeantVerbatim(String value) {
    return value.indexOf('\\') < 0
        || value.startsWith("/")
        || (value.startsWith(":\\", 1) && !value.startsWith("\\", 3));
  }

  private String fromOutside(IniFile.Section section, String name, int line) {
    String value = given.get(name.toLowerCase(Locale.ROOT));
    value = value != null ? value : System.getProperty(name);
    if (value != null) {
      return value;
    }
    Set<String> known = new HashSet<>(given.keySet());
    known.addAll(file.defaults.own.keySet());
    known.addAll(section.own.keySet());
    String nearest = Spelling.nearest(name, known);
    throw new RefusalException(
        line,
        "%("
            + name
            + ")s has no value"
            + (nearest != null
                ? Spelling.didYouMean(nearest)
                : "; define it under [DEFAULT], or pass -D" + name + "=VALUE"));
  }
}
