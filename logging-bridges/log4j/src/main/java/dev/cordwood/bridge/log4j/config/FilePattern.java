package dev.cordwood.bridge.log4j.config;

import dev.cordwood.config.format.ConfigInput;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A rolling appender's {@code filePattern}, as the {@code archive} option writes it. */
final class FilePattern {
  private static final List<String> OTHER_COMPRESSIONS =
      List.of(".bz2", ".xz", ".zst", ".deflate", ".pack200");

  final Value archive;
  final boolean hasDate;
  final boolean hasIndex;

  /** Literal text, a {@link Date}, or an {@link Index}. */
  private final List<Object> parts = new ArrayList<>();

  /** In Log4j only the last {@code %d} sets the period; a date lookup never does. */
  private record Date(String pattern, String zone, boolean isLookup) {}

  private record Index(String width) {}

  FilePattern(Value written, Lookups lookups) {
    Value late = lookups.resolveLate(written, new DateLookups());
    parse(compressible(late, lookups.input));
    int last = -1;
    boolean indexed = false;
    for (int i = 0; i < parts.size(); i++) {
      last = parts.get(i) instanceof Date date && !date.isLookup ? i : last;
      indexed |= parts.get(i) instanceof Index;
    }
    hasDate = last >= 0;
    hasIndex = indexed;
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < parts.size(); i++) {
      if (parts.get(i) instanceof Date date) {
        text.append("%d{").append(date.pattern).append(date.zone.isEmpty() ? "" : "," + date.zone);
        text.append(i == last || !hasDate ? "}" : ",aux}");
      } else {
        text.append(parts.get(i) instanceof Index index ? "%" + index.width + "i" : parts.get(i));
      }
    }
    archive = written.with(text.toString());
  }

  /** The pattern with an index at its end, or before the extension that compresses it. */
  static Value withIndex(Value written) {
    String text = written.text();
    int end = text.endsWith(".gz") || text.endsWith(".zip") ? text.lastIndexOf('.') : text.length();
    return written.with(text.substring(0, end) + ".%i" + text.substring(end));
  }

  private static final class DateLookups implements Function<Lookups.Reference, @Nullable String> {
    @Override
    public @Nullable String apply(Lookups.Reference reference) {
      return reference.prefix().equals("date") ? "%lookup{" + reference.key() + "}" : null;
    }
  }

  private static String compressible(Value pattern, ConfigInput input) {
    String text = pattern.text();
    for (String extension : OTHER_COMPRESSIONS) {
      if (text.endsWith(extension)) {
        input.omit(pattern.line(), "there is no " + extension + " compression; archives get .gz");
        return text.substring(0, text.length() - extension.length()) + ".gz";
      }
    }
    return text;
  }

  private void parse(String text) {
    int done = 0;
    for (int at = text.indexOf('%'); at >= 0; at = text.indexOf('%', done)) {
      parts.add(text.substring(done, at));
      int word = at + 1;
      while (word < text.length() && Character.isDigit(text.charAt(word))) {
        word++;
      }
      String name = wordAt(text, word);
      done = word + name.length();
      if (name.startsWith("i")) {
        parts.add(new Index(text.substring(at + 1, word)));
      } else if (name.isEmpty() || name.equals("%")) {
        parts.add(text.substring(at, done));
      } else {
        List<String> options = new ArrayList<>();
        while (text.startsWith("{", done) && text.indexOf('}', done) > 0) {
          options.add(text.substring(done + 1, text.indexOf('}', done)));
          done = text.indexOf('}', done) + 1;
        }
        String pattern = options.isEmpty() ? "yyyy-MM-dd" : options.get(0);
        parts.add(
            new Date(pattern, options.size() > 1 ? options.get(1) : "", name.equals("lookup")));
      }
    }
    parts.add(text.substring(done));
  }

  private static String wordAt(String text, int at) {
    for (String word : List.of("lookup", "date", "d", "index", "i", "%")) {
      if (text.startsWith(word, at)) {
        return word;
      }
    }
    return "";
  }

  /** The name of the archive of this time and index. */
  String sample(ZonedDateTime time, int number) {
    StringBuilder name = new StringBuilder();
    for (Object part : parts) {
      if (part instanceof Date date) {
        try {
          name.append(DateTimeFormatter.ofPattern(date.pattern, Locale.US).format(time));
        } catch (ClassCastException | IndexOutOfBoundsException e) {
          // The JDK fails so on "ppHmm", and on a year of eleven digits.
          throw new IllegalArgumentException("the date cannot be written", e);
        }
      } else {
        name.append(part instanceof Index ? number : part);
      }
    }
    return name.toString();
  }
}
