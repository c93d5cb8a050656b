package dev.cordwood.collector.internal.decode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The stack, marks and memo of the pickle machine, all bounded by the limit on values. */
final class PickleStack {
  private static final int USUAL_SIZE = 64;
  private static final Object NONE = new Object();

  private @Nullable Object[] values = new Object[USUAL_SIZE];
  private final List<@Nullable Object> memo = new ArrayList<>(USUAL_SIZE);
  private int[] marks = new int[8];
  private int size;
  private int markCount;
  private int pushed;

  void push(@Nullable Object value) throws BadInputException {
    count();
    if (size == values.length) {
      values = Arrays.copyOf(values, size * 2);
    }
    values[size++] = value;
  }

  @Nullable Object peek() throws BadInputException {
    require(1);
    return values[size - 1];
  }

  @Nullable Object pop() throws BadInputException {
    require(1);
    return values[--size];
  }

  /** Drops the top value or, as protocol 0 expects after a recursive tuple, the top mark. */
  void discard() throws BadInputException {
    if (markCount > 0 && size == floor()) {
      markCount--;
    } else {
      pop();
    }
  }

  void mark() throws BadInputException {
    if (markCount == DataLimits.MAX_VALUES) {
      throw DataLimits.tooManyValues();
    }
    if (markCount == marks.length) {
      marks = Arrays.copyOf(marks, markCount * 2);
    }
    marks[markCount++] = size;
  }

  /** Takes the values above the top mark, and the mark. The list is valid until the next push. */
  List<@Nullable Object> popToMark() throws BadInputException {
    if (markCount == 0) {
      throw new BadInputException("the pickle closes a container that it never opened");
    }
    List<@Nullable Object> taken = pop(size - floor());
    markCount--;
    return taken;
  }

  /** Takes the top values. The list is valid until the next push. */
  List<@Nullable Object> pop(int count) throws BadInputException {
    require(count);
    size -= count;
    return Arrays.asList(values).subList(size, size + count);
  }

  void rememberNext() throws BadInputException {
    remember(memo.size());
  }

  void remember(long index) throws BadInputException {
    // Picklers number their entries in order, so a wider gap could only be meant to waste memory.
    if (index < 0 || index > pushed + 255L) {
      throw new BadInputException("the pickle has a memo index out of range: " + index);
    }
    Object top = peek();
    Object entry = top == null ? NONE : top;
    while (memo.size() < index) {
      memo.add(null);
    }
    if (index == memo.size()) {
      memo.add(entry);
    } else {
      memo.set((int) index, entry);
    }
  }

  void recall(long index) throws BadInputException {
    Object entry = index >= 0 && index < memo.size() ? memo.get((int) index) : null;
    if (entry == null) {
      throw new BadInputException("the pickle refers to a value that it never stored");
    }
    push(entry == NONE ? null : entry);
  }

  private void count() throws BadInputException {
    if (++pushed > DataLimits.MAX_VALUES) {
      throw DataLimits.tooManyValues();
    }
  }

  private int floor() {
    return markCount == 0 ? 0 : marks[markCount - 1];
  }

  private void require(int count) throws BadInputException {
    if (size - floor() < count) {
      throw new BadInputException("the pickle takes a value from an empty stack");
    }
  }
}
