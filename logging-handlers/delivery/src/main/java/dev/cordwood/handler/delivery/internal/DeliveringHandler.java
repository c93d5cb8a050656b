package dev.cordwood.handler.delivery.internal;

import dev.cordwood.Handler;
import dev.cordwood.LogRecord;
import dev.cordwood.internal.Internals;
import dev.cordwood.internal.ThreadState;
import dev.cordwood.internal.text.Utf8Buffer;
import dev.cordwood.spi.Options;
import org.jspecify.annotations.Nullable;

/**
 * A network handler: an encoder and a {@link Transport}, with the delivery queue between them.
 *
 * <p>Public handlers extend this class, which users cannot see, so it must declare nothing public.
 */
public abstract class DeliveringHandler extends Handler {
  private final Delivery delivery;
  private final @Nullable Options config;

  /**
   * The format, in lower-case letters, digits and hyphens, names what {@link #encode} writes: a
   * handler sends only the spooled records of its own format.
   */
  @SuppressWarnings("this-escape") // The encoder is not called before started().
  protected DeliveringHandler(DeliverySettings settings, String format, Transport transport) {
    super(Completion.LATER);
    delivery = new Delivery(settings, format, transport, ledger(), this::encode);
    config = settings.config;
  }

  /** Ends a builder's work: {@code return started(configure(new MyHandler(this)))}. */
  protected static <H extends DeliveringHandler> H started(H handler) {
    DeliveringHandler base = handler;
    if (base.config == null) {
      base.delivery.start();
    } else {
      base.config.whenApplied(base.delivery::start);
    }
    return handler;
  }

  /**
   * Writes the bytes that the transport will get for this record into an empty buffer; {@link
   * Bytes} helps with those that are not text. Called by the logging thread, under no lock.
   */
  protected abstract void encode(LogRecord record, Utf8Buffer out) throws Exception;

  /**
   * Whether the act of sending caused this record, so that sending it could loop. An override adds
   * the threads that the transport's library starts. Such records count as filtered.
   */
  protected boolean isEcho(LogRecord record) {
    return Internals.get().isFromWorker(record) && Sender.isThreadName(record.threadName());
  }

  /** Whether the queue in memory is over half full, in bytes. */
  protected final boolean isCrowded() {
    return delivery.isCrowded();
  }

  @Override
  protected final void emit(LogRecord record) throws Exception {
    if (isEcho(record)) {
      ledger().discarded(1);
      return;
    }
    ThreadState state = ThreadState.current();
    Utf8Buffer out = state.borrowBuffer();
    try {
      encode(record, out);
      delivery.offer(out.array(), out.size(), Internals.get().isFromWorker(record));
    } finally {
      state.returnBuffer(out);
    }
  }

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
}
