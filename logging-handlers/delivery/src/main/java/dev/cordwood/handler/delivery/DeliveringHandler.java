package dev.cordwood.handler.delivery;

import dev.cordwood.Formatter;
import dev.cordwood.Handler;
import dev.cordwood.JsonFormatter;
import dev.cordwood.LogBuffer;
import dev.cordwood.LogRecord;
import dev.cordwood.handler.delivery.internal.Delivery;
import dev.cordwood.spi.Options;
import dev.cordwood.spi.Safekeeping;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A handler with a queue between the logging call and the destination. A subclass supplies {@link
 * #encode} and a {@link Transport}. It gets batching, retries, the spool, the counters, the notice
 * of lost records, and draining at exit.
 *
 * <p>Its builder extends {@link DeliveryBuilder} or {@link TlsBuilder}, and its factory extends
 * {@link DeliveryFactory}.
 */
public abstract class DeliveringHandler extends Handler implements Safekeeping {
  private final Delivery delivery;
  private final @Nullable Options config;

  /**
   * Creates the handler with the builder's queue and spool options.
   *
   * @param format names what {@link #encode} writes, in lower-case letters, digits and hyphens,
   *     such as {@code redis-1}. A handler sends only the spooled records of its own format, so
   *     another layout needs another name.
   */
  @SuppressWarnings("this-escape") // The encoder is not called before the first record.
  protected DeliveringHandler(DeliveryBuilder<?> builder, String format, Transport transport) {
    super(Completion.LATER);
    if (!format.matches("[a-z0-9-]{1,100}")) {
      throw new IllegalArgumentException(
          "a format's name has lower-case letters, digits and hyphens, unlike '" + format + "'");
    }
    delivery = new Delivery(builder.settings, format, transport, ledger(), this::encode);
    config = builder.settings.config;
  }

  /**
   * Ends a builder's work: {@code return started(configure(new MyHandler(this)))}. It opens the
   * spool and starts on what that holds; for a config, only once all of it has loaded.
   */
  protected static <H extends DeliveringHandler> H started(H handler) {
    DeliveringHandler base = handler;
    base.needsCaller(); // This loads what the encoder uses now, and not for the first record.
    if (base.config == null) {
      base.delivery.start();
      return handler;
    }
    base.config.whenReplacing(
        old -> {
          if (old instanceof DeliveringHandler predecessor) {
            base.delivery.replaces(predecessor.delivery);
          }
        });
    base.config.whenApplied(base.delivery::start);
    return handler;
  }

  /**
   * Writes the bytes that the transport will get for this record into an empty buffer. Logging
   * threads call it, many at once and under no lock. The bytes may be spooled, so keep secrets out.
   *
   * @throws Exception if the record is lost, which is then counted and reported
   */
  protected abstract void encode(LogRecord record, LogBuffer buffer) throws Exception;

  /**
   * Whether the act of sending caused this record, so that sending it could loop. An override adds
   * the threads that the transport's library starts. Such records count as filtered.
   */
  protected boolean isEcho(LogRecord record) {
    return record.isFromWorker() && Delivery.isSenderThread(record.threadName());
  }

  /** Whether the queue in memory is over half full, in bytes. */
  protected final boolean isCrowded() {
    return delivery.isCrowded();
  }

  /**
   * The handler's formatter if that {@linkplain Formatter#writesJson writes JSON}, and else one
   * that writes Python's attributes and the extra fields, from which a receiver can restore
   * records.
   *
   * @param caller whether the latter includes the caller's file, line and method
   */
  protected final Formatter jsonFormatter(boolean caller) {
    Formatter own = formatter();
    return own.writesJson() ? own : caller ? PythonJson.WITH_CALLER : PythonJson.BRIEF;
  }

  @Override
  protected final void emit(LogRecord record) throws Exception {
    if (isEcho(record)) {
      ledger().discarded(1);
      return;
    }
    LogBuffer out = LogBuffer.borrow();
    try {
      encode(record, out);
      delivery.offer(out.array(), out.size(), record.isFromWorker());
    } finally {
      try {
        out.release();
      } catch (StackOverflowError afterTheFact) {
        // The record is queued, so it must not also be counted as lost.
      }
    }
  }

  /** Moves the queue to the spool. With no spool, or no room in it, it waits as a flush does. */
  @Override
  public final boolean makeRecordsSafe() {
    return delivery.secure();
  }

  /** The size of the spool on disk, or -1 if the handler has none. */
  @Override
  public final long spoolBytes() {
    return delivery.spoolBytes();
  }

  /** Does nothing, because the sender gathers batches on purpose. */
  @Override
  protected final void onIdle() {}

  @Override
  protected final void onFlush() {
    delivery.flush();
  }

  @Override
  protected final void onExit() {
    delivery.exit();
  }

  @Override
  protected final void onClose() {
    delivery.close();
  }

  private static final class PythonJson {
    private static final List<String> ALWAYS =
        List.of(
            "created",
            "name",
            "levelname",
            "levelno",
            "message",
            "thread",
            "threadName",
            "process",
            "processName");
    private static final List<String> CALLER =
        List.of("pathname", "filename", "module", "lineno", "funcName");

    static final Formatter BRIEF = JsonFormatter.builder().fields(ALWAYS).build();
    static final Formatter WITH_CALLER =
        JsonFormatter.builder()
            .fields(Stream.concat(ALWAYS.stream(), CALLER.stream()).toList())
            .build();
  }
}
