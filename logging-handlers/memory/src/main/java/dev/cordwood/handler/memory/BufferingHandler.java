package dev.cordwood.handler.memory;

import dev.cordwood.Handler;
import dev.cordwood.HandlerBuilder;
import dev.cordwood.LogRecord;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * Collects records, and hands them on in batches: when it is full, and on flush, close and exit.
 * Where a Python subclass overrides {@code flush} and {@code shouldFlush}, give the builder a
 * {@link Builder#sink sink} and a {@link Builder#shouldFlush predicate}.
 */
public final class BufferingHandler extends Handler {
  private final RecordBuffer buffer;
  private final Predicate<? super LogRecord> shouldFlush;

  private BufferingHandler(Builder builder) {
    super(Completion.LATER);
    shouldFlush = builder.shouldFlush;
    buffer = new RecordBuffer(ledger(), builder.capacity, builder.capacityBytes, false);
    buffer.setSink(builder.sink);
  }

  /**
   * Starts a handler that flushes once it holds this many records.
   *
   * @throws IllegalArgumentException if the capacity is negative
   */
  public static Builder builder(int capacity) {
    return new Builder(RecordBuffer.checkCapacity(capacity));
  }

  /** A copy of the records that are waiting, oldest first. */
  public List<LogRecord> buffer() {
    return buffer.contents();
  }

  @Override
  protected void emit(LogRecord record) {
    buffer.add(record, shouldFlush.test(record));
  }

  /** It holds records back on purpose. */
  @Override
  protected void onIdle() {}

  @Override
  protected void onFlush() {
    buffer.flush();
  }

  @Override
  protected void onClose() {
    buffer.close(true);
  }

  /** Collects a {@link BufferingHandler}'s options. */
  public static final class Builder extends HandlerBuilder<Builder> {
    private final int capacity;
    private long capacityBytes;
    private Consumer<List<LogRecord>> sink = batch -> {};
    private Predicate<? super LogRecord> shouldFlush = record -> false;

    private Builder(int capacity) {
      this.capacity = capacity;
    }

    /**
     * Sets what gets the batches, one at a time, in order and never empty. If it throws, the batch
     * is counted as lost. Without a sink a flush only empties the buffer, as in Python.
     *
     * <p>Records have their caller only if this handler's formatter needs it.
     */
    public Builder sink(Consumer<? super List<LogRecord>> sink) {
      this.sink = sink::accept;
      return this;
    }

    /**
     * Sets about how many bytes of records make the buffer full, whatever their number. The default
     * is 2 KB for each record of the capacity and at least 32 MB, but no more than a quarter of the
     * heap.
     *
     * @throws IllegalArgumentException if it is not positive
     */
    public Builder capacityBytes(long bytes) {
      capacityBytes = ByteBudget.check(bytes);
      return this;
    }

    /** Sets which records cause a flush although the buffer has room. */
    public Builder shouldFlush(Predicate<? super LogRecord> shouldFlush) {
      this.shouldFlush = Objects.requireNonNull(shouldFlush, "shouldFlush");
      return this;
    }

    /** Creates the handler. */
    public BufferingHandler build() {
      return configure(new BufferingHandler(this));
    }
  }
}
