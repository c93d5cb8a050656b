package dev.cordwood.filter.internal;

import dev.cordwood.Filter;
import dev.cordwood.filter.Filters;
import dev.cordwood.spi.FilterFactory;
import dev.cordwood.spi.Option;
import dev.cordwood.spi.Options;
import java.util.List;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** Declares {@link Filters#redact}. */
public final class RedactFactory implements FilterFactory {
  private static final Option<List<String>> FIELDS =
      Option.textList(
          "fields",
          "More field names whose values are secret. Each also matches longer names"
              + " that end with it.");
  private static final Option<Boolean> COMMON_FIELDS =
      Option.bool("commonFields", "Take `password`, `token` and the like as secret too.")
          .withDefault(true);
  private static final Option<List<String>> PATTERNS =
      Option.textList(
              "patterns",
              "Regular expressions that find secrets. If one has a group named `secret`,"
                  + " that group is replaced; otherwise the whole match is.")
          .secret();
  private static final Option<String> REPLACEMENT =
      Option.text("replacement", "The text that stands for a secret.")
          .withDefault(Redactor.DEFAULT_REPLACEMENT);

  /** For the service loader. */
  public RedactFactory() {}

  @Override
  public List<String> names() {
    return List.of("redact");
  }

  @Override
  public List<Option<?>> options() {
    return List.of(FIELDS, COMMON_FIELDS, PATTERNS, REPLACEMENT);
  }

  @Override
  public void validate(Options options) {
    create(options);
  }

  @Override
  public Filter create(Options options) {
    return Filters.redact()
        .fields(Checked.texts(options, FIELDS))
        .commonFields(options.get(COMMON_FIELDS))
        .patterns(patterns(options))
        .replacement(options.get(REPLACEMENT))
        .build();
  }

  private static Pattern[] patterns(Options options) {
    String[] sources = Checked.texts(options, PATTERNS);
    Pattern[] patterns = new Pattern[sources.length];
    for (int i = 0; i < sources.length; i++) {
      try {
        patterns[i] = Pattern.compile(sources[i].replace("(?P<", "(?<")); // Python's named group.
      } catch (PatternSyntaxException e) {
        // Not quoted, since a pattern may spell out the very secret.
        throw options.invalid(
            PATTERNS, "has an error in item " + (i + 1) + ": " + e.getDescription());
      }
    }
    return patterns;
  }
}
