package dev.cordwood.handler.file.internal;

/** A bad value, with its option's name kept apart so that a config can point to the line. */
final class InvalidOption extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  final String option;
  final String problem;

  InvalidOption(String option, String problem) {
    super(option + " " + problem);
    this.option = option;
    this.problem = problem;
  }
}
