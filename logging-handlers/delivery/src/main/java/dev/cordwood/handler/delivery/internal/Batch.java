package dev.cordwood.handler.delivery.internal;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A copy of the oldest waiting records, back to back in one array. Not thread-safe. */
public final class Batch {
  /** Hears what becomes of the records. */
  interface Listener {
    /** The next {@code count} records are done with; zero says only that bytes are moving. */
    void settled(Batch batch, int count, boolean delivered);

    boolean wants(Batch batch);

    void report(String what, @Nullable Throwable cause);
  }

  /** Storage that has grown beyond this is dropped after use. */
  private static final int MAX_KEPT_BYTES = 2 << 20;

  private final @Nullable Listener listener;
  private byte[] bytes = new byte[0];
  private int[] ends = new int[16];
  private int size;
  private int next;

  /** Which front of the backlog this is a copy of. */
  int generation;

  Batch(@Nullable Listener listener) {
    this.listener = listener;
  }

  /** How many records there are, settled or not. */
  public int size() {
    return size;
  }

  /** The index of the first record that is not settled. */
  public int next() {
    return next;
  }

  /** How many records are not settled. */
  public int remaining() {
    return size - next;
  }

  /** Whether records remain, and the handler has not since closed or given up on them. */
  public boolean isWanted() {
    return remaining() > 0 && Objects.requireNonNull(listener).wants(this);
  }

  public byte[] array() {
    return bytes;
  }

  /** Where a record starts in {@link #array}; for {@link #size}, where the last one ends. */
  public int start(int index) {
    return index == 0 ? 0 : ends[index - 1];
  }

  public int end(int index) {
    return ends[index];
  }

  public int length(int index) {
    return end(index) - start(index);
  }

  /** Settles the next records as delivered. With zero, it says that the attempt is progressing. */
  public void delivered(int count) {
    settle(count, true);
  }

  /** Settles the next records as lost, and reports why. Keep counts out of {@code what}. */
  public void refused(int count, String what, @Nullable Throwable cause) {
    Objects.requireNonNull(listener).report(what, cause);
    settle(count, false);
  }

  private void settle(int count, boolean delivered) {
    Objects.checkFromIndexSize(next, count, size);
    Objects.requireNonNull(listener).settled(this, count, delivered);
    next += count;
  }

  void clear() {
    size = 0;
    next = 0;
    if (bytes.length > MAX_KEPT_BYTES) {
      bytes = new byte[0];
    }
  }

  /** Adds a record's length; its bytes go into {@link #storage} afterwards. */
  void addLength(int length) {
    if (size == ends.length) {
      ends = Arrays.copyOf(ends, 2 * size);
    }
    ends[size] = start(size) + length;
    size++;
  }

  /** The array, with room for at least this many bytes. What it held may be gone. */
  byte[] storage(int length) {
    if (bytes.length < length) {
      bytes = new byte[Math.max(length, Math.min(2 * bytes.length, 256 * 1024))];
    }
    return bytes;
  }
}
