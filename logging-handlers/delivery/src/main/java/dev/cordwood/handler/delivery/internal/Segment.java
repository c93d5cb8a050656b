package dev.cordwood.handler.delivery.internal;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.ThreadLocalRandom;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * One file of a spool; docs/reference/stored-formats.md has the format. Not thread-safe. Logging
 * threads write here, so it uses no channel, which an interrupt would close.
 */
final class Segment {
  static final int HEADER = 28;
  static final int FRAME = 12;

  private static final int MAGIC = 0x43575350; // CWSP
  private static final int VERSION = 1;
  private static final int STATE_AT = 12;
  private static final int STATE_CHECKED = 12;

  private final Path path;

  /** Random, so that no logged text can pass for a frame when damage is skipped. */
  private final int salt;

  private @Nullable RandomAccessFile file;
  private int position = HEADER;
  private int end = HEADER;
  private int records;
  private boolean appendable;

  private Segment(Path path, int salt) {
    this.path = path;
    this.salt = salt;
  }

  static Segment create(Path path) throws IOException {
    Segment segment = new Segment(path, ThreadLocalRandom.current().nextInt() | 1);
    PrivateFiles.createFile(path);
    try {
      byte[] start = new byte[STATE_AT];
      Bytes.setInt(start, 0, MAGIC);
      Bytes.setInt(start, 4, VERSION);
      Bytes.setInt(start, 8, segment.salt);
      segment.file().write(start);
      segment.saveState();
    } catch (IOException e) {
      segment.delete();
      throw e;
    }
    segment.appendable = true;
    return segment;
  }

  /** Reads the header, and the records only if the file was not left in good order. */
  static Segment open(Path path) throws IOException {
    long length = Files.size(path);
    if (length <= HEADER) {
      return new Segment(path, 1);
    }
    byte[] header = new byte[HEADER];
    try (RandomAccessFile in = new RandomAccessFile(path.toFile(), "r")) {
      in.readFully(header);
    }
    if (Bytes.getInt(header, 0) != MAGIC || length > Integer.MAX_VALUE - 8) {
      throw new IOException(path + " is not a spool file");
    }
    if (Bytes.getInt(header, 4) != VERSION) {
      throw new IOException(path + " has the unknown format version " + Bytes.getInt(header, 4));
    }
    Segment segment = new Segment(path, Bytes.getInt(header, 8));
    try {
      segment.restore(header, (int) length);
    } finally {
      segment.close();
    }
    return segment;
  }

  private void restore(byte[] header, int length) throws IOException {
    end = length;
    int savedRecords = 0;
    if (crc(header, STATE_AT, STATE_CHECKED) == Bytes.getInt(header, STATE_AT + STATE_CHECKED)) {
      position = Math.max(HEADER, Math.min(length, Bytes.getInt(header, STATE_AT)));
      savedRecords = Bytes.getInt(header, STATE_AT + 4);
      appendable = Bytes.getInt(header, STATE_AT + 8) == length;
    }
    records = appendable ? savedRecords : Math.max(savedRecords, count(readRest(), 0));
  }

  /** How many records are unsent. A damaged stretch counts as at least one until it is reached. */
  int records() {
    return records;
  }

  int size() {
    return end;
  }

  boolean isAppendable() {
    return appendable;
  }

  /** Appends these records of the batch: all, or none if it throws. */
  void append(RecordBatch batch, int from, int to) throws IOException {
    byte[] frames = new byte[batch.start(to) - batch.start(from) + (to - from) * FRAME];
    int at = 0;
    for (int i = from; i < to; i++) {
      int length = batch.length(i);
      Bytes.setInt(frames, at, length);
      Bytes.setInt(frames, at + 4, length ^ salt);
      Bytes.setInt(frames, at + 8, crc(batch.array(), batch.start(i), length));
      System.arraycopy(batch.array(), batch.start(i), frames, at + FRAME, length);
      at += FRAME + length;
    }
    RandomAccessFile out = file();
    try {
      out.seek(end);
      out.write(frames);
      saveState(records + to - from, end + frames.length);
    } catch (IOException e) {
      appendable = false;
      out.setLength(end);
      throw e;
    }
    records += to - from;
    end += frames.length;
  }

