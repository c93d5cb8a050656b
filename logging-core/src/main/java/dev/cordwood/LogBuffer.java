package dev.cordwood;

import dev.cordwood.internal.text.Utf8Buffer;

/** Where a {@link Formatter} writes: text goes in and is held as UTF-8. Not thread-safe. */
public sealed interface LogBuffer permits Utf8Buffer {
  /** Returns an empty buffer. */
  static LogBuffer create() {
    return new Utf8Buffer();
  }

  /** Appends text as it is. A lone surrogate becomes U+FFFD. */
  LogBuffer append(String text);

  /** Appends a number. */
  LogBuffer append(long number);

  /**
   * Appends logged data so that it can neither forge a record nor drive a terminal: a tab follows
   * each line feed, and other control characters are spelt out.
   */
  LogBuffer appendEscaped(String text);

  /** The length in bytes. */
  int size();

  /** A copy of the bytes. */
  byte[] toByteArray();

  /** The text. */
  @Override
  String toString();
}
