package dev.cordwood.filter.internal;

import java.util.BitSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A user's pattern, kept from running for ever on a text that makes it backtrack. */
final class SecretPattern {
  private static final String GROUP = "secret";

  private static final long BASE_STEPS = 10_000_000;
  private static final long STEPS_PER_CHAR = 100;

  private final Pattern pattern;
  private final boolean hasGroup;

  SecretPattern(Pattern pattern) {
    this.pattern = pattern;
    this.hasGroup = pattern.pattern().contains("(?<" + GROUP + ">");
  }

  /**
   * Marks what matches.
   *
   * @throws IllegalStateException if that takes too many steps
   */
  void markMatches(String text, BitSet secret) {
    Matcher matcher = pattern.matcher(new Metered(text));
    while (matcher.find()) {
      if (hasGroup && matcher.start(GROUP) >= 0) {
        secret.set(matcher.start(GROUP), matcher.end(GROUP));
      } else {
        secret.set(matcher.start(), matcher.end());
      }
    }
  }

  /** Thrown in place of an answer that would take too long. */
  static final class TooManySteps extends IllegalStateException {
    private static final long serialVersionUID = 1;
  }

  private static final class Metered implements CharSequence {
    private final String text;
    private long stepsLeft;

    Metered(String text) {
      this.text = text;
      this.stepsLeft = BASE_STEPS + STEPS_PER_CHAR * text.length();
    }

    @Override
    public char charAt(int index) {
      if (--stepsLeft < 0) {
        throw new TooManySteps();
      }
      return text.charAt(index);
    }

    @Override
    public int length() {
      return text.length();
    }

    @Override
    public CharSequence subSequence(int start, int end) {
      return text.subSequence(start, end);
    }

    @Override
    public String toString() {
      return text;
    }
  }
}
