package dev.cordwood.filter.internal;

import dev.cordwood.Filter;
import dev.cordwood.Level;
import dev.cordwood.filter.Filters;
import dev.cordwood.spi.FilterFactory;
import dev.cordwood.spi.Option;
import dev.cordwood.spi.Options;
import java.util.List;

/** Declares {@link Filters#sample}. */
public final class SampleFactory implements FilterFactory {
  private static final Option<Double> RATE =
      Option.decimal("rate", "The share of records that pass, from 0 to 1.").required();
  private static final Option<List<String>> BY =
      Option.textList(
          "by",
          "Fields, such as a trace id. Records with the same values are all kept or all"
              + " dropped.");
  private static final Option<Level> EXEMPT =
      Option.level("exemptLevel", "Records of this level or above always pass.")
          .withDefault(Level.WARNING);

  /** For the service loader. */
  public SampleFactory() {}

  @Override
  public List<String> names() {
    return List.of("sample");
  }

  @Override
  public List<Option<?>> options() {
    return List.of(RATE, BY, EXEMPT);
  }

  @Override
  public void validate(Options options) {
    create(options);
  }

  @Override
  public Filter create(Options options) {
    double rate = options.get(RATE);
    if (!(rate >= 0 && rate <= 1)) {
      throw options.invalid(RATE, "must be from 0 to 1; for one record in ten, write 0.1");
    }
    return Filters.sample(rate)
        .by(Checked.texts(options, BY))
        .exemptLevel(options.get(EXEMPT))
        .build();
  }
}
