package dev.cordwood.filter.internal;

import dev.cordwood.Filter;
import dev.cordwood.Level;
import dev.cordwood.filter.Filters;
import dev.cordwood.spi.FilterFactory;
import dev.cordwood.spi.Option;
import dev.cordwood.spi.Options;
import java.time.Duration;
import java.util.List;

/** Declares {@link Filters#rateLimit}. */
public final class RateLimitFactory implements FilterFactory {
  private static final Option<Integer> LIMIT =
      Option.integer("limit", "How many records pass in each period.").required();
  private static final Option<Duration> PER =
      Option.duration("per", "The period.").withDefault(Duration.ofSeconds(1));
  private static final Option<List<String>> BY =
      Option.textList(
          "by",
          "Attributes or fields, such as `name` or `msg`. Each of their values gets a"
              + " limit of its own.");
  private static final Option<Integer> MAX_KEYS =
      Option.integer("maxKeys", "How many values of `by` are tracked.")
          .withDefault(RateLimiter.DEFAULT_MAX_KEYS);
  private static final Option<Level> EXEMPT =
      Option.level("exemptLevel", "Records of this level or above always pass.");

  /** For the service loader. */
  public RateLimitFactory() {}

  @Override
  public List<String> names() {
    return List.of("rateLimit");
  }

  @Override
  public List<Option<?>> options() {
    return List.of(LIMIT, PER, BY, MAX_KEYS, EXEMPT);
  }

  @Override
  public void validate(Options options) {
    create(options);
  }

  @Override
  public Filter create(Options options) {
    Filters.RateLimit builder =
        Filters.rateLimit(Checked.count(options, LIMIT), Checked.period(options, PER))
            .by(Checked.texts(options, BY))
            .maxKeys(Checked.count(options, MAX_KEYS));
    return (options.isSet(EXEMPT) ? builder.exemptLevel(options.get(EXEMPT)) : builder).build();
  }
}
