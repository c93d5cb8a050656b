package dev.cordwood.internal.text;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * An exception as it was when it was logged, or text that came in its place. Written as {@code
 * printStackTrace} would, but always finite.
 */
public final class Trace {
  /** Causes and suppressed exceptions beyond this many are left out. */
  private static final int MAX_THROWABLES = 100;

  private static final StackTraceElement[] NO_FRAMES = {};

  /** One throwable. Only the heading is logged data; the rest is our own layout. */
  private static final class Section {
    final String indent;
    final String caption;
    final String heading;
    final StackTraceElement[] frames;
    final int shared;

    Section(String indent, String caption, String heading, StackTraceElement[] frames, int shared) {
      this.indent = indent;
      this.caption = caption;
      this.heading = heading;
      this.frames = frames;
      this.shared = shared;
    }
  }

  private final List<Section> sections;
  private final @Nullable Throwable throwable;
  private final @Nullable String type;
  private final @Nullable String message;

  private Trace(
      List<Section> sections,
      @Nullable Throwable throwable,
      @Nullable String type,
      @Nullable String message) {
    this.sections = sections;
    this.throwable = throwable;
    this.type = type;
    this.message = message;
  }

  /** Runs all of the throwable's own code now, and contains what it throws. */
  public static Trace of(Throwable throwable) {
    List<Section> sections = new ArrayList<>(4);
    Set<Throwable> seen = Collections.newSetFromMap(new IdentityHashMap<>(4));
    if (!capture(throwable, "", "", NO_FRAMES, seen, sections)) {
      sections.add(new Section("\t", "", "... further exceptions left out", NO_FRAMES, 0));
    }
    String message;
    try {
      message = throwable.getMessage();
    } catch (Throwable failure) {
      message = Values.unprintable(throwable, failure);
    }
    return new Trace(sections, throwable, throwable.getClass().getName(), message);
  }

  /** Stands for an exception that another process has formatted. */
  public static Trace ofText(String text) {
    return new Trace(List.of(new Section("", "", text, NO_FRAMES, 0)), null, null, null);
  }

  /** The stack of a logging call. */
  public static Trace ofStack(StackTraceElement[] frames) {
    Section section = new Section("", "", "Stack (most recent call first):", frames, 0);
    return new Trace(List.of(section), null, null, null);
  }

  /** Returns false once the limit is reached. */
  private static boolean capture(
      Throwable throwable,
      String indent,
      String caption,
      StackTraceElement[] enclosing,
      Set<Throwable> seen,
      List<Section> sections) {
    if (sections.size() == MAX_THROWABLES) {
      return false;
    }
    String heading = Values.safeToString(throwable);
    if (!seen.add(throwable)) {
      heading = "[CIRCULAR REFERENCE: " + heading + "]";
      sections.add(new Section(indent, caption, heading, NO_FRAMES, 0));
      return true;
    }
    StackTraceElement[] frames = NO_FRAMES;
    Throwable cause = null;
    int shared = 0;
    try {
      StackTraceElement[] given = throwable.getStackTrace();
      shared = sharedFrames(given, enclosing);
      frames = given;
      cause = throwable.getCause();
    } catch (Throwable failure) {
      heading += " " + Values.unprintable(throwable, failure);
    }
    sections.add(new Section(indent, caption, heading, frames, shared));
    for (Throwable suppressed : throwable.getSuppressed()) {
      if (!capture(suppressed, indent + "\t", "Suppressed: ", frames, seen, sections)) {
        return false;
      }
    }
    return cause == null || capture(cause, indent, "Caused by: ", frames, seen, sections);
  }

  private static int sharedFrames(StackTraceElement[] frames, StackTraceElement[] enclosing) {
    int most = Math.min(frames.length, enclosing.length);
    int shared = 0;
    while (shared < most
        && frames[frames.length - 1 - shared].equals(enclosing[enclosing.length - 1 - shared])) {
      shared++;
    }
    return shared;
  }

  /** A copy with every message edited, and without the throwable, which still has the old ones. */
  public Trace edit(UnaryOperator<String> editor) {
    List<Section> edited = new ArrayList<>();
    for (Section old : sections) {
      String heading = editor.apply(old.heading);
      edited.add(new Section(old.indent, old.caption, heading, old.frames, old.shared));
    }
    return new Trace(edited, null, type, message == null ? null : editor.apply(message));
  }

  /** Writes the trace, with no line break at its end. */
  public void write(Utf8Buffer out, boolean escapeControls) {
    for (int i = 0; i < sections.size(); i++) {
      Section section = sections.get(i);
      if (i > 0) {
        out.appendAscii('\n').append(section.indent).append(section.caption);
      }
      int start = out.size();
      out.append(section.heading);
      if (escapeControls) {
        Escapes.controls(out, start);
      }
      for (int frame = 0; frame < section.frames.length - section.shared; frame++) {
        out.appendAscii('\n').append(section.indent).append(Frames.line(section.frames[frame]));
      }
      if (section.shared > 0) {
        out.appendAscii('\n').append(section.indent).append("\t... ");
        out.append(section.shared).append(" more");
      }
    }
  }

  public @Nullable Throwable throwable() {
    return throwable;
  }

  public @Nullable String type() {
    return type;
  }

  public @Nullable String message() {
    return message;
  }

  @Override
  public String toString() {
    Utf8Buffer out = new Utf8Buffer();
    write(out, false);
    return out.toString();
  }
}
