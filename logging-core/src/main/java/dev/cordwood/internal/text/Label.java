package dev.cordwood.internal.text;

import dev.cordwood.LogBuffer;

/** Text that is written again and again, so is encoded once. */
public final class Label implements LogBuffer.Literal {
  static final Label SPACE = new Label(" ");
  static final Label ZERO = new Label("0");
  static final Label AT = new Label("\tat ");

  private final String text;
  final byte[] utf8;

  /** Whether it is all ASCII that no format escapes. */
  public final boolean plain;

  final int length;

  // These are the first 32 bytes, and most labels are no longer. Storing them in place of copying
  // an array makes a buffered record 10% quicker.
  final long word0;
  final long word1;
  final long word2;
  final long word3;

  public Label(String text) {
    Utf8Buffer encoded = new Utf8Buffer(text.length() + Utf8Buffer.SHORT_LABEL);
    encoded.append(text);
    this.text = text;
    this.utf8 = encoded.toByteArray();
    this.length = utf8.length;
    this.word0 = encoded.word(0);
    this.word1 = encoded.word(1);
    this.word2 = encoded.word(2);
    this.word3 = encoded.word(3);
    this.plain = encoded.isPlainSince(0);
  }

  @Override
  public String toString() {
    return text;
  }
}
