package dev.cordwood.bridge.pattern.internal;

import dev.cordwood.bridge.pattern.PatternFormatter;
import dev.cordwood.bridge.pattern.PatternFormatter.Color;
import dev.cordwood.spi.Option;
import dev.cordwood.spi.Options;

/** Declares the formatter for Log4j's patterns. */
public final class Log4jFactory extends PatternFactory {
  private static final Option<Boolean> DISABLE_ANSI =
      Option.bool("disableAnsi", "Log4j's name for `color: never`.").withDefault(false);
  private static final Option<Boolean> NO_CONSOLE_NO_ANSI =
      Option.bool("noConsoleNoAnsi", "Log4j's name for `color: terminal`.").withDefault(false);

  /** For the service loader. */
  public Log4jFactory() {
    super("log4j", DISABLE_ANSI, NO_CONSOLE_NO_ANSI);
  }

  @Override
  PatternFormatter.Builder builder(String format, Options options) {
    Color color =
        options.get(DISABLE_ANSI)
            ? Color.NEVER
            : options.get(NO_CONSOLE_NO_ANSI) ? Color.TERMINAL : options.get(PatternOptions.COLOR);
    return PatternFormatter.log4j(format).color(color);
  }
}
