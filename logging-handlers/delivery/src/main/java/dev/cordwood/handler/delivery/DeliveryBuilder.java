package dev.cordwood.handler.delivery;

import dev.cordwood.HandlerBuilder;
import dev.cordwood.handler.delivery.internal.DeliverySettings;
import dev.cordwood.spi.OptionException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.function.BiConsumer;

/**
 * The options that every network handler's builder has. A value out of range is refused with an
 * {@link IllegalArgumentException}.
 *
 * <p>A logging call encodes its record and queues it. The handler's own thread sends what is
 * queued, in order, and keeps trying through an outage.
 *
 * <p>Extend this, or {@link TlsBuilder}, for the builder of a {@link DeliveringHandler}.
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

  private static final Duration LONGEST = Duration.ofDays(7);

  final DeliverySettings settings = new DeliverySettings();

  /** Where warnings go while a config is checked. */
  BiConsumer<String, String> warnings = (option, problem) -> {};

  /** Starts with the defaults. */
  protected DeliveryBuilder() {}

  /** Sets how many records may wait in memory: 50,000 by default. */
  public final B capacity(int records) {
    settings.capacity = (int) requireInRange("capacity", records, 1, 1 << 28);
    return self();
  }

  /** Sets how many bytes of encoded records may wait in memory: 8 MiB by default. */
  public final B capacityBytes(long bytes) {
    settings.capacityBytes = (int) requireInRange("capacityBytes", bytes, 1, 1 << 30);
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
    settings.spoolMaxBytes = requireInRange("spoolMaxBytes", bytes, 1024, 1L << 50);
    return self();
  }

  /**
   * Sets how long connecting, writing or waiting for an answer may go without progress before the
   * attempt is abandoned and made again: 10 seconds by default.
   */
  public final B timeout(Duration timeout) {
    settings.timeout = requirePositive("timeout", timeout);
    return self();
  }

  /** Sets how long a flush, a close or the JVM's exit waits for delivery: 5 seconds by default. */
  public final B closeTimeout(Duration timeout) {
    settings.closeTimeout = timeout.isZero() ? timeout : requirePositive("closeTimeout", timeout);
    return self();
  }

  /** Sets the longest pause between attempts during an outage: 10 seconds by default. */
  public final B retryMax(Duration pause) {
    settings.retryMax = requirePositive("retryMax", pause);
    return self();
  }

  /**
   * Checks how the handler's own options go together, and opens nothing. A {@link DeliveryFactory}
   * calls it, also for {@code cordwood check}; {@code build} should call it too.
   *
   * @throws OptionException naming the option that is wrong
   */
  protected void validate() {}

  /**
   * Warns of an option that a config has set. Call it from {@link #validate}. The problem continues
   * a sentence that starts with the name of the option.
   */
  protected final void warn(String option, String problem) {
    warnings.accept(option, problem);
  }

  /** How long an attempt may go without progress. */
  protected final Duration timeout() {
    return settings.timeout;
  }

  /**
   * Returns an option's value.
   *
   * @throws OptionException if it is out of the range
   */
  protected static long requireInRange(String option, long value, long lowest, long highest) {
    if (value < lowest || value > highest) {
      throw new OptionException(
          option, "must be from " + lowest + " to " + highest + ", not " + value);
    }
    return value;
  }

  /**
   * Returns an option's value.
   *
   * @throws OptionException unless it is from a millisecond to a week
   */
  protected static Duration requirePositive(String option, Duration value) {
    if (value.compareTo(LONGEST) > 0 || value.isNegative() || value.toMillis() < 1) {
      throw new OptionException(option, "must be from 1 millisecond to 7 days");
    }
    return value;
  }
}
