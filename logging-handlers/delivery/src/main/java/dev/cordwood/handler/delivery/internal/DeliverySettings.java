package dev.cordwood.handler.delivery.internal;

import dev.cordwood.handler.delivery.DeliveryBuilder;
import dev.cordwood.handler.delivery.DeliveryBuilder.Overflow;
import dev.cordwood.spi.Options;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What a {@link DeliveryBuilder} collects. A handler copies what it needs when it is built. */
public final class DeliverySettings {
  private static final Duration LONGEST = Duration.ofDays(7);

  private static volatile @Nullable Function<DeliveryBuilder<?>, DeliverySettings> accessor;

  public final TlsSettings tls = new TlsSettings();
  public int capacity = 50_000;
  public int capacityBytes = 8 << 20;
  public Overflow overflow = Overflow.AUTO;
  public @Nullable Path spool;
  public long spoolMaxBytes = 1L << 30;
  public Duration timeout = Duration.ofSeconds(10);
  public Duration closeTimeout = Duration.ofSeconds(5);
  public Duration retryMax = Duration.ofSeconds(10);

  /** The config that asks for the handler, which then starts only once that is applied. */
  public @Nullable Options config;

  public DeliverySettings() {}

  /** Lets {@link #of} reach a builder's settings, which are not API. */
  public static void setAccessor(Function<DeliveryBuilder<?>, DeliverySettings> function) {
    accessor = function;
  }

  public static DeliverySettings of(DeliveryBuilder<?> builder) {
    return Objects.requireNonNull(accessor).apply(builder);
  }

  /** Returns the option's value, having checked its range. */
  public static long within(String option, long value, long lowest, long highest) {
    if (value < lowest || value > highest) {
      throw new BadOption(option, "must be from " + lowest + " to " + highest + ", not " + value);
    }
    return value;
  }

  /** Returns the option's value, having checked that it is a usable time limit. */
  public static Duration positive(String option, Duration value) {
    if (value.compareTo(LONGEST) > 0 || value.isNegative() || value.toMillis() < 1) {
      throw new BadOption(option, "must be from 1 millisecond to 7 days");
    }
    return value;
  }
}
