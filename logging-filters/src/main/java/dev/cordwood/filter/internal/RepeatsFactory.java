package dev.cordwood.filter.internal;

import dev.cordwood.Filter;
import dev.cordwood.filter.Filters;
import dev.cordwood.spi.FilterFactory;
import dev.cordwood.spi.Option;
import dev.cordwood.spi.Options;
import java.time.Duration;
import java.util.List;

/** Declares {@link Filters#repeats}. */
public final class RepeatsFactory implements FilterFactory {
  private static final Option<Duration> WINDOW =
      Option.duration("window", "How long after a record its repeats are held back.")
          .withDefault(RepeatCollapser.DEFAULT_WINDOW);
  private static final Option<Integer> REMEMBER =
      Option.integer(
              "remember",
              "How many different records are tracked at once. With 1, any different record"
                  + " ends a run of repeats.")
          .withDefault(1);
  private static final Option<Boolean> COMPARE_FIELDS =
      Option.bool("compareFields", "Whether a repeat must have the same fields too.")
          .withDefault(true);

  /** For the service loader. */
  public RepeatsFactory() {}

  @Override
  public List<String> names() {
    return List.of("repeats");
  }

  @Override
  public List<Option<?>> options() {
    return List.of(WINDOW, REMEMBER, COMPARE_FIELDS);
  }

  @Override
  public void validate(Options options) {
    create(options);
  }

  @Override
  public Filter create(Options options) {
    return Filters.repeats()
        .window(Checked.period(options, WINDOW))
        .remember(Checked.count(options, REMEMBER))
        .compareFields(options.get(COMPARE_FIELDS))
        .build();
  }
}
