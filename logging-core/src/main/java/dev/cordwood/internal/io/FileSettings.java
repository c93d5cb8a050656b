package dev.cordwood.internal.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cordwood.Flush;
import java.nio.charset.Charset;
import java.nio.file.Path;

/** The options that every file handler has, as a builder collects them. */
public final class FileSettings {
  public final Path path;
  public String mode = "a";
  public Charset encoding = UTF_8;
  public String errors = Encoding.ERRORS.get(0);
  public boolean delay;
  public String terminator = "\n";
  public Flush flush = Flush.RECORD;

  public FileSettings(Path path) {
    this.path = path.toAbsolutePath();
  }

  /** Reduces one of Python's modes to {@code a}, {@code w} or {@code x}. */
  public static char parseMode(String mode) {
    String letter = mode.replace("+", "").replace("t", "");
    if (letter.length() != 1 || "awx".indexOf(letter.charAt(0)) < 0) {
      throw new IllegalArgumentException(
          "mode must be 'a' (append), 'w' (replace) or 'x' (create), not '" + mode + "'");
    }
    return letter.charAt(0);
  }
}
