package dev.cordwood.config.internal.builtin;

import dev.cordwood.Filter;
import dev.cordwood.spi.FilterFactory;
import dev.cordwood.spi.Option;
import dev.cordwood.spi.Options;
import java.util.List;

/** Declares {@link Filter#name}. */
public final class NameFilterFactory implements FilterFactory {
  private static final Option<String> NAME =
      Option.text("name", "Pass the records of this logger and its descendants.").withDefault("");

  /** For the service loader. */
  public NameFilterFactory() {}

  @Override
  public List<String> names() {
    return List.of("logging.Filter");
  }

  @Override
  public List<Option<?>> options() {
    return List.of(NAME);
  }

  @Override
  public List<Option<?>> positional() {
    return options();
  }

  @Override
  public Filter create(Options options) {
    return Filter.name(options.get(NAME));
  }
}
