package dev.cordwood.bridge.jdk;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cordwood.Level;
import dev.cordwood.Logger;
import dev.cordwood.spi.Background;
import dev.cordwood.spi.BackgroundTimer;
import dev.cordwood.spi.Exit;
import java.io.ByteArrayOutputStream;
import java.lang.ref.WeakReference;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Cuts what is written into lines under a lock, and logs them under none. */
final class Lines {
  /** A longer line becomes several records. */
  static final int MAX_BYTES = 64 * 1024;

  private static final int MAX_CONTINUATION_BYTES = 3;

  private static final long OWNER_CHECK_MILLIS = 1000;

  /** Logs the unfinished line at exit. */
  private final Runnable atExit = this::finish;

  private final Logger logger;
  private final Level level;
  private final Class<?> facade;
  private final ByteArrayOutputStream line = new ByteArrayOutputStream();
  private @Nullable BackgroundTimer ownerCheck;
  private String highSurrogate = "";

  /** The caller of {@code facade} is each record's caller. */
  Lines(Logger logger, Level level, Class<?> facade) {
    this.logger = Objects.requireNonNull(logger, "logger");
    this.level = Objects.requireNonNull(level, "level");
    this.facade = facade;
  }

  /** So that a stream that is dropped unclosed neither loses its last words nor stays in memory. */
  void finishWhenUnreachable(Object owner) {
    WeakReference<Object> stream = new WeakReference<>(owner);
    ownerCheck = Background.timer(() -> checkOwner(stream));
  }

  /** While a line is unfinished, the timer is what keeps this object alive. */
  private void checkOwner(WeakReference<Object> stream) {
    if (stream.refersTo(null)) {
      finish();
    }
    synchronized (this) {
      watchUnfinishedLine();
    }
  }

  private void watchUnfinishedLine() {
    if (ownerCheck != null && line.size() > 0 && !ownerCheck.isSet()) {
      ownerCheck.runAfterMillis(OWNER_CHECK_MILLIS);
    }
  }

  void write(String text) {
    if (logger.isEnabledFor(level)) {
      log(cut(text));
    }
  }

  void write(byte[] bytes, int offset, int length) {
    Objects.checkFromIndexSize(offset, length, bytes.length);
    if (logger.isEnabledFor(level)) {
      log(cut(bytes, offset, length));
    }
  }

  /** Logs the unfinished line, if there is one. */
  void finish() {
    List<String> rest;
    synchronized (this) {
      rest = line.size() == 0 ? List.of() : List.of(take());
      Exit.remove(atExit);
    }
    rest.forEach(this::log);
  }

  private synchronized List<String> cut(String text) {
    String whole = highSurrogate + text;
    int end = whole.length();
    end -= end > 0 && Character.isHighSurrogate(whole.charAt(end - 1)) ? 1 : 0;
    highSurrogate = whole.substring(end);
    byte[] bytes = whole.substring(0, end).getBytes(UTF_8);
    return cut(bytes, 0, bytes.length);
  }

  private synchronized List<String> cut(byte[] bytes, int offset, int length) {
    List<String> finished = new ArrayList<>(1);
    int start = offset;
    for (int i = offset; i < offset + length; i++) {
      boolean insideCharacter = (bytes[i] & 0xC0) == 0x80;
      int limit = MAX_BYTES + (insideCharacter ? MAX_CONTINUATION_BYTES : 0);
      if (bytes[i] == '\n' || line.size() + i - start >= limit) {
        line.write(bytes, start, i - start);
        finished.add(take());
        start = bytes[i] == '\n' ? i + 1 : i;
      }
    }
    line.write(bytes, start, offset + length - start);
    if (line.size() == 0) {
      Exit.remove(atExit);
    } else if (!Exit.add(atExit)) {
      finished.add(take()); // There may be no later chance.
    }
    watchUnfinishedLine();
    return finished;
  }

  private String take() {
    String text;
    try {
      text = UTF_8.newDecoder().decode(ByteBuffer.wrap(line.toByteArray())).toString();
    } catch (CharacterCodingException notUtf8) {
      text = line.toString(Charset.defaultCharset());
    }
    line.reset();
    return text.endsWith("\r") ? text.substring(0, text.length() - 1) : text;
  }

  private void log(List<String> finished) {
    finished.forEach(this::log);
  }

  private void log(String text) {
    logger.at(level).callerOutside(facade).log(text);
  }
}
