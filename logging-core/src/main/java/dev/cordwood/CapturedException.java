package dev.cordwood;

import dev.cordwood.internal.text.Trace;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * An exception as it was when it was logged. Immutable and finite, and reading it runs none of the
 * exception's code. It holds at most 100 exceptions, and causes are kept before suppressed ones.
 *
 * <p>An exception from another process comes as text. Then {@link #className} is null, {@link
 * #description} is the whole text, and there are no frames.
 *
 * @see LogRecord#exception
 */
public sealed interface CapturedException permits Trace {
  /** The name of the exception's class, or null if it came as text. */
  @Nullable String className();

  /** What its {@code getMessage} gave. */
  @Nullable String message();

  /** What its {@code toString} gave: usually the class, a colon and the message. */
  String description();

  /** All its frames, innermost first. */
  List<StackTraceElement> frames();

  /** How many of the last frames are also those of the exception that encloses this one. */
  int sharedFrames();

  /** Its cause, if it has one. */
  @Nullable CapturedException cause();

  /** The exceptions that it suppressed. */
  List<CapturedException> suppressed();

  /**
   * If {@code printStackTrace} would already have shown this exception, the place where it did;
   * otherwise null. A repeated mention is a circular reference, and has no frames, cause or
   * suppressed exceptions.
   */
  @Nullable CapturedException firstMention();

  /** Whether exceptions were left out to keep the limit. Only the outermost one says so. */
  boolean isTruncated();

  /**
   * Returns a copy in which the editor has rewritten every message and description, including those
   * of causes and suppressed exceptions. If it changes nothing, this same object is returned. A
   * record that is given the copy has no {@link LogRecord#throwable}, since that would still hold
   * the old messages.
   */
  CapturedException edit(UnaryOperator<String> editor);

  /** The text of {@code printStackTrace}, with no line break at its end. */
  @Override
  String toString();
}
