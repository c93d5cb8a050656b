package dev.cordwood.handler.syslog;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cordwood.LogRecord;
import dev.cordwood.handler.syslog.internal.Splitter;
import dev.cordwood.handler.syslog.internal.Splitter.Parts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns a formatted record into whole syslog messages, each with its header but not framed. */
final class MessageEncoder {
  /** A tag that the format wrote, as Python programs do, since their header has none. */
  private static final Pattern TAG = Pattern.compile("[\\w./-]{1,48}(\\[\\d{1,10}])?: ");

  private static final int MAX_TAG = 62;

  private final Header header;
  private final Splitter splitter;
  private final int maxLength;

  /** {@code maxLength} is what is left for header and text once a terminator is allowed for. */
  MessageEncoder(Header header, Splitter splitter, int maxLength) {
    this.header = header;
    this.splitter = splitter;
    this.maxLength = maxLength;
  }

  Parts encode(LogRecord record, Priority priority, byte[] text) {
    int room = maxLength - header.longest();
    StructuredData data =
        header.structuredData(record, Math.min(room / 2, room - Splitter.MIN_ROOM));
    byte[] head = header.of(record, priority, data);
    Parts parts = cut(head, text);
    if (data.leftOver().isEmpty()) {
      return parts;
    }
    Parts more = cut(head, ("more fields:" + data.leftOver()).getBytes(UTF_8));
    List<byte[]> all = new ArrayList<>(parts.texts());
    all.addAll(more.texts());
    return new Parts(all, parts.truncated() || more.truncated());
  }

  private Parts cut(byte[] head, byte[] text) {
    int room = maxLength - head.length;
    Parts parts = splitter.split(text, room);
    int tag = parts.texts().size() > 1 && header.lacksTag() ? tagLength(text) : 0;
    if (tag == 0 || room - tag < Splitter.MIN_ROOM) {
      return prefixed(head, parts);
    }
    // Daemons route by the tag, so every part needs it.
    Parts untagged = splitter.split(Arrays.copyOfRange(text, tag, text.length), room - tag);
    return prefixed(join(head, Arrays.copyOf(text, tag)), untagged);
  }

  private static int tagLength(byte[] text) {
    Matcher tag = TAG.matcher(new String(text, 0, Math.min(text.length, MAX_TAG), ISO_8859_1));
    return tag.lookingAt() ? tag.end() : 0;
  }

  private static Parts prefixed(byte[] head, Parts parts) {
    List<byte[]> messages = new ArrayList<>(parts.texts().size());
    for (byte[] text : parts.texts()) {
      messages.add(join(head, text));
    }
    return new Parts(messages, parts.truncated());
  }

  private static byte[] join(byte[] first, byte[] second) {
    byte[] both = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, both, first.length, second.length);
    return both;
  }
}
