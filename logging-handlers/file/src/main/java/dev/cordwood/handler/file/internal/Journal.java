package dev.cordwood.handler.file.internal;

import static dev.cordwood.handler.file.internal.JournalFormat.BATCH_WORD;
import static dev.cordwood.handler.file.internal.JournalFormat.COMMITTED_WORD;
import static dev.cordwood.handler.file.internal.JournalFormat.CURSOR_WORD;
import static dev.cordwood.handler.file.internal.JournalFormat.FRAME_BYTES;
import static dev.cordwood.handler.file.internal.JournalFormat.FREE;
import static dev.cordwood.handler.file.internal.JournalFormat.HALF_BYTES;
import static dev.cordwood.handler.file.internal.JournalFormat.WORDS_BYTES;

import dev.cordwood.internal.Workers;
import dev.cordwood.internal.io.AppendFile;
import dev.cordwood.internal.io.Batch;
import java.io.IOException;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * A journal in use: a memory-mapped copy of the two batches under way. The system keeps what was
 * stored there when the process dies.
 *
 * <p>{@link #add} fills one half under the append lock, while the other is written to the log under
 * the write lock.
 */
final class Journal {
  private static final int CAPACITY = HALF_BYTES - WORDS_BYTES;

  final SideFile file;
  private final ByteBuffer memory;

  // Guarded by the append lock.
  private final CRC32C crc = new CRC32C();
  private long batchNumber;
  private int committed;

  private Journal(SideFile file, ByteBuffer memory) {
    this.file = file;
    this.memory = memory;
  }

  /** Makes an empty journal of the claimed file, whatever it held. */
  static Journal create(SideFile file, AppendFile log) throws IOException {
    // Real bytes, not a hole: a store into a hole of a full disk would be a bus error.
    byte[] blank = JournalFormat.blank(log.byteOrderMark, log.lineEnd);
    file.write(0, blank);
    file.content.setLength(blank.length);
    file.write(0, JournalFormat.MAGIC);
    return new Journal(file, new Mapping(file.content.getChannel(), blank.length).get());
  }

  /**
   * Copies in the record that is about to join the batch. Returns false if it does not fit, or if
   * an earlier record of the batch is missing; the caller must then wait for the write.
   */
  boolean add(Batch batch, byte[] line, int length, long epochMicros) {
    long number = batch.number;
    int half = JournalFormat.halfAt(number, HALF_BYTES);
    if (batch.count() == 0) {
      begin(half, number);
      batchNumber = number;
      committed = 0;
    }
    int position = committed;
    if (number != batchNumber
        || position != Progress.positionOf(batch, batch.count())
        || length > CAPACITY - FRAME_BYTES - position) {
      return false;
    }
    int check = JournalFormat.frameCheck(crc, line, 0, length, epochMicros, number);
    int frame = half + WORDS_BYTES + position;
    memory.putLong(frame, ((long) check << 32) | length);
    memory.putLong(frame + 8, epochMicros);
    memory.put(frame + FRAME_BYTES, line, 0, length);
    committed = position + FRAME_BYTES + length;
    store(half + COMMITTED_WORD, committed);
    return true;
  }

  private void begin(int half, long number) {
    store(half + COMMITTED_WORD, 0);
    store(half + CURSOR_WORD, 0);
    store(half + BATCH_WORD, number);
  }

  private void store(int at, long value) {
    VarHandle.storeStoreFence();
    memory.putLong(at, JournalFormat.seal(value));
  }

  /** False once someone has deleted or emptied the file. The memory must then be left alone. */
  boolean isIntact() throws IOException {
    return file.isInPlace() && file.content.length() == memory.capacity();
  }

  Progress progressOf(Batch batch) {
    int half = JournalFormat.halfAt(batch.number, HALF_BYTES);
    if (memory.getLong(half + BATCH_WORD) != JournalFormat.seal(batch.number)) {
      begin(half, batch.number); // It is older than the journal, but its write too may be torn.
    }
    return new Progress(0) {
      @Override
      void set(int word, long value) {
        store(half + word, value);
      }
    };
  }

  /** Forgets a batch whose records have each been written or counted as lost. */
  void release(Batch batch) {
    store(JournalFormat.halfAt(batch.number, HALF_BYTES) + BATCH_WORD, FREE);
  }

  /** Maps on a thread of its own, since an interrupt would close the channel and its lock. */
  private static final class Mapping implements Runnable {
    private final FileChannel channel;
    private final int size;
    private @Nullable ByteBuffer mapped;
    private @Nullable Exception failure;

    Mapping(FileChannel channel, int size) {
      this.channel = channel;
      this.size = size;
    }

    @Override
    public void run() {
      try {
        mapped = channel.map(FileChannel.MapMode.READ_WRITE, 0, size);
      } catch (IOException | RuntimeException e) {
        failure = e;
      }
    }

    ByteBuffer get() throws IOException {
      Waiting.join(Workers.start("map", this), Long.MAX_VALUE);
      if (mapped == null) {
        throw new IOException("cannot map it into memory", failure);
      }
      return mapped.order(ByteOrder.LITTLE_ENDIAN);
    }
  }
}
