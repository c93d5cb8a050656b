package dev.cordwood.bridge.pattern.internal;

import static dev.cordwood.bridge.pattern.internal.PatternOptions.CONTEXT_NAME;
import static dev.cordwood.bridge.pattern.internal.PatternOptions.PROPERTIES;
import static dev.cordwood.bridge.pattern.internal.PatternOptions.WORDS;
import static dev.cordwood.bridge.pattern.internal.PatternOptions.texts;

import dev.cordwood.Filter;
import dev.cordwood.Formatter;
import dev.cordwood.bridge.pattern.PatternFormatter;
import dev.cordwood.spi.FilterFactory;
import dev.cordwood.spi.Option;
import dev.cordwood.spi.Options;
import java.util.List;

/** Declares the filter that composes Logback's and Log4j's mails. */
public final class MailFilterFactory implements FilterFactory {
  private static final Option<String> LANGUAGE =
      Option.choice(
              "language",
              List.of("logback", "log4j"),
              "The pattern language of `format` and `subject`.")
          .withDefault("logback");
  private static final Option<String> FORMAT =
      Option.text("format", "The pattern for each record in the mail's text.").required();
  private static final Option<String> SUBJECT =
      Option.text(
              "subject",
              "The pattern for the mail's subject, which is passed on as the field" + " `subject`.")
          .withDefault("%logger{20} - %m");
  private static final Option<Integer> BUFFER_SIZE =
      Option.integer("bufferSize", "How many of the latest records a mail holds.").withDefault(256);
  private static final Option<List<String>> MARKERS =
      Option.textList(
          "markers",
          "A record with one of these markers causes a mail. If none are given, each"
              + " ERROR record does.");
  private static final Option<List<Filter>> TRIGGER =
      Option.filters(
          "trigger", "In place of markers: a record that passes these filters causes a mail.");

  /** For the service loader. */
  public MailFilterFactory() {}

  @Override
  public List<String> names() {
    return List.of("patternMail");
  }

  @Override
  public List<Option<?>> options() {
    return List.of(
        LANGUAGE, FORMAT, SUBJECT, BUFFER_SIZE, MARKERS, TRIGGER, CONTEXT_NAME, PROPERTIES, WORDS);
  }

  @Override
  public void validate(Options options) {
    create(options, List.of());
  }

  @Override
  public Filter create(Options options) {
    List<Filter> trigger = options.find(TRIGGER);
    return create(options, trigger == null ? List.of() : trigger);
  }

  private static Filter create(Options options, List<Filter> trigger) {
    if (options.get(BUFFER_SIZE) < 1) {
      throw options.invalid(BUFFER_SIZE, "must be positive");
    }
    List<String> markers = options.find(MARKERS);
    return new MailFilter(
        formatter(options, FORMAT, true),
        formatter(options, SUBJECT, false),
        options.get(BUFFER_SIZE),
        markers == null ? List.of() : markers,
        trigger);
  }

  private static Formatter formatter(
      Options options, Option<String> pattern, boolean withExceptions) {
    String format = options.get(pattern);
    boolean isLog4j = options.get(LANGUAGE).equals("log4j");
    PatternFormatter.Builder builder =
        (isLog4j ? PatternFormatter.log4j(format) : PatternFormatter.logback(format))
            .contextName(options.get(CONTEXT_NAME))
            .properties(texts(options.get(PROPERTIES)))
            .lineEnd(PatternFormatter.LineEnd.PATTERN)
            .alwaysWriteExceptions(withExceptions);
    try {
      texts(options.get(WORDS)).forEach(builder::word);
      return builder.build();
    } catch (IllegalArgumentException e) {
      throw options.invalid(pattern, "cannot be used: " + e.getMessage());
    }
  }
}
