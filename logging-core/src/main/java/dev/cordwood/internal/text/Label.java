package dev.cordwood.internal.text;

/** Text that is written again and again, so is encoded once. */
public final class Label {
  private final String text;
  final byte[] utf8;
  final boolean plain;

  /** The first eight bytes. Most labels are no longer, and one store beats a call to copy them. */
  final long head;

  public Label(String text) {
    Utf8Buffer encoded = new Utf8Buffer(text.length() + Long.BYTES);
    encoded.append(text);
    this.text = text;
    this.utf8 = encoded.toByteArray();
    this.head = encoded.firstWord();
    this.plain = encoded.isPlainSince(0);
  }

  @Override
  public String toString() {
    return text;
  }
}
