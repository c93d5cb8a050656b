package dev.cordwood.handler.syslog;

import dev.cordwood.handler.delivery.internal.Bytes;
import dev.cordwood.handler.syslog.internal.Splitter;
import dev.cordwood.internal.text.Utf8Buffer;
import java.util.Locale;

/** How a record's messages are laid out for its transport, and so in a spool. */
enum Wire {
  /** Each after a four-byte length, as the UDP transport takes them. */
  DATAGRAMS(0),
  /** The same, each ending with Python's NUL. */
  NUL_DATAGRAMS(1),
  OCTETS(0),
  NEWLINE(1),
  /** Also for a Unix datagram socket, since that may turn out to be a stream. */
  NUL(1);

  /** The bytes that this adds to a message, and that count towards {@code maxLength}. */
  final int terminator;

  Wire(int terminator) {
    this.terminator = terminator;
  }

  /** The versioned name under which a spool keeps such records. */
  String format() {
    return "syslog-" + name().toLowerCase(Locale.ROOT).replace('_', '-') + "-1";
  }

  void write(byte[] message, Utf8Buffer out) {
    switch (this) {
      case DATAGRAMS, NUL_DATAGRAMS -> {
        int start = Bytes.beginSized(out);
        Bytes.put(out, message);
        Bytes.putLittleEndian(out, 0, terminator);
        Bytes.endSized(out, start);
      }
      case OCTETS -> Bytes.put(out.append(message.length).appendAscii(' '), message);
      case NEWLINE, NUL -> {
        Bytes.put(out, Splitter.withoutNul(message));
        Bytes.put(out, this == NUL ? 0 : '\n');
      }
    }
  }
}
