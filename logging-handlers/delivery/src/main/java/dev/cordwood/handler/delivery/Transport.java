package dev.cordwood.handler.delivery;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.function.UnaryOperator;

/**
 * Carries encoded records to a destination, for a {@link DeliveringHandler}.
 *
 * <p>The handler's own thread calls it, so it needs no lock except for {@link #abort}. It needs no
 * timer either, because the handler aborts an attempt that makes no progress. Its constructor
 * connects to nothing, and its {@code toString} names the destination without showing a secret.
 */
public interface Transport {
  /**
   * Speaks a protocol on a connection. It connects for the first batch, and again after any failure
   * or when the server has hung up.
   */
  static Transport stream(Connection connection, StreamProtocol protocol) {
    return new StreamTransport(connection, protocol);
  }

  /**
   * Sends over UDP. An encoded record is one or more datagrams, each with a {@link LengthPrefix}.
   *
   * @param beforeSending returns what to send in place of a datagram; it can add what must not be
   *     spooled, such as a token
   */
  static Transport datagrams(Endpoint server, UnaryOperator<ByteBuffer> beforeSending) {
    return new DatagramTransport(server, beforeSending, Duration.ofSeconds(30));
  }

  /**
   * Connects if need be, sends the batch from {@link Batch#next} on, and settles its records in
   * order. Those that it leaves unsettled come again in the next batch.
   *
   * @throws Exception to have it reported, and to try again after a pause; see also {@link
   *     RetryLaterException}
   */
  void send(Batch batch) throws Exception;

  /** Makes a {@link #send} or {@link #close} under way end soon. Any thread; must not block. */
  void abort();

  /**
   * Releases everything. Called once, and never during a {@link #send}.
   *
   * @throws Exception to have it reported
   */
  void close() throws Exception;

  /**
   * The limits of a batch. It is asked once. The default is 8,192 records, 256 KiB and a delay of a
   * millisecond.
   */
  default BatchLimits batchLimits() {
    return BatchLimits.of(8192, 256 * 1024, 1);
  }

  /**
   * How long to hold records back, to keep to a rate. Asked after each {@link #send}. Logging calls
   * do not wait for the pause, and a flush cuts it short.
   */
  default long pauseMillis() {
    return 0;
  }
}
