package dev.cordwood.config.format;

import java.net.URL;
import java.nio.charset.Charset;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One file, as a {@link ConfigFormat} reads it. Only Cordwood implements this.
 *
 * <p>A config may span several files, and one number says both the file and the line. So wherever a
 * line is wanted, give what {@link #line} returns, or 0 for none. No message may quote a secret.
 */
public interface ConfigInput {
  /** The file's name in messages. */
  String name();

  /** Where the file is, or null if the config came as text. */
  @Nullable URL location();

  /** The text, with no byte-order mark, and with LF for every line ending. */
  String text();

  /** The text of a file that declares its encoding. A byte-order mark still comes first. */
  String text(Charset declared);

  /** The number that stands for a line of this file. Lines count from 1. */
  int line(int numberInFile);

  /**
   * Parses text from this file, for a format that is written in one of Cordwood's syntaxes.
   *
   * @param syntax {@code yaml}, {@code json} or {@code toml}
   * @throws RefusalException if it is malformed
   */
  ConfigNode parse(String syntax, String text);

  /**
   * Opens another file of this config. A change to it causes a reload, and so does its arrival.
   *
   * @param location a path, relative to the working directory; a {@code file:} or {@code jar:file:}
   *     URL; or {@code classpath:} and the name of a resource
   * @param line the line that asks for it
   * @return null if there is no such file
   * @throws RefusalException if it cannot be read, is not local, includes itself, or is over a
   *     limit
   */
  @Nullable ConfigInput include(String location, int line);

  /** The variables that the program or the command's {@code -D} gave for this config. */
  Map<String, String> variables();

  /** A property of the application's framework, such as Spring's; null if it has none. */
  @Nullable String property(String name);

  /**
   * Whether an expression in Spring's syntax, such as {@code prod & !(eu | us)}, holds for the
   * active profiles. Commas part alternatives. If no profile is active, {@code default} is.
   *
   * @throws RefusalException if it is malformed
   */
  boolean acceptsProfiles(String expression, int line);

  /** Notes something that has no effect, or is probably not meant. */
  void warn(int line, String problem);

  /** Notes a part that cannot be honoured and is left out. The rest of the config still applies. */
  void omit(int line, String problem);

  /** Notes an error that refuses the whole config. Reading goes on, to find any others. */
  void error(int line, String problem);
}
