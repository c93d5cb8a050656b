package dev.cordwood.bridge.pattern.internal;

import dev.cordwood.bridge.pattern.PatternFormatter;
import dev.cordwood.spi.FormatterFactory;
import dev.cordwood.spi.Option;
import dev.cordwood.spi.OptionException;
import dev.cordwood.spi.Options;
import java.util.ArrayList;
import java.util.List;

/** Declares a formatter for one pattern language, with the options that both languages have. */
abstract class PatternFactory implements FormatterFactory {
  private final String name;
  private final List<Option<?>> declared =
      new ArrayList<>(
          List.of(
              PatternOptions.FORMAT,
              PatternOptions.PROPERTIES,
              PatternOptions.WORDS,
              PatternOptions.CONTROLS,
              PatternOptions.COLOR,
              PatternOptions.LINE_END,
              PatternOptions.CALLER,
              PatternOptions.ALWAYS_WRITE_EXCEPTIONS));

  PatternFactory(String name, Option<?>... own) {
    this.name = name;
    declared.addAll(List.of(own));
  }

  /** Starts the formatter, and gives it its colour and the options of its own language. */
  abstract PatternFormatter.Builder builder(String format, Options options);

  @Override
  public final List<String> names() {
    return List.of(name);
  }

  @Override
  public final List<Option<?>> options() {
    return List.copyOf(declared);
  }

  @Override
  public final void validate(Options options) {
    for (String warning : create(options).warnings()) {
      options.warn(PatternOptions.FORMAT, warning);
    }
  }

  @Override
  public final PatternFormatter create(Options options) {
    PatternFormatter.Builder builder = builder(options.get(PatternOptions.FORMAT), options);
    PatternOptions.texts(options.get(PatternOptions.WORDS)).forEach(builder::word);
    try {
      return builder
          .caller(options.get(PatternOptions.CALLER))
          .properties(PatternOptions.texts(options.get(PatternOptions.PROPERTIES)))
          .controls(options.get(PatternOptions.CONTROLS))
          .lineEnd(options.get(PatternOptions.LINE_END))
          .alwaysWriteExceptions(options.get(PatternOptions.ALWAYS_WRITE_EXCEPTIONS))
          .build();
    } catch (IllegalArgumentException e) {
      throw new OptionException(PatternOptions.FORMAT.name(), "is refused: " + e.getMessage(), e);
    }
  }
}
