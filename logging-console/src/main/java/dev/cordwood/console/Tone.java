package dev.cordwood.console;

import dev.cordwood.Level;
import dev.cordwood.LogBuffer;
import dev.cordwood.LogRecord;

/** A {@link Printer}'s levels. They choose the stream, and the colour on a terminal. */
public enum Tone {
  /** Plain, on stdout. */
  NORMAL(Level.INFO, ""),

  /** Green, on stdout. */
  SUCCESS(Level.INFO, "\u001b[32m"),

  /** Cyan, on stderr. */
  DEBUG(Level.DEBUG, "\u001b[36m"),

  /** Yellow, on stderr. */
  WARNING(Level.WARNING, "\u001b[33m"),

  /** Red, on stderr. */
  ERROR(Level.ERROR, "\u001b[31m");

  static final String FIELD = "tone";

  @SuppressWarnings("ImmutableEnumChecker") // Only a level's name can change.
  final Level level;

  private final String color;

  Tone(Level level, String color) {
    this.level = level;
    this.color = color;
  }

  /** A record without a tone is a handler's notice of lost records. */
  static Tone of(LogRecord record) {
    return record.fields().get(FIELD) instanceof String name ? valueOf(name) : WARNING;
  }

  boolean usesStderr() {
    return compareTo(DEBUG) >= 0;
  }

  void append(String text, boolean colored, LogBuffer out) {
    if (colored && !color.isEmpty() && !text.isEmpty()) {
      out.append(color).append(text).append("\u001b[0m");
    } else {
      out.append(text);
    }
  }
}
