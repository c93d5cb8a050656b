package dev.cordwood.handler.delivery.internal;

import dev.cordwood.spi.Option;
import dev.cordwood.spi.Options;
import java.util.List;
import java.util.function.Supplier;

/** A builder's complaint about one option, which a factory can point to the config's line. */
public final class BadOption extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  private final String option;
  private final String problem;

  /** The problem continues a sentence that starts with the option's name. It holds no secret. */
  public BadOption(String option, String problem) {
    super(option + " " + problem);
    this.option = option;
    this.problem = problem;
  }

  /** Runs a factory's step, and turns a complaint into the config's own kind of error. */
  public static <T> T located(Options options, List<Option<?>> declared, Supplier<T> step) {
    try {
      return step.get();
    } catch (BadOption bad) {
      for (Option<?> candidate : declared) {
        if (candidate.name().equals(bad.option)) {
          throw options.invalid(candidate, bad.problem);
        }
      }
      throw bad;
    }
  }
}
