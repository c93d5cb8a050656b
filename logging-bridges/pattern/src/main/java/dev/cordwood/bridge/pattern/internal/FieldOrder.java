package dev.cordwood.bridge.pattern.internal;

import dev.cordwood.LogBuffer;
import dev.cordwood.LogBuffer.Literal;
import dev.cordwood.LogRecord;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Chooses and orders the names of a record's fields. Most records have the same names as an earlier
 * one, so the last answer for each number of fields is kept.
 */
public final class FieldOrder {
  /** More, or longer, names are not kept. */
  private static final int MAX_KEPT_CHARACTERS = 4096;

  private static final int SLOTS = 16;

  /** The labels stand before the chosen fields' values in a list of pairs. */
  private static final class Answer {
    final String[] names;
    final int contextSize;
    final List<String> chosen;
    final Literal[] labels;

    Answer(String[] names, int contextSize, List<String> chosen) {
      this.names = names;
      this.contextSize = contextSize;
      this.chosen = chosen;
      labels = new Literal[chosen.size()];
      for (int i = 0; i < labels.length; i++) {
        labels[i] = Literal.of((i == 0 ? "" : ", ") + chosen.get(i) + "=");
      }
    }
  }

  private final BiFunction<List<String>, List<String>, List<String>> chooser;

  /** An answer is immutable, so a race only repeats the work. */
  private final @Nullable Answer[] answers = new Answer[SLOTS];

  /** The chooser gets the names from the thread's context, and then the others but for markers. */
  public FieldOrder(BiFunction<List<String>, List<String>, List<String>> chooser) {
    this.chooser = chooser;
  }

  public List<String> namesIn(LogRecord record) {
    return record.fields().isEmpty() ? List.of() : answerFor(record).chosen;
  }

  /** Writes the chosen fields as {@code a=1, b=2}. */
  public void writePairs(LogRecord record, LogBuffer out) {
    Map<String, @Nullable Object> fields = record.fields();
    if (!fields.isEmpty()) {
      Answer answer = answerFor(record);
      for (int i = 0; i < answer.labels.length; i++) {
        Buffers.appendJavaText(out.append(answer.labels[i]), fields.get(answer.chosen.get(i)));
      }
    }
  }

  private Answer answerFor(LogRecord record) {
    int slot = record.fields().size() % SLOTS;
    Answer known = answers[slot];
    return known != null && fits(known, record) ? known : choose(record, slot);
  }

  private Answer choose(LogRecord record, int slot) {
    List<String> names = List.copyOf(record.fields().keySet());
    int contextSize = record.contextSize();
    List<String> own = new ArrayList<>(names.subList(contextSize, names.size()));
    own.remove(Records.MARKERS);
    List<String> chosen = List.copyOf(chooser.apply(names.subList(0, contextSize), own));
    int characters = 0;
    for (String name : names) {
      characters += name.length() + 1;
    }
    Answer answer = new Answer(names.toArray(new String[0]), contextSize, chosen);
    if (characters <= MAX_KEPT_CHARACTERS) {
      answers[slot] = answer;
    }
    return answer;
  }

  private static boolean fits(Answer answer, LogRecord record) {
    if (answer.names.length != record.fields().size()
        || answer.contextSize != record.contextSize()) {
      return false;
    }
    Comparison comparison = new Comparison(answer.names);
    record.fields().forEach(comparison); // Unlike an iterator, this copies nothing.
    return comparison.same;
  }

  private static final class Comparison implements BiConsumer<String, @Nullable Object> {
    private final String[] expected;
    private int index;
    boolean same = true;

    Comparison(String[] expected) {
      this.expected = expected;
    }

    @Override
    public void accept(String name, @Nullable Object value) {
      same &= name.equals(expected[index++]);
    }
  }
}
