package dev.cordwood.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cordwood.LogBuffer;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Objects;

/**
 * A growing array of UTF-8, among which an encoder may put binary data.
 *
 * <p>Writers append raw text and then escape, cut or pad the region that they wrote. The buffer
 * remembers where it last saw a byte that some format escapes, so the common all-plain region is
 * never read a second time.
 */
public final class Utf8Buffer implements LogBuffer {
  static final int SHORT_LABEL = 4 * Long.BYTES;

  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long ONES = 0x0101_0101_0101_0101L;
  private static final long HIGH_BITS = ONES << 7;
  private static final int[] POWERS_OF_TEN = {
    1, 10, 100, 1000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000
  };
  private static final int REPLACEMENT_CHARACTER = 0xFFFD;

  private byte[] bytes;
  private int size;

  /** Every byte from here on is plain: printable ASCII, less the two that JSON escapes. */
  private int plainFrom;

  /** Keeps U+DC80 to U+DCFF, by which Python's {@code surrogateescape} means raw bytes. */
  public boolean keepsEscapedBytes;

  public Utf8Buffer() {
    this(256);
  }

  public Utf8Buffer(int capacity) {
    bytes = new byte[capacity];
  }

  @Override
  public Utf8Buffer append(String text) {
    return appendRange(text, 0, text.length());
  }

  @Override
  public Utf8Buffer append(String text, int from, int to) {
    Objects.checkFromToIndex(from, to, text.length());
    return appendRange(text, from, to);
  }

  @Override
  public Utf8Buffer append(char character) {
    return character < 0x80 ? appendAscii(character) : append(String.valueOf(character));
  }

  private Utf8Buffer appendRange(String text, int from, int to) {
    if (!isLatin1(text, from, to) || !appendIfAscii(text, from, to)) {
      appendAny(text, from, to);
    }
    return this;
  }

  /** The JIT drops this loop for a string that is stored as Latin-1. */
  private static boolean isLatin1(String text, int from, int to) {
    for (int i = from; i < to; i++) {
      if (text.charAt(i) > 0xFF) {
        return false;
      }
    }
    return true;
  }

  /** Copies Latin-1 text in bulk, and then checks it a word at a time. */
  @SuppressWarnings("deprecation") // That getBytes is exact for Latin-1, and allocates nothing.
  private boolean appendIfAscii(String text, int from, int to) {
    byte[] target = reserve(to - from + Long.BYTES);
    int at = size;
    int end = at + to - from;
    text.getBytes(from, to, target, at);
    long bits = 0;
    long marks = 0;
    for (; end - at >= Long.BYTES; at += Long.BYTES) {
      long word = (long) WORDS.get(target, at);
      bits |= word;
      marks |= markEscaped(word);
    }
    long last = (long) WORDS.get(target, at);
    long inText = (1L << (Byte.SIZE * (end - at))) - 1;
    if (((bits | (last & inText)) & HIGH_BITS) != 0) {
      return false;
    }
    size = end;
    if ((marks | (markEscaped(last) & inText)) != 0) {
      plainFrom = end;
    }
    return true;
  }

  /**
   * Sets the high bit of each ASCII byte that is not plain. A borrow may mark bytes after such a
   * one too, but none before it.
   */
  private static long markEscaped(long word) {
    long deletes = word + ONES;
    long controls = word - ' ' * ONES;
    long quotes = (word ^ ('"' * ONES)) - ONES;
    long backslashes = (word ^ ('\\' * ONES)) - ONES;
    return (deletes | controls | quotes | backslashes) & HIGH_BITS;
  }

  private void appendAny(String text, int from, int to) {
    int i = from;
    while (i < to) {
      int c = text.charAt(i++);
      if (c < 0x80) {
        reserve(1)[size++] = (byte) c;
        continue;
      }
      if (Character.isSurrogate((char) c)) {
        boolean paired = i < to && Character.isSurrogatePair((char) c, text.charAt(i));
        int lone = keepsEscapedBytes && c >= 0xDC80 && c <= 0xDCFF ? c : REPLACEMENT_CHARACTER;
        c = paired ? Character.toCodePoint((char) c, text.charAt(i++)) : lone;
      }
      byte[] target = reserve(4);
      if (c < 0x800) {
        target[size++] = (byte) (0xC0 | (c >> 6));
      } else {
        if (c < 0x10000) {
          target[size++] = (byte) (0xE0 | (c >> 12));
        } else {
          target[size++] = (byte) (0xF0 | (c >> 18));
          target[size++] = (byte) (0x80 | ((c >> 12) & 0x3F));
        }
        target[size++] = (byte) (0x80 | ((c >> 6) & 0x3F));
      }
      target[size++] = (byte) (0x80 | (c & 0x3F));
    }
    plainFrom = size;
  }

  public Utf8Buffer append(Label label) {
    int length = label.length;
    byte[] target = reserve(length + SHORT_LABEL);
    int at = size;
    WORDS.set(target, at, label.word0);
    if (length > SHORT_LABEL) {
      System.arraycopy(label.utf8, 0, target, at, length);
    } else if (length > Long.BYTES) {
      WORDS.set(target, at + 8, label.word1);
      WORDS.set(target, at + 16, label.word2);
      WORDS.set(target, at + 24, label.word3);
    }
    size = at + length;
    if (!label.plain) {
      plainFrom = size;
    }
    return this;
  }

