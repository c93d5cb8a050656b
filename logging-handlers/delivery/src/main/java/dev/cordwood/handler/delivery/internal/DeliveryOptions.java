package dev.cordwood.handler.delivery.internal;

import dev.cordwood.handler.delivery.DeliveryBuilder;
import dev.cordwood.handler.delivery.DeliveryBuilder.Overflow;
import dev.cordwood.handler.delivery.TlsBuilder;
import dev.cordwood.spi.Option;
import dev.cordwood.spi.Options;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import javax.net.ssl.SSLContext;

/** The config options that network handlers share. */
public final class DeliveryOptions {
  private static final DeliverySettings DEFAULTS = new DeliverySettings();

  public static final Option<Integer> CAPACITY =
      Option.integer("capacity", "How many records may wait in memory.")
          .withDefault(DEFAULTS.capacity);
  public static final Option<Long> CAPACITY_BYTES =
      Option.size("capacityBytes", "How many bytes of records may wait in memory.")
          .withDefault((long) DEFAULTS.capacityBytes);
  public static final Option<Overflow> OVERFLOW =
      Option.choice(
              "overflow",
              Overflow.class,
              "Whether a call waits when the queue is full; `auto` waits only while the"
                  + " destination is taking records.")
          .withDefault(DEFAULTS.overflow);
  public static final Option<Path> SPOOL =
      Option.path("spool", "A directory, one for each handler, that keeps what cannot be sent.");
  public static final Option<Long> SPOOL_MAX_BYTES =
      Option.size("spoolMaxBytes", "The size at which the spool takes no more records.")
          .withDefault(DEFAULTS.spoolMaxBytes);
  public static final Option<Duration> TIMEOUT =
      Option.duration("timeout", "How long an attempt to send may go without progress.")
          .withDefault(DEFAULTS.timeout);
  public static final Option<Duration> CLOSE_TIMEOUT =
      Option.duration("closeTimeout", "How long a flush, a close or the JVM's exit waits.")
          .withDefault(DEFAULTS.closeTimeout);
  public static final Option<Duration> RETRY_MAX =
      Option.duration("retryMax", "The longest pause between attempts during an outage.")
          .withDefault(DEFAULTS.retryMax);

  public static final Option<Boolean> SECURE =
      Option.bool("secure", "Use TLS. Any other TLS option implies it.").withAliases("tls");
  public static final Option<Path> CA_FILE =
      Option.path("caFile", "The certificates to trust in place of the JVM's: PEM, DER or PKCS12.");
  public static final Option<String> CA_PASSWORD =
      Option.text("caPassword", "The password of a PKCS12 `caFile`.").secret();
  public static final Option<Path> CERT_FILE =
      Option.path("certFile", "The client certificate: a PEM chain, or PKCS12 with its key.");
  public static final Option<Path> KEY_FILE =
      Option.path("keyFile", "The client certificate's PEM key, if it is not in `certFile`.");
  public static final Option<String> KEY_PASSWORD =
      Option.text("keyPassword", "The password of an encrypted key or a PKCS12 `certFile`.")
          .secret();
  public static final Option<SSLContext> CONTEXT =
      Option.object("context", SSLContext.class, "An `SSLContext`, in place of the TLS files.");

  public static final Option<Boolean> CALLER =
      Option.bool("caller", "Send the caller's file, line and method. Finding them is slow.")
          .withDefault(true);
  public static final Option<List<String>> CREDENTIALS =
      Option.textList("credentials", "A user name and a password.").secret();

  public static final List<Option<?>> QUEUE =
      List.of(
          CAPACITY,
          CAPACITY_BYTES,
          OVERFLOW,
          SPOOL,
          SPOOL_MAX_BYTES,
          TIMEOUT,
          CLOSE_TIMEOUT,
          RETRY_MAX);

  /** The TLS options but {@link #SECURE}, which a handler may declare in its own way. */
  public static final List<Option<?>> TLS =
      List.of(CA_FILE, CA_PASSWORD, CERT_FILE, KEY_FILE, KEY_PASSWORD, CONTEXT);

  private DeliveryOptions() {}

  /** A handler's own options, then those of TLS if it has a {@link TlsBuilder}, then the rest. */
  public static List<Option<?>> after(List<Option<?>> own, boolean tls) {
    List<Option<?>> all = new ArrayList<>(own);
    if (tls) {
      all.addAll(TLS);
    }
    all.addAll(QUEUE);
    return List.copyOf(all);
  }

  /** Gives the option's value to a builder's method, if the config sets it. */
  public static <T> void ifSet(Options options, Option<T> option, Consumer<T> setter) {
    if (options.isSet(option)) {
      setter.accept(options.get(option));
    }
  }

  /** Gives {@link #CREDENTIALS} to a builder's method, if the config sets them. */
  public static void readCredentials(Options options, BiConsumer<String, String> setter) {
    List<String> pair = options.find(CREDENTIALS);
    if (pair != null && pair.size() == 2) {
      setter.accept(pair.get(0), pair.get(1));
    } else if (pair != null && !pair.isEmpty()) {
      throw options.invalid(CREDENTIALS, "must be a list of a user name and a password");
    }
  }

  /** Warns if a secret would cross the network in the clear. */
  public static void warnIfExposed(
      Options options, Option<?> secret, Endpoint server, boolean encrypted) {
    if (options.isSet(secret) && !encrypted && !server.isLoopback()) {
      options.warn(secret, "will be sent unencrypted; turn on secure");
    }
  }

  /** Copies the shared options to the builder, opening nothing. */
  static void read(Options options, DeliveryBuilder<?> builder) {
    DeliverySettings settings = DeliverySettings.of(builder);
    settings.config = options;
    ifSet(options, CAPACITY, builder::capacity);
    ifSet(options, CAPACITY_BYTES, builder::capacityBytes);
    ifSet(options, OVERFLOW, builder::overflow);
    ifSet(options, SPOOL, builder::spool);
    ifSet(options, SPOOL_MAX_BYTES, builder::spoolMaxBytes);
    ifSet(options, TIMEOUT, builder::timeout);
    ifSet(options, CLOSE_TIMEOUT, builder::closeTimeout);
    ifSet(options, RETRY_MAX, builder::retryMax);
    if (settings.spool != null && settings.spool.toString().isBlank()) {
      throw options.invalid(SPOOL, "is empty");
    }
    if (settings.spool == null && options.isSet(SPOOL_MAX_BYTES)) {
      options.warn(SPOOL_MAX_BYTES, "has no effect without spool");
    }
    if (builder instanceof TlsBuilder<?> tls) {
      ifSet(options, CA_FILE, tls::caFile);
      ifSet(options, CA_PASSWORD, tls::caPassword);
      ifSet(options, CERT_FILE, tls::certFile);
      ifSet(options, KEY_FILE, tls::keyFile);
      ifSet(options, KEY_PASSWORD, tls::keyPassword);
      ifSet(options, CONTEXT, tls::context);
      settings.tls.check();
    }
  }
}
