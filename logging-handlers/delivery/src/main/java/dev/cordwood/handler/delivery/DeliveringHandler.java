package dev.cordwood.handler.delivery;

import dev.cordwood.Handler;
import dev.cordwood.LogBuffer;
import dev.cordwood.LogRecord;
import dev.cordwood.handler.delivery.internal.Delivery;
import dev.cordwood.handler.delivery.internal.DeliverySettings;
import dev.cordwood.handler.delivery.internal.Transport;
import dev.cordwood.internal.Exit;
import dev.cordwood.internal.Internals;
import dev.cordwood.internal.ThreadState;
import dev.cordwood.internal.text.Utf8Buffer;
import dev.cordwood.spi.Options;
import org.jspecify.annotations.Nullable;

/**
 * What the network handlers share: a queue between the logging call and the destination.
 *
 * <p><b>Do not extend this class.</b> It is public only because Cordwood's handlers, which are in
 * other modules, extend it. Its constructor and protected methods are not API, and may change in
 * any release. To write a handler of your own, extend {@link Handler}.
 */
public abstract class DeliveringHandler extends Handler {
  private final Delivery delivery;
  private final @Nullable Options config;

  /**
   * Not API: the parameters' types are internal, which keeps other subclasses out.
   *
   * <p>The format, in lower-case letters, digits and hyphens, names what {@link #encode} writes: a
   * handler sends only the spooled records of its own format.
   */
  @SuppressWarnings("this-escape") // The encoder is not called before started().
  protected DeliveringHandler(DeliverySettings settings, String format, Transport transport) {
    super(Completion.LATER);
    try {
      delivery = new Delivery(settings, format, transport, ledger(), this::encode);
    } catch (RuntimeException | Error e) {
      Exit.unregister(this);
      throw e;
    }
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
   * Writes the bytes that the transport will get for this record into an empty buffer. Called by
   * the logging thread, under no lock.
   */
  protected abstract void encode(LogRecord record, LogBuffer buffer) throws Exception;

  /**
   * Whether the act of sending caused this record, so that sending it could loop. An override adds
   * the threads that the transport's library starts. Such records count as filtered.
   */
  protected boolean isEcho(LogRecord record) {
    return Internals.get().isFromWorker(record) && Delivery.isSenderThread(record.threadName());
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
