package dev.cordwood.cli;

import dev.cordwood.config.internal.plan.Plan;

/** Ends a command with a config's problems, a line each, and {@link Status#BAD_USAGE}. */
final class BadConfig extends RuntimeException {
  private static final long serialVersionUID = 1;

  BadConfig(Plan plan) {
    super(String.join(System.lineSeparator(), plan.problems.lines(true, true)));
  }
}
