package dev.cordwood.handler.kafka.internal;

import dev.cordwood.Formatter;
import dev.cordwood.LogRecord;
import dev.cordwood.handler.delivery.internal.Bytes;
import dev.cordwood.internal.Internals;
import dev.cordwood.internal.text.Utf8Buffer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/**
 * A message as it waits in the queue or the spool: its time in milliseconds (8 bytes,
 * little-endian), its key's length (4 bytes, big-endian; -1 for no key), the key, and the value.
 */
public final class Envelope {
  /** Tags spool files. Another layout needs another number. */
  public static final String FORMAT = "kafka-1";

  private static final int HEADER_BYTES = Long.BYTES + Integer.BYTES;

  private Envelope() {}

  public static void write(
      LogRecord record, @Nullable Formatter key, Formatter value, Utf8Buffer out) {
    long millis = Math.floorDiv(Internals.get().epochMicros(record), 1000);
    Bytes.putLittleEndian(out, millis, Long.BYTES);
    if (key == null) {
      Bytes.putLittleEndian(out, -1, Integer.BYTES);
    } else {
      int start = Bytes.beginSized(out);
      // A text formatter would put the traces below the key.
      key.format(record.toBuilder().throwable(null).stackInfo(null).build(), out);
      Bytes.endSized(out, start);
    }
    value.format(record, out);
  }

  static ProducerRecord<byte[], byte[]> read(String topic, byte[] envelope) {
    long millis = ByteBuffer.wrap(envelope).order(ByteOrder.LITTLE_ENDIAN).getLong();
    int keyLength = Bytes.getInt(envelope, Long.BYTES);
    int keyEnd = HEADER_BYTES + Math.max(0, keyLength);
    return new ProducerRecord<>(
        topic,
        null,
        millis < 0 ? null : millis, // Kafka has no times before 1970.
        keyLength < 0 ? null : Arrays.copyOfRange(envelope, HEADER_BYTES, keyEnd),
        Arrays.copyOfRange(envelope, keyEnd, envelope.length));
  }
}
