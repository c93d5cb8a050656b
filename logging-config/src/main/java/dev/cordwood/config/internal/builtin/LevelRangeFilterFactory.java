package dev.cordwood.config.internal.builtin;

import dev.cordwood.Filter;
import dev.cordwood.Level;
import dev.cordwood.spi.FilterFactory;
import dev.cordwood.spi.Option;
import dev.cordwood.spi.Options;
import java.util.List;

/** Declares {@link Filter#levels}. */
public final class LevelRangeFilterFactory implements FilterFactory {
  private static final Option<Level> MIN =
      Option.level("minLevel", "The lowest level to pass.")
          .withDefault(Level.NOTSET)
          .withAliases("min_level");
  private static final Option<Level> MAX =
      Option.level("maxLevel", "The highest level to pass.").withAliases("max_level");

  /** For the service loader. */
  public LevelRangeFilterFactory() {}

  @Override
  public List<String> names() {
    return List.of("levelRange");
  }

  @Override
  public List<Option<?>> options() {
    return List.of(MIN, MAX);
  }

  @Override
  public List<Option<?>> positional() {
    return options();
  }

  @Override
  public void validate(Options options) {
    create(options);
  }

  @Override
  public Filter create(Options options) {
    Level highest = options.find(MAX);
    return Filter.levels(options.get(MIN), highest != null ? highest : Level.of(Integer.MAX_VALUE));
  }
}
