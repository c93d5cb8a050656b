package dev.cordwood.collector.internal.decode;

/** Limits on the data inside one record, the same for every wire format. */
final class DataLimits {
  /** Containers nested deeper than this, below the record, become {@link #TOO_DEEP}. */
  static final int MAX_DEPTH = 32;

  /** A record made of more values than this is refused. */
  static final int MAX_VALUES = 100_000;

  /** A record with more attributes than this is refused. */
  static final int MAX_ATTRIBUTES = 1000;

  /** Python's own limit on the digits of an integer that it converts to or from text. */
  static final int MAX_DIGITS = 4300;

  static final String TOO_DEEP = "<nested too deeply>";
  static final String TOO_LARGE = "<too large>";
  static final String CYCLE = "<cycle>";

  private DataLimits() {}

  static BadInputException tooManyAttributes() {
    return new BadInputException("the record has more than " + MAX_ATTRIBUTES + " attributes");
  }

  static BadInputException tooManyValues() {
    return new BadInputException("the record holds more than " + MAX_VALUES + " values");
  }
}
