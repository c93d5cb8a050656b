package dev.cordwood.handler.http.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cordwood.handler.delivery.internal.Batch;
import dev.cordwood.handler.delivery.internal.Bytes;
import dev.cordwood.internal.HostName;
import dev.cordwood.internal.text.Utf8Buffer;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes OTLP's {@code ExportLogsServiceRequest}, and reads the response. */
final class OtlpRequest {
  private static final int RESOURCE_LOGS = 1;
  private static final int RESOURCE = 1;
  private static final int RESOURCE_ATTRIBUTES = 1;
  private static final int SCOPE_LOGS = 2;

  private static final int PARTIAL_SUCCESS = 1;
  private static final int REJECTED_RECORDS = 1;
  private static final int ERROR_MESSAGE = 2;

  /** What a server that took a request has turned down of it. */
  record Rejection(long records, String reason) {}

  private final byte[] resource;

  OtlpRequest(Map<String, @Nullable Object> given) {
    Map<String, @Nullable Object> attributes = new LinkedHashMap<>();
    String service = System.getenv("OTEL_SERVICE_NAME");
    boolean named = service != null && !service.isBlank();
    attributes.put("service.name", named ? service : "unknown_service:java");
    attributes.put("host.name", HostName.get());
    attributes.putAll(given);
    Utf8Buffer out = new Utf8Buffer();
    OtlpValues.attributes(out, RESOURCE_ATTRIBUTES, attributes);
    resource = out.toByteArray();
  }

  /** The request for the batch's next records. Neighbours from one logger share a scope. */
  byte[] write(Batch batch, int count) {
    byte[] bytes = batch.array();
    int last = batch.next() + count;
    Utf8Buffer out = new Utf8Buffer(batch.start(last) - batch.start(batch.next()) + 1024);
    Protobuf.bytes(out, RESOURCE, resource);
    for (int i = batch.next(); i < last; ) {
      int group = out.size();
      int from = batch.start(i);
      int prefix = Integer.BYTES + Bytes.getInt(bytes, from);
      out.appendUtf8(bytes, from + Integer.BYTES, prefix - Integer.BYTES);
      for (; i < last && startsWith(batch, i, from, prefix); i++) {
        out.appendUtf8(bytes, batch.start(i) + prefix, batch.length(i) - prefix);
      }
      Protobuf.wrap(out, SCOPE_LOGS, group);
    }
    Protobuf.wrap(out, RESOURCE_LOGS, 0);
    return out.toByteArray();
  }

  private static boolean startsWith(Batch batch, int index, int from, int length) {
    int start = batch.start(index);
    return batch.length(index) >= length
        && Arrays.equals(batch.array(), start, start + length, batch.array(), from, from + length);
  }

  static Rejection rejection(byte[] response) {
    ByteBuffer partial = Protobuf.find(ByteBuffer.wrap(response), PARTIAL_SUCCESS);
    ByteBuffer count = partial == null ? null : Protobuf.find(partial, REJECTED_RECORDS);
    ByteBuffer reason = partial == null ? null : Protobuf.find(partial, ERROR_MESSAGE);
    return new Rejection(
        count == null ? 0 : Math.max(0, Protobuf.readVarint(count)),
        reason == null ? "no reason given" : UTF_8.decode(reason).toString());
  }
}
