package dev.cordwood.handler.nteventlog;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Pattern;

/** Turns a message into insertion strings that Windows takes, and shows as they were logged. */
final class EventText {
  /**
   * ReportEvent takes 31,839 characters a string. This leaves room for a part's mark, and for the
   * names of the source and the computer, which are stored in the same event.
   */
  private static final int PART_LENGTH = 31_000;

  /** Viewers expand %1, %%n and %{...} even inside an inserted string, and have no escape. */
  private static final Pattern INSERTION_CODE = Pattern.compile("%(?=0?1(?!\\d)|%\\d|\\{)");

  private static final String PERCENT_AND_WORD_JOINER = "%" + (char) 0x2060;

  private EventText() {}

  /** One string for each event: a long message becomes parts marked {@code [2/3#5f3a09c1]}. */
  static List<String> of(String message) {
    String text =
        INSERTION_CODE.matcher(message.replace("\0", "\\x00")).replaceAll(PERCENT_AND_WORD_JOINER);
    if (text.length() <= PART_LENGTH) {
      return List.of(text);
    }
    List<String> parts = new ArrayList<>();
    for (int from = 0; from < text.length(); ) {
      int to = Math.min(text.length(), from + PART_LENGTH);
      if (to < text.length() && Character.isLowSurrogate(text.charAt(to))) {
        to--;
      }
      parts.add(text.substring(from, to));
      from = to;
    }
    String id = HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextInt());
    for (int i = 0; i < parts.size(); i++) {
      parts.set(i, "[" + (i + 1) + "/" + parts.size() + "#" + id + "] " + parts.get(i));
    }
    return parts;
  }
}
