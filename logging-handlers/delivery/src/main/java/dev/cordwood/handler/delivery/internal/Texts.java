package dev.cordwood.handler.delivery.internal;

/** Cuts text to fit. */
public final class Texts {
  /** Follows what is left of a text that was cut. */
  public static final String CUT_MARK = "...[truncated]";

  private Texts() {}

  /** Keeps at most this many chars, and whole characters, then the mark. Never lengthens. */
  public static String cut(String text, int limit) {
    if (text.length() <= limit + CUT_MARK.length()) {
      return text;
    }
    boolean splitsPair = limit > 0 && Character.isHighSurrogate(text.charAt(limit - 1));
    return text.substring(0, splitsPair ? limit - 1 : limit) + CUT_MARK;
  }
}
