package dev.cordwood.bridge.pattern.internal;

import dev.cordwood.bridge.pattern.PatternFormatter;
import dev.cordwood.spi.Options;

/** Declares the formatter for Logback's patterns. */
public final class LogbackFactory extends PatternFactory {
  /** For the service loader. */
  public LogbackFactory() {
    super("logback", PatternOptions.CONTEXT_NAME, PatternOptions.PACKAGING_DATA);
  }

  @Override
  PatternFormatter.Builder builder(String format, Options options) {
    return PatternFormatter.logback(format)
        .contextName(options.get(PatternOptions.CONTEXT_NAME))
        .color(options.get(PatternOptions.COLOR))
        .packagingData(options.get(PatternOptions.PACKAGING_DATA));
  }
}
