package dev.cordwood.config.internal.plan;

import dev.cordwood.Filter;
import dev.cordwood.Formatter;
import dev.cordwood.Handler;
import dev.cordwood.spi.FilterFactory;
import dev.cordwood.spi.FormatterFactory;
import dev.cordwood.spi.HandlerFactory;
import dev.cordwood.spi.PluginFactory;
import org.jspecify.annotations.Nullable;

/** The three kinds of thing that a config creates. */
public enum Kind {
  FORMATTER("formatter", Formatter.class, FormatterFactory.class, "logging.Formatter"),
  FILTER("filter", Filter.class, FilterFactory.class, "logging.Filter"),
  HANDLER("handler", Handler.class, HandlerFactory.class, null);

  public final String word;
  public final String section;
  final Class<?> product;
  final Class<? extends PluginFactory<?>> service;

  /** The class of an entry that names none. */
  public final @Nullable String defaultClass;

  Kind(
      String word,
      Class<?> product,
      Class<? extends PluginFactory<?>> service,
      @Nullable String defaultClass) {
    this.word = word;
    this.section = word + "s";
    this.product = product;
    this.service = service;
    this.defaultClass = defaultClass;
  }
}
