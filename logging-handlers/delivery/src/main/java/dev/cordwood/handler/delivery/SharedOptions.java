package dev.cordwood.handler.delivery;

import dev.cordwood.handler.delivery.DeliveryBuilder.Overflow;
import dev.cordwood.handler.delivery.internal.DeliverySettings;
import dev.cordwood.spi.Option;
import dev.cordwood.spi.Options;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import javax.net.ssl.SSLContext;

/** The config options that network handlers share. */
final class SharedOptions {
  private static final DeliverySettings DEFAULTS = new DeliverySettings();

  private static final Option<Integer> CAPACITY =
      Option.integer("capacity", "How many records may wait in memory.")
          .withDefault(DEFAULTS.capacity);
  private static final Option<Long> CAPACITY_BYTES =
      Option.size("capacityBytes", "How many bytes of records may wait in memory.")
          .withDefault((long) DEFAULTS.capacityBytes);
  private static final Option<Overflow> OVERFLOW =
      Option.choice(
              "overflow",
              Overflow.class,
              "What a logging call does when the queue is full. `block` waits, `drop` never"
                  + " waits, and `auto` waits only while the destination is taking records.")
          .withDefault(DEFAULTS.overflow);
  private static final Option<Path> SPOOL =
      Option.path(
          "spool",
          "A directory that keeps the records which cannot be sent yet. Each handler"
              + " needs its own.");
  private static final Option<Long> SPOOL_MAX_BYTES =
      Option.size("spoolMaxBytes", "The size at which the spool takes no more records.")
          .withDefault(DEFAULTS.spoolMaxBytes);
  private static final Option<Duration> TIMEOUT =
      Option.duration("timeout", "How long an attempt to send may go without progress.")
          .withDefault(DEFAULTS.timeout);
  private static final Option<Duration> CLOSE_TIMEOUT =
      Option.duration(
              "closeTimeout",
              "How long a flush, a close or the JVM's exit waits for records to be" + " delivered.")
          .withDefault(DEFAULTS.closeTimeout);
  private static final Option<Duration> RETRY_MAX =
      Option.duration("retryMax", "The longest pause between attempts during an outage.")
          .withDefault(DEFAULTS.retryMax);

  private static final Option<Boolean> SECURE =
      Option.bool("secure", "Use TLS. Any other TLS option implies it.").withAliases("tls");
  private static final Option<Path> CA_FILE =
      Option.path("caFile", "The certificates to trust in place of the JVM's: PEM, DER or PKCS12.");
  private static final Option<String> CA_PASSWORD =
      Option.text("caPassword", "The password of a PKCS12 `caFile`.").secret();
  private static final Option<Path> CERT_FILE =
      Option.path("certFile", "The client certificate: a PEM chain, or PKCS12 with its key.");
  private static final Option<Path> KEY_FILE =
      Option.path("keyFile", "The client certificate's PEM key, if it is not in `certFile`.");
  private static final Option<String> KEY_PASSWORD =
      Option.text("keyPassword", "The password of an encrypted key or a PKCS12 `certFile`.")
          .secret();
  private static final Option<SSLContext> CONTEXT =
      Option.object("context", SSLContext.class, "An `SSLContext`, in place of the TLS files.");

  static final List<Option<?>> QUEUE =
      List.of(
          CAPACITY,
          CAPACITY_BYTES,
          OVERFLOW,
          SPOOL,
          SPOOL_MAX_BYTES,
          TIMEOUT,
          CLOSE_TIMEOUT,
          RETRY_MAX);

  static final List<Option<?>> TLS =
      List.of(SECURE, CA_FILE, CA_PASSWORD, CERT_FILE, KEY_FILE, KEY_PASSWORD, CONTEXT);

  private SharedOptions() {}

  /** Copies the shared options to the builder, opening nothing. */
  static void read(Options options, List<Option<?>> declared, DeliveryBuilder<?> builder) {
    DeliverySettings settings = builder.settings;
    options.ifSet(CAPACITY, builder::capacity);
    options.ifSet(CAPACITY_BYTES, builder::capacityBytes);
    options.ifSet(OVERFLOW, builder::overflow);
    options.ifSet(SPOOL, builder::spool);
    options.ifSet(SPOOL_MAX_BYTES, builder::spoolMaxBytes);
    options.ifSet(TIMEOUT, builder::timeout);
    options.ifSet(CLOSE_TIMEOUT, builder::closeTimeout);
    options.ifSet(RETRY_MAX, builder::retryMax);
    if (settings.spool != null && settings.spool.toString().isBlank()) {
      throw options.invalid(SPOOL, "is empty");
    }
    if (settings.spool == null && options.isSet(SPOOL_MAX_BYTES)) {
      options.warn(SPOOL_MAX_BYTES, "has no effect without spool");
    }
    if (builder instanceof TlsBuilder<?> tls && declared.contains(CA_FILE)) {
      if (declared.contains(SECURE)) {
        options.ifSet(SECURE, tls::secure);
      }
      options.ifSet(CA_FILE, tls::caFile);
      options.ifSet(CA_PASSWORD, tls::caPassword);
      options.ifSet(CERT_FILE, tls::certFile);
      options.ifSet(KEY_FILE, tls::keyFile);
      options.ifSet(KEY_PASSWORD, tls::keyPassword);
      options.ifSet(CONTEXT, tls::context);
      tls.checkTls();
    }
  }
}
