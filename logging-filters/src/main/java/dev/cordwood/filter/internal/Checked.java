package dev.cordwood.filter.internal;

import dev.cordwood.spi.Option;
import dev.cordwood.spi.Options;
import java.time.Duration;
import java.util.List;

/** Reads the kinds of option that several factories have, with errors that point to the line. */
final class Checked {
  private Checked() {}

  static int count(Options options, Option<Integer> option) {
    if (options.get(option) < 1) {
      throw options.invalid(option, "must be at least 1");
    }
    return options.get(option);
  }

  static Duration period(Options options, Option<Duration> option) {
    if (!WindowedFilter.isUsable(options.get(option))) {
      throw options.invalid(option, WindowedFilter.USABLE);
    }
    return options.get(option);
  }

  static String[] texts(Options options, Option<List<String>> option) {
    List<String> texts = options.find(option);
    return texts == null ? new String[0] : texts.toArray(new String[0]);
  }
}
