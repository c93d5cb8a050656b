package dev.cordwood.handler.socket;

import dev.cordwood.Handler;
import dev.cordwood.LogRecord;
import dev.cordwood.handler.delivery.internal.Bytes;
import dev.cordwood.handler.delivery.internal.RecordJson;
import dev.cordwood.internal.text.JsonText;
import dev.cordwood.internal.text.Utf8Buffer;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Writes a record in a {@link Wire} format, with its framing. */
record WireEncoder(Wire wire, boolean caller, @Nullable String token) {
  /** The attribute in which a collector looks for its token. */
  private static final String TOKEN = "collectorToken";

  static final WireEncoder DEFAULT = new WireEncoder(Wire.PICKLE, true, null);

  WireEncoder withWire(Wire other) {
    return new WireEncoder(Objects.requireNonNull(other, "wire"), caller, token);
  }

  WireEncoder withCaller(boolean other) {
    return new WireEncoder(wire, other, token);
  }

  WireEncoder withToken(String other) {
    return new WireEncoder(wire, caller, Objects.requireNonNull(other, "token"));
  }

  /** The name of the format in a spool. */
  String format() {
    return wire.name().toLowerCase(Locale.ROOT);
  }

  boolean needsCaller(Handler handler) {
    return wire == Wire.PICKLE ? caller : RecordJson.formatterOf(handler, caller).needsCaller();
  }

  void encode(Handler handler, LogRecord record, Utf8Buffer out) {
    if (wire == Wire.PICKLE) {
      int start = Bytes.beginSized(out);
      Pickle.write(out, attributes(record));
      Bytes.endSized(out, start);
      return;
    }
    int start = out.size();
    RecordJson.formatterOf(handler, caller).format(record, out);
    if (token != null) {
      out.truncate(out.size() - 1);
      JsonText.string(out.append(out.size() > start + 1 ? "," : ""), TOKEN);
      JsonText.string(out.appendAscii(':'), token);
      out.appendAscii('}');
    }
    out.appendAscii('\n');
  }

  /** What Python sends: the finished message in place of the template, and no live exception. */
  private Map<String, @Nullable Object> attributes(LogRecord record) {
    Map<String, @Nullable Object> attributes = record.toMap();
    attributes.put("msg", attributes.remove("message"));
    attributes.put("args", null);
    attributes.put("exc_info", null);
    if (attributes.containsKey("getMessage")) { // It would hide the method of Python's record.
      attributes.put("extra_getMessage", attributes.remove("getMessage"));
    }
    if (token != null) {
      attributes.put(TOKEN, token);
    }
    return attributes;
  }

  @Override
  public String toString() {
    return format(); // Without the token.
  }
}
