package dev.cordwood.internal.text;

import org.jspecify.annotations.Nullable;

/** The lines of recently printed stack frames: the same few recur in trace after trace. */
final class Frames {
  private static final int SLOTS = 2048;

  /** Immutable, so a race only repeats the work. */
  private static final class Line {
    final StackTraceElement frame;
    final Label text;

    Line(StackTraceElement frame) {
      this.frame = frame;
      // A frame can be made by hand, with anything in its names.
      this.text = new Label("\tat " + new Utf8Buffer().appendEscaped(frame.toString()));
    }
  }

  private static final @Nullable Line[] CACHE = new Line[SLOTS];

  private Frames() {}

  static Label line(@Nullable StackTraceElement frame) {
    if (frame == null) {
      return new Label("\tat null");
    }
    int hash = 31 * frame.getClassName().hashCode() + frame.getMethodName().hashCode();
    int slot = ((hash ^ (hash >>> 16)) + frame.getLineNumber()) & (SLOTS - 1);
    Line line = CACHE[slot];
    if (line == null || !line.frame.equals(frame)) {
      line = new Line(frame);
      CACHE[slot] = line;
    }
    return line.text;
  }
}
