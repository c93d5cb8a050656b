package dev.cordwood.handler.memory;

import dev.cordwood.Handler;
import dev.cordwood.HandlerBuilder;
import dev.cordwood.Level;
import dev.cordwood.LogContext;
import dev.cordwood.LogRecord;
import dev.cordwood.handler.memory.internal.MemoryHandlerFactory;
import dev.cordwood.handler.memory.internal.Predecessor;
import dev.cordwood.spi.OptionException;
import dev.cordwood.spi.Safekeeping;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Holds records, and passes them to a target when it is full or an error comes. As a {@link
 * Builder#ring ring} it keeps only the latest, and passes them on only for an error. With {@link
 * Builder#by} there is a ring for each request, which makes it a flight recorder.
 *
 * <p>As in Python, the target's filters apply and its level does not, and closing this handler
 * leaves the target open.
 */
public final class MemoryHandler extends Handler implements Safekeeping {
  private final RecordBuffer buffer;
  private final @Nullable FlightRecorder recorder;
  private final Level passLevel;
  private final Level flushLevel;
  private final boolean flushOnClose;
  private final boolean ring;
  private final Predecessor predecessor = new Predecessor(this);
  private volatile List<Handler> targets = List.of();

  private MemoryHandler(Builder builder) {
    super(Completion.LATER);
    ring = builder.ring;
    flushLevel = builder.flushLevel;
    flushOnClose = Objects.requireNonNullElse(builder.flushOnClose, !ring);
    passLevel = Objects.requireNonNullElse(builder.passLevel, flushLevel);
    buffer = new RecordBuffer(ledger(), builder.capacity, builder.capacityBytes, ring);
    recorder = builder.by == null && builder.passLevel == null ? null : newRecorder(builder);
  }

  private FlightRecorder newRecorder(Builder builder) {
    long bytes =
        builder.capacityBytes > 0 ? builder.capacityBytes : ByteBudget.defaultFor(builder.capacity);
    FlightRecorder made =
        new FlightRecorder(
            ledger(), builder.by, builder.capacity, builder.maxKeys, bytes, builder.idleTimeout);
    if (builder.by != null) {
      LogContext.addListener(made);
    }
    return made;
  }

  /**
   * Starts a handler that holds this many records.
   *
   * @throws IllegalArgumentException if the capacity is negative
   */
  public static Builder builder(int capacity) {
    return new Builder(RecordBuffer.checkCapacity(capacity));
  }

  /**
   * Sets or replaces the target. It gets the waiting records at the next flush.
   *
   * @throws IllegalArgumentException if the target leads back to this handler
   */
  public void setTarget(Handler target) {
    if (isReachedFrom(target)) {
      throw new IllegalArgumentException(this + " cannot pass its records to itself");
    }
    targets = List.of(target);
    buffer.setSink(
        batch -> {
          predecessor.goFirst(earlier -> ((MemoryHandler) earlier).flushAsOnClose());
          batch.forEach(target::handle);
        });
    routingChanged();
  }

  private boolean isReachedFrom(Handler handler) {
    return equals(handler) || handler.targets().stream().anyMatch(this::isReachedFrom);
  }

  @Override
  public List<Handler> targets() {
    return targets;
  }

  /** A copy of the records that are waiting, oldest first. */
  public List<LogRecord> buffer() {
    return recorder == null ? buffer.contents() : recorder.contents();
  }

  /** Forgets the records that are waiting, which count as filtered. */
  public void discard() {
    buffer.discard();
    if (recorder != null) {
      ledger().discarded(recorder.takeAll().size());
    }
  }

  /** Forgets the ring for this value of the {@link Builder#by field}, as its request has ended. */
  public void discard(@Nullable Object value) {
    if (recorder != null) {
      recorder.forget(value);
    }
  }

  @Override
  protected void emit(LogRecord record) {
    boolean urgent = record.level().isAtLeast(flushLevel);
    if (recorder == null) {
      buffer.add(record, urgent);
    } else if (!urgent && !record.level().isAtLeast(passLevel)) {
      recorder.hold(record);
    } else if (targets.isEmpty()) {
      throw new IllegalStateException("the handler has no target");
    } else {
      if (urgent) {
        replay(recorder.takeRecordsBefore(record));
      }
      Handler target = targets.get(0);
      target.handle(record);
      ledger().delivered(1);
      LogRecord notice = ledger().takeLossNotice();
      if (notice != null) {
        target.handle(notice);
        ledger().delivered(1);
      }
    }
  }

  private void replay(List<LogRecord> held) {
    int sent = 0;
    try {
      for (; sent < held.size() && !targets.isEmpty(); sent++) {
        targets.get(0).handle(held.get(sent).toBuilder().field("replayed", true).build());
      }
    } finally {
      ledger().delivered(sent);
      if (sent < held.size()) {
        ledger().lost(held.size() - sent);
      }
    }
  }

  /** A target that comes later may want it, and by then it is too late to look. */
  @Override
  protected boolean needsCaller() {
    return targets.isEmpty();
  }

  /** It holds records back on purpose. */
  @Override
  protected void onIdle() {}

  @Override
  protected void onFlush() {
    if (!ring) {
      buffer.flush();
    }
    targets.forEach(Handler::flush);
  }

  @Override
  protected void onExit() {
    flushAsOnClose();
    if (flushOnClose && targets.isEmpty() && !buffer().isEmpty()) {
      ledger().report("has records at exit, but no target to pass them to", null);
    }
  }

  private void flushAsOnClose() {
    if (flushOnClose) {
      buffer.flush();
      if (recorder != null) {
        replay(recorder.takeAll());
      }
    }
  }

  @Override
  protected void onClose() {
    if (recorder != null) {
      flushAsOnClose();
      recorder.close();
    }
    buffer.close(flushOnClose);
    targets.forEach(Handler::signalIdle);
  }

  @Override
  public boolean makeRecordsSafe() {
    return ring || !flushOnClose || buffer.flush();
  }

  /** Collects a {@link MemoryHandler}'s options. */
  public static final class Builder extends HandlerBuilder<Builder> {
    private final int capacity;
    private Level flushLevel = Level.ERROR;
    private @Nullable Handler target;
    private @Nullable Boolean flushOnClose;
    private boolean ring;
    private long capacityBytes;
    private @Nullable String by;
    private @Nullable Level passLevel;
    private int maxKeys = MemoryHandlerFactory.DEFAULT_MAX_KEYS;
    private Duration idleTimeout =
        Duration.ofSeconds(MemoryHandlerFactory.DEFAULT_IDLE_TIMEOUT_SECONDS);

    private Builder(int capacity) {
      this.capacity = capacity;
    }

    /** Sets the level from which a record causes a flush: ERROR by default. */
    public Builder flushLevel(Level flushLevel) {
      this.flushLevel = Objects.requireNonNull(flushLevel, "flushLevel");
      return this;
    }

    /**
     * Sets the handler that gets the records. Until there is one they wait, up to 16,384 beyond the
     * capacity; further ones are lost.
     */
    public Builder target(Handler target) {
      this.target = Objects.requireNonNull(target, "target");
      return this;
    }

    /** Sets whether close and exit pass on the waiting records: true by default, but for a ring. */
    public Builder flushOnClose(boolean flushOnClose) {
      this.flushOnClose = flushOnClose;
      return this;
    }

    /**
     * With true, a full buffer forgets its oldest record, which counts as filtered. Neither being
     * full nor {@link Handler#flush} passes anything on. The capacity includes the record that
     * does.
     */
    public Builder ring(boolean ring) {
      this.ring = ring;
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

    /**
     * Keeps a ring for each value of this field, such as a request's id. An error passes on only
     * its own ring, each record with the field {@code replayed}. Records without the field share a
     * ring.
     *
     * <p>A ring goes when the last {@link LogContext} scope that sets its value closes, at {@link
     * MemoryHandler#discard(Object)}, or after {@link #idleTimeout}.
     */
    public Builder by(String field) {
      by = Objects.requireNonNull(field, "field");
      return this;
    }

    /** Has records from this level up go straight to the target, and not into the ring. */
    public Builder passLevel(Level level) {
      passLevel = Objects.requireNonNull(level, "level");
      return this;
    }

    /**
     * Sets how many rings there may be: 16,384 by default. The least recently used make room.
     *
     * @throws IllegalArgumentException if it is not positive
     */
    public Builder maxKeys(int rings) {
      if (rings < 1) {
        throw new OptionException("maxKeys", "must be at least 1");
      }
      maxKeys = rings;
      return this;
    }

    /**
     * Sets how long a request's ring is kept after its last record: five minutes by default.
     *
     * @throws IllegalArgumentException if it is not positive
     */
    public Builder idleTimeout(Duration timeout) {
      if (timeout.isNegative() || timeout.isZero()) {
        throw new OptionException("idleTimeout", "must be more than zero");
      }
      idleTimeout = timeout;
      return this;
    }

    /**
     * Creates the handler.
     *
     * @throws IllegalArgumentException if it is a ring of no capacity, or has a ring's options and
     *     is none
     */
    public MemoryHandler build() {
      if (ring && capacity == 0) {
        throw new IllegalArgumentException("a ring needs a capacity of at least 1");
      }
      if (!ring && (by != null || passLevel != null)) {
        throw new OptionException(by != null ? "by" : "passLevel", "needs ring: true");
      }
      MemoryHandler handler = configure(new MemoryHandler(this));
      if (target != null) {
        handler.setTarget(target);
      }
      return handler;
    }
  }
}
