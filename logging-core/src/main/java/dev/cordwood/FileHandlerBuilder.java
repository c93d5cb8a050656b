package dev.cordwood;

import dev.cordwood.internal.io.FileSettings;
import dev.cordwood.spi.Options;
import java.nio.charset.Charset;

/**
 * The options that every file handler's builder has. Only Cordwood's own handlers extend it.
 *
 * @param <B> the builder itself
 */
public abstract class FileHandlerBuilder<B extends FileHandlerBuilder<B>>
    extends HandlerBuilder<B> {
  private final FileSettings settings;

  /** Not API: the settings' type is internal, which keeps other subclasses out. */
  protected FileHandlerBuilder(FileSettings settings) {
    this.settings = settings;
  }

  /**
   * Sets Python's mode: {@code a} appends (the default), {@code w} empties the file first, and
   * {@code x} insists on a new file. A file that another handler has open is always appended to.
   */
  public final B mode(String mode) {
    FileSettings.parseMode(mode);
    settings.mode = mode;
    return self();
  }

  /** Sets the encoding: UTF-8 by default, on every platform. */
  public final B encoding(Charset encoding) {
    settings.encoding = encoding;
    return self();
  }

  /**
   * Sets what happens to a character that the encoding lacks: {@code backslashreplace} (the
   * default), {@code replace}, {@code xmlcharrefreplace}, {@code namereplace}, {@code ignore}, or
   * {@code strict}, which loses the record. {@code surrogateescape} is strict too, but writes the
   * lone surrogates U+DC80 to U+DCFF as the bytes 80 to FF.
   */
  public final B errors(String errors) {
    settings.errors = errors;
    return self();
  }

  /** With true, the file is not opened before the first record. */
  public final B delay(boolean delay) {
    settings.delay = delay;
    return self();
  }

  /** Sets what follows each record: a line feed by default, on every platform. */
  public final B terminator(String terminator) {
    settings.terminator = terminator;
    return self();
  }

  /** Sets when records are written. */
  public final B flush(Flush flush) {
    settings.flush = flush;
    return self();
  }

  /**
   * Tells the handler that a {@link dev.cordwood.spi.HandlerFactory} is building it for a config.
   * It then empties, rotates and deletes nothing until the whole config has loaded. This reads no
   * option from the argument.
   */
  public final B forConfig(Options options) {
    settings.config = options;
    return self();
  }

  /**
   * Checks the options as {@code build()} does, but opens nothing.
   *
   * @throws IllegalArgumentException if an option is out of range or conflicts with another
   */
  public void validate() {
    settings.check();
  }
}
