package dev.cordwood.handler.delivery;

import dev.cordwood.HandlerBuilder;
import dev.cordwood.handler.delivery.internal.DeliverySettings;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;

/**
 * The options that every network handler's builder has. A value out of range is refused with an
 * {@link IllegalArgumentException}.
 *
 * <p>A logging call encodes its record and queues it. The handler's own thread sends what is
 * queued, in order, and keeps trying through an outage.
 *
 * <p><b>Do not extend this class.</b> Only its public methods are API. Its constructor is for
 * Cordwood's own builders, and may change in any release. For a builder of your own, extend {@link
 * HandlerBuilder}.
 *
 * @param <B> the builder itself
 */
public abstract class DeliveryBuilder<B extends DeliveryBuilder<B>> extends HandlerBuilder<B> {
  /** What a logging call does when the queue is full. */
  public enum Overflow {
    /**
     * Waits while the destination is taking records. While it is down or stalled, acts as {@link
     * #DROP}. The default.
     */
    AUTO,

    /** Waits for room in the queue or the spool, however long that takes. */
    BLOCK,

    /** Never waits: spools if there is room in a spool, and else counts the record as lost. */
    DROP
  }

  static {
    DeliverySettings.setAccessor(builder -> builder.settings);
  }

  final DeliverySettings settings;

  /** Not API: the settings' type is internal, which keeps other subclasses out. */
  protected DeliveryBuilder(DeliverySettings settings) {
    this.settings = settings;
  }

  /** Sets how many records may wait in memory: 50,000 by default. */
  public final B capacity(int records) {
    settings.capacity = (int) DeliverySettings.within("capacity", records, 1, 1 << 28);
    return self();
  }

  /** Sets how many bytes of encoded records may wait in memory: 8 MiB by default. */
  public final B capacityBytes(long bytes) {
    settings.capacityBytes = (int) DeliverySettings.within("capacityBytes", bytes, 1, 1 << 30);
    return self();
  }

  /** Sets what a logging call does when the queue is full. */
  public final B overflow(Overflow overflow) {
    settings.overflow = Objects.requireNonNull(overflow, "overflow");
    return self();
  }

  /**
   * Keeps what cannot be sent in this directory, until the destination or the process is back. Each
   * handler needs its own: {@code build} throws an {@link IllegalStateException} if another open
   * handler has it, and an {@link java.io.UncheckedIOException} if it cannot be written.
   */
  public final B spool(Path directory) {
    settings.spool = Objects.requireNonNull(directory, "spool");
    return self();
  }

  /** Sets the size at which the spool takes no more records: 1 GiB by default. */
  public final B spoolMaxBytes(long bytes) {
    settings.spoolMaxBytes = DeliverySettings.within("spoolMaxBytes", bytes, 1024, 1L << 50);
    return self();
  }

  /**
   * Sets how long connecting, writing or waiting for an answer may go without progress before the
   * attempt is abandoned and made again: 10 seconds by default.
   */
  public final B timeout(Duration timeout) {
    settings.timeout = DeliverySettings.positive("timeout", timeout);
    return self();
  }

  /** Sets how long a flush, a close or the JVM's exit waits for delivery: 5 seconds by default. */
  public final B closeTimeout(Duration timeout) {
    settings.closeTimeout =
        timeout.isZero() ? timeout : DeliverySettings.positive("closeTimeout", timeout);
    return self();
  }

  /** Sets the longest pause between attempts during an outage: 10 seconds by default. */
  public final B retryMax(Duration pause) {
    settings.retryMax = DeliverySettings.positive("retryMax", pause);
    return self();
  }
}