  /** Copies the oldest records to an empty batch. It stays empty if the first is damaged. */
  void peek(RecordBatch batch, int recordLimit, int byteLimit) throws IOException {
    byte[] head = new byte[FRAME];
    int first = read(head, FRAME) == FRAME ? declaredLength(head, 0, end - position) : -1;
    if (first < 0) {
      return;
    }
    int wanted = Math.min(end - position, Math.max(FRAME + first, byteLimit));
    byte[] bytes = batch.storage(wanted);
    int filled = read(bytes, wanted);
    int at = 0;
    while (batch.size() < Math.min(records, recordLimit)) {
      int length = soundLength(bytes, at, filled);
      if (length < 0) {
        break;
      }
      System.arraycopy(bytes, at + FRAME, bytes, batch.start(batch.size()), length);
      batch.addLength(length);
      at += FRAME + length;
    }
  }

  /** Moves on to the next sound record, and counts what is left again. */
  void skipDamage() throws IOException {
    byte[] rest = readRest();
    int at = 0;
    while (at < rest.length && soundLength(rest, at, rest.length) < 0) {
      at++;
    }
    position += at;
    records = Math.min(records - 1, count(rest, at));
    appendable = false;
  }

  /** Marks the oldest record as sent; {@link #saveState} makes that last. */
  void advance(int length) {
    position += FRAME + length;
    records--;
  }

  void saveState() throws IOException {
    saveState(records, end);
  }

  private void saveState(int unsent, int length) throws IOException {
    byte[] state = new byte[HEADER - STATE_AT];
    Bytes.setInt(state, 0, position);
    Bytes.setInt(state, 4, unsent);
    Bytes.setInt(state, 8, length);
    Bytes.setInt(state, STATE_CHECKED, crc(state, 0, STATE_CHECKED));
    RandomAccessFile out = file();
    out.seek(STATE_AT);
    out.write(state);
  }

  /** Whether someone has deleted the file. */
  boolean isGone() {
    return Files.notExists(path);
  }

  /** Releases the file, which is opened again when it is needed. */
  void close() throws IOException {
    RandomAccessFile open = file;
    file = null;
    if (open != null) {
      open.close();
    }
  }

  void delete() throws IOException {
    close();
    Files.deleteIfExists(path);
  }

  private RandomAccessFile file() throws IOException {
    if (file == null) {
      file = new RandomAccessFile(path.toFile(), "rw");
    }
    return file;
  }

  private byte[] readRest() throws IOException {
    byte[] rest = new byte[end - position];
    read(rest, rest.length); // What a file lacks stays zero, which reads as damage.
    return rest;
  }

  private int read(byte[] target, int length) throws IOException {
    if (file == null && isGone()) {
      return 0;
    }
    RandomAccessFile in = file();
    in.seek(position);
    int filled = 0;
    while (filled < length) {
      int count = in.read(target, filled, length - filled);
      if (count < 0) {
        break;
      }
      filled += count;
    }
    return filled;
  }

  /** Counts the sound records, and each damaged stretch as one. */
  private int count(byte[] bytes, int from) {
    int count = 0;
    boolean inDamage = false;
    for (int at = from; at < bytes.length; ) {
      int length = soundLength(bytes, at, bytes.length);
      count += length >= 0 || !inDamage ? 1 : 0;
      inDamage = length < 0;
      at += inDamage ? 1 : FRAME + length;
    }
    return count;
  }

  /** The length of the record here, or -1 unless it is whole and its checksum is right. */
  private int soundLength(byte[] bytes, int at, int limit) {
    int length = limit - at < FRAME ? -1 : declaredLength(bytes, at, limit - at);
    return length >= 0 && crc(bytes, at + FRAME, length) == Bytes.getInt(bytes, at + 8)
        ? length
        : -1;
  }

  private int declaredLength(byte[] bytes, int at, int available) {
    int length = Bytes.getInt(bytes, at);
    boolean plausible = (length ^ salt) == Bytes.getInt(bytes, at + 4);
    return plausible && length >= 0 && length <= available - FRAME ? length : -1;
  }

  private static int crc(byte[] bytes, int from, int length) {
    CRC32 crc = new CRC32();
    crc.update(bytes, from, length);
    return (int) crc.getValue();
  }
}
