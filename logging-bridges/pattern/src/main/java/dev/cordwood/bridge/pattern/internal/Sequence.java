package dev.cordwood.bridge.pattern.internal;

import dev.cordwood.Formatter;
import dev.cordwood.LogBuffer;
import dev.cordwood.LogBuffer.Literal;
import dev.cordwood.LogRecord;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A compiled pattern: words, and the literal text around them. */
public final class Sequence implements Formatter {
  /** A word, the text before it, and what is done to its output. */
  static final class Step {
    private final Literal before;
    private final Formatter writer;
    private final @Nullable Width width;
    private final Escaping escaping;

    /** Up to this many bytes, the word has written nothing that can vary. */
    private final int emptyLength;

    Step(String before, Formatter writer, @Nullable Width width, Escaping escaping) {
      this.before = Literal.of(before);
      this.writer = writer;
      this.width = width == null || width.isAny() ? null : width;
      this.escaping = escaping;
      emptyLength =
          writer instanceof Constant ? Integer.MAX_VALUE : writer instanceof MapText ? 2 : 0;
    }
  }

  private final Step[] steps;
  private final Literal tail;

  /** Written after the tail, and only for a record with an exception. */
  private final @Nullable Formatter exception;

  Sequence(List<Step> steps, String tail) {
    this(steps.toArray(new Step[0]), Literal.of(tail), null);
  }

  private Sequence(Step[] steps, Literal tail, @Nullable Formatter exception) {
    this.steps = steps;
    this.tail = tail;
    this.exception = exception;
  }

  /** This pattern, followed by the record's exception if it has one. */
  public Sequence then(Formatter exceptionWriter) {
    return new Sequence(steps, tail, exceptionWriter);
  }

  /** Continues another pattern, which so far has these steps and then this text. */
  void addTo(List<Step> earlier, StringBuilder text) {
    for (Step step : steps) {
      earlier.add(
          new Step(text.append(step.before).toString(), step.writer, step.width, step.escaping));
      text.setLength(0);
    }
    text.append(tail);
  }

  @Override
  public void format(LogRecord record, LogBuffer out) {
    write(record, out);
    if (exception != null && record.exception() != null) {
      exception.format(record, out);
    }
  }

  /** Writes the pattern, and returns whether any word wrote something that can vary. */
  public boolean write(LogRecord record, LogBuffer out) {
    boolean wrote = false;
    for (Step step : steps) {
      int start = out.append(step.before).size();
      step.writer.format(record, out);
      if (step.width != null) {
        step.width.fit(out, start);
      }
      step.escaping.apply(out, start);
      wrote |= out.size() - start > step.emptyLength;
    }
    out.append(tail);
    return wrote;
  }
}
