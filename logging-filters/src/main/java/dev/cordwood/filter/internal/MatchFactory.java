package dev.cordwood.filter.internal;

import dev.cordwood.Filter;
import dev.cordwood.Level;
import dev.cordwood.filter.Filters;
import dev.cordwood.filter.Match;
import dev.cordwood.filter.Match.Outcome;
import dev.cordwood.spi.FilterFactory;
import dev.cordwood.spi.Option;
import dev.cordwood.spi.Options;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** Declares {@link Filters#match}. */
public final class MatchFactory implements FilterFactory {
  private static final Option<List<String>> LOGGER =
      Option.textList("logger", "The record is from one of these loggers or their descendants.");
  private static final Option<Level> LEVEL =
      Option.level("level", "The record has this level or a higher one.");
  private static final Option<Level> MAX_LEVEL =
      Option.level("maxLevel", "The record has this level or a lower one.");
  private static final Option<List<String>> MARKER =
      Option.textList("marker", "The record has one of these markers.");
  private static final Option<String> FIELD =
      Option.text("field", "The record has this field or attribute.");
  private static final Option<List<String>> VALUES =
      Option.textList("values", "`field` has one of these values.").withAliases("value");
  private static final Option<String> VALUE_PATTERN =
      Option.text("valuePattern", "This regular expression is found in the value of `field`.");
  private static final Option<List<String>> EXCEPTION =
      Option.textList(
          "exception",
          "The record's exception, or one of its causes, is of one of these classes."
              + " `*` stands for any exception.");
  private static final Option<String> TEMPLATE_PATTERN =
      Option.text(
          "templatePattern",
          "This regular expression is found in the message before its arguments are"
              + " filled in.");
  private static final Option<List<String>> MESSAGE =
      Option.textList("message", "The message contains one of these texts.");
  private static final Option<String> MESSAGE_PATTERN =
      Option.text("messagePattern", "This regular expression is found in the message.");
  private static final Option<List<Filter>> ANY =
      Option.filters("any", "At least one of these filters passes the record.");
  private static final Option<List<Filter>> ALL =
      Option.filters("all", "Each of these filters passes the record.");
  private static final Option<List<Filter>> NOT =
      Option.filters("not", "None of these filters passes the record.");
  private static final Option<Outcome> ON_MATCH =
      Option.choice(
              "onMatch",
              Outcome.class,
              "What happens to a record that meets all the conditions. `accept` passes it,"
                  + " `deny` drops it, and `neutral` leaves it to `then`.")
          .withDefault(Outcome.NEUTRAL);
  private static final Option<Outcome> ON_MISMATCH =
      Option.choice(
          "onMismatch",
          Outcome.class,
          "What happens to any other record. The default is `deny` if `onMatch` is"
              + " `neutral`, and otherwise `neutral`.");
  private static final Option<List<Filter>> THEN =
      Option.filters(
          "then",
          "The filters that decide when the outcome is `neutral`. If there are none,"
              + " the record passes.");

  /** For the service loader. */
  public MatchFactory() {}

  @Override
  public List<String> names() {
    return List.of("match");
  }

  @Override
  public List<Option<?>> options() {
    return List.of(
        LOGGER,
        LEVEL,
        MAX_LEVEL,
        MARKER,
        FIELD,
        VALUES,
        VALUE_PATTERN,
        EXCEPTION,
        TEMPLATE_PATTERN,
        MESSAGE,
        MESSAGE_PATTERN,
        ANY,
        ALL,
        NOT,
        ON_MATCH,
        ON_MISMATCH,
        THEN);
  }

  @Override
  public void validate(Options options) {
    for (Option<?> option : List.of(VALUES, VALUE_PATTERN)) {
      if (options.isSet(option) && !options.isSet(FIELD)) {
        throw options.invalid(option, "needs field, to say whose value is meant");
      }
    }
    for (Option<List<String>> option : List.of(LOGGER, MARKER, VALUES, EXCEPTION, MESSAGE)) {
      if (options.isSet(option) && options.get(option).isEmpty()) {
        throw options.invalid(option, "is empty, so nothing would match");
      }
    }
    if (options.isSet(LEVEL)
        && options.isSet(MAX_LEVEL)
        && !options.get(MAX_LEVEL).isAtLeast(options.get(LEVEL))) {
      throw options.invalid(MAX_LEVEL, "is below level, so nothing would match");
    }
    if (options().stream().noneMatch(options::isSet)) {
      options.warn("it has no condition, so every record passes");
    }
    create(options);
  }

  /** The cheap conditions come first, so that most records need no finished message. */
  @Override
  public Filter create(Options options) {
    Match match = Filters.match().onMatch(options.get(ON_MATCH));
    options.ifSet(ON_MISMATCH, match::onMismatch);
    options.ifSet(LEVEL, match::level);
    options.ifSet(MAX_LEVEL, match::maxLevel);
    options.ifSet(LOGGER, names -> match.logger(texts(names)));
    options.ifSet(MARKER, names -> match.marker(texts(names)));
    options.ifSet(FIELD, name -> match.field(name, Checked.texts(options, VALUES)));
    ifPattern(options, VALUE_PATTERN, pattern -> match.field(options.get(FIELD), pattern));
    options.ifSet(EXCEPTION, names -> match.exception(texts(names)));
    ifPattern(options, TEMPLATE_PATTERN, match::templatePattern);
    options.ifSet(MESSAGE, parts -> match.message(texts(parts)));
    ifPattern(options, MESSAGE_PATTERN, match::messagePattern);
    options.ifSet(ANY, filters -> match.any(filters(filters)));
    options.ifSet(ALL, filters -> match.all(filters(filters)));
    options.ifSet(NOT, filters -> match.not(filters(filters)));
    options.ifSet(THEN, filters -> match.then(filters(filters)));
    return match.build();
  }

  private static void ifPattern(Options options, Option<String> option, Consumer<Pattern> use) {
    try {
      options.ifSet(option, text -> use.accept(Pattern.compile(text)));
    } catch (PatternSyntaxException e) {
      throw options.invalid(option, "is not a regular expression: " + e.getDescription());
    }
  }

  private static String[] texts(List<String> list) {
    return list.toArray(new String[0]);
  }

  private static Filter[] filters(List<Filter> list) {
    return list.toArray(new Filter[0]);
  }
}
