package dev.cordwood.handler.delivery;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * The oldest records that wait, back to back in one array, lent to {@link Transport#send}. Only
 * Cordwood implements this.
 *
 * <p>The transport settles records in order, one or many at a time, with {@link #delivered} and
 * {@link #refused}. Each such call also counts as progress, which puts off the time-out.
 */
public interface Batch {
  /** How many records there are, settled or not. */
  int size();

  /** The index of the first record that is not settled. */
  int next();

  /** How many records are not settled. */
  default int remaining() {
    return size() - next();
  }

  /**
   * The place of record {@link #next} among all of the handler's records. It rises by one for each
   * record, and a record keeps it when it comes again, so a transport can recognise what it has
   * already sent. It jumps ahead when the front of the queue changes in any other way.
   */
  long position();

  /**
   * Whether the transport should go on: records remain, and the handler has neither closed nor
   * given up on them.
   */
  boolean isWanted();

  /** Whether a flush, a close or the JVM's exit is waiting for these records. */
  boolean isAwaited();

  /** The bytes of all the records. It is a copy, so changing it changes no later batch. */
  byte[] array();

  /** Where a record starts in {@link #array}; for {@link #size}, where the last one ends. */
  int start(int index);

  /** Where a record ends in {@link #array}. */
  default int end(int index) {
    return start(index + 1);
  }

  /** The length of a record in bytes. */
  default int length(int index) {
    return end(index) - start(index);
  }

  /** A view of one record, whose position and limit are its {@link #start} and {@link #end}. */
  default ByteBuffer bytes(int index) {
    return ByteBuffer.wrap(array(), start(index), length(index));
  }

  /** Settles the next records as delivered. */
  void delivered(int count);

  /** Settles the next records as lost, and reports why, as {@link #report} does. */
  void refused(int count, String what, @Nullable Throwable cause);

  /** Says that the destination is taking data, although no record is settled yet. */
  void progressed();

  /** Reports a problem. Reports with the same {@code what} share a rate, so keep counts out. */
  void report(String what, @Nullable Throwable cause);
}
