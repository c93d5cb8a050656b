package dev.cordwood.syslog;

import dev.cordwood.handler.delivery.internal.Bytes;
import dev.cordwood.internal.text.PythonText;
import dev.cordwood.internal.text.Utf8Buffer;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Writes the fields of one entry in journald's native protocol. */
final class JournalEntry {
  private static final int MAX_NAME = 64;

  /** journald drops an entry of more than 1024 fields. */
  private static final int MAX_EXTRAS = 1000;

  /** Names that the handler sets, or that journald or journalctl gives a meaning to. */
  private static final Set<String> RESERVED =
      Set.of(
          "MESSAGE",
          "PRIORITY",
          "LOGGER",
          "LEVEL",
          "CREATED",
          "THREAD_NAME",
          "MORE_FIELDS",
          "UNIT",
          "USER_UNIT");

  private static final List<String> RESERVED_PREFIXES =
      List.of("SYSLOG_", "CODE_", "OBJECT_PID", "OBJECT_SYSTEMD_", "COREDUMP_");

  private final Utf8Buffer out;

  JournalEntry(Utf8Buffer out) {
    this.out = out;
  }

  void add(String name, @Nullable Object value) {
    int start = begin(name);
    PythonText.str(out, value);
    end(start);
  }

  /** Starts a field whose value the caller appends. Returns what {@link #end} needs. */
  int begin(String name) {
    return out.append(name).appendAscii('=').size();
  }

  /** A value with a line feed has its length before it, in place of the equals sign. */
  void end(int start) {
    int at = start;
    while (at < out.size() && out.array()[at] != '\n') {
      at++;
    }
    if (at < out.size()) {
      byte[] value = out.cut(start);
      out.truncate(start - 1);
      Bytes.putLittleEndian(out.appendAscii('\n'), value.length, Long.BYTES);
      Bytes.put(out, value);
    }
    out.appendAscii('\n');
  }

  void addExtras(Map<String, @Nullable Object> extras) {
    StringBuilder more = new StringBuilder();
    int count = 0;
    for (Map.Entry<String, @Nullable Object> extra : extras.entrySet()) {
      String name = nameOfExtra(extra.getKey());
      if (++count <= MAX_EXTRAS) {
        add(name, extra.getValue());
      } else {
        more.append(' ').append(name).append('=').append(PythonText.str(extra.getValue()));
      }
    }
    if (!more.isEmpty()) {
      add("MORE_FIELDS", more.substring(1));
    }
  }

  /** Makes a name that journald accepts, and that cannot pass for one of its own. */
  private static String nameOfExtra(String key) {
    char[] letters = key.toCharArray();
    for (int i = 0; i < letters.length; i++) {
      char c = letters[i];
      letters[i] = c < 0x80 && Character.isLetterOrDigit(c) ? Character.toUpperCase(c) : '_';
    }
    String name = new String(letters);
    if (name.isEmpty() || !Character.isLetter(letters[0]) || isReserved(name)) {
      name = "EXTRA_" + name;
    }
    return name.substring(0, Math.min(name.length(), MAX_NAME));
  }

  private static boolean isReserved(String name) {
    return RESERVED.contains(name) || RESERVED_PREFIXES.stream().anyMatch(name::startsWith);
  }
}