  @Override
  public Utf8Buffer append(long number) {
    if (number < 0 || number > 99_999_999) {
      return append(Long.toString(number));
    }
    int digits = 1;
    while (number >= POWERS_OF_TEN[digits]) {
      digits++;
    }
    return writeDigits((int) number, digits);
  }

  @Override
  public Utf8Buffer appendDigits(int number, int digits) {
    if (digits > 0
        && digits < POWERS_OF_TEN.length
        && number >= 0
        && number < POWERS_OF_TEN[digits]) {
      return writeDigits(number, digits);
    }
    int start = size;
    return append(number).padLeft(start, digits, '0');
  }

  /** Takes one to eight digits, and a number that fits them. */
  private Utf8Buffer writeDigits(int number, int digits) {
    long text = 0;
    for (int left = digits, rest = number; left > 0; left--, rest /= 10) {
      text = (text << Byte.SIZE) | ('0' + rest % 10);
    }
    WORDS.set(reserve(Long.BYTES), size, text);
    size += digits;
    return this;
  }

  /** Appends one ASCII character. */
  public Utf8Buffer appendAscii(char c) {
    reserve(1)[size++] = (byte) c;
    if ((byte) markEscaped(c) != 0) {
      plainFrom = size;
    }
    return this;
  }

  @Override
  public Utf8Buffer appendByte(int oneByte) {
    reserve(1)[size++] = (byte) oneByte;
    plainFrom = size;
    return this;
  }

  @Override
  public Utf8Buffer appendBytes(byte[] source, int offset, int length) {
    System.arraycopy(source, offset, reserve(length), size, length);
    size += length;
    plainFrom = size;
    return this;
  }

  /** Appends the low {@code digits} hexadecimal digits of a number, in lower case. */
  public Utf8Buffer appendHex(int number, int digits) {
    for (int shift = 4 * (digits - 1); shift >= 0; shift -= 4) {
      appendAscii(Character.forDigit((number >> shift) & 0xF, 16));
    }
    return this;
  }

  @Override
  public Utf8Buffer appendEscaped(String text) {
    int start = size;
    append(text);
    Escapes.controls(this, start);
    return this;
  }

  /** Whether the bytes from {@code start} on are known to be ASCII that no format escapes. */
  public boolean isPlainSince(int start) {
    return plainFrom <= checked(start);
  }

  /** Counts the code points from {@code start} on. */
  public int codePointsSince(int start) {
    int count = size - checked(start);
    for (int i = start; i < plainFrom; i++) {
      if (isContinuation(bytes[i])) {
        count--;
      }
    }
    return count;
  }

  /** Keeps at most {@code codePoints} code points from {@code start} on. */
  public void limitSince(int start, int codePoints) {
    int seen = 0;
    for (int i = start; i < size; i++) {
      if (!isContinuation(bytes[i]) && seen++ == codePoints) {
        truncate(i);
        return;
      }
    }
  }

  @Override
  public Utf8Buffer padLeft(int start, int width, char fill) {
    return pad(start, width - codePointsSince(start), fill);
  }

  @Override
  public Utf8Buffer padRight(int start, int width, char fill) {
    return pad(size, width - codePointsSince(start), fill);
  }

  private Utf8Buffer pad(int position, int count, char fill) {
    if (count > 0) {
      Label label = fill == ' ' ? Label.SPACE : fill == '0' ? Label.ZERO : new Label("" + fill);
      insert(position, label, count);
    }
    return this;
  }

  /** Inserts {@code count} copies of {@code fill} at {@code position}. */
  public void insert(int position, Label fill, int count) {
    int unit = fill.utf8.length;
    int length = unit * count;
    byte[] target = reserve(length);
    if (position < size && length > 0) {
      System.arraycopy(target, position, target, position + length, size - position);
    }
    for (int i = 0; i < length; i++) {
      target[position + i] = fill.utf8[unit == 1 ? 0 : i % unit];
    }
    size += length;
    if (!fill.plain || plainFrom > position) {
      plainFrom = size;
    }
  }

  /** Removes and returns the bytes from {@code start} on. */
  public byte[] cut(int start) {
    byte[] tail = Arrays.copyOfRange(bytes, start, size);
    truncate(start);
    return tail;
  }

  @Override
  public void truncate(int newSize) {
    size = checked(newSize);
    plainFrom = Math.min(plainFrom, newSize);
  }

  long word(int index) {
    return (long) WORDS.get(bytes, index * Long.BYTES);
  }

  @Override
  public byte[] array() {
    return bytes;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public byte[] toByteArray() {
    return Arrays.copyOf(bytes, size);
  }

  @Override
  public String toString() {
    return new String(bytes, 0, size, UTF_8);
  }

  private int checked(int position) {
    if (position < 0 || position > size) {
      throw new IndexOutOfBoundsException(position);
    }
    return position;
  }

  private byte[] reserve(int more) {
    if (more > bytes.length - size) {
      grow(more);
    }
    return bytes;
  }

  private void grow(int more) {
    // The slack lets the end of a line follow one huge value without a second copy.
    long wanted = Math.max(2L * bytes.length, (long) size + more + 256);
    if ((long) size + more > Integer.MAX_VALUE - 8) {
      throw new IllegalStateException("a formatted record cannot exceed 2 GB");
    }
    bytes = Arrays.copyOf(bytes, (int) Math.min(wanted, Integer.MAX_VALUE - 8));
  }

  private static boolean isContinuation(byte b) {
    return (b & 0xC0) == 0x80;
  }
}
