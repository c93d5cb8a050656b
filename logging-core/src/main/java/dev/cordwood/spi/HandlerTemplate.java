package dev.cordwood.spi;

import dev.cordwood.Handler;

/**
 * Makes a handler for each key, such as a file handler for each tenant. It is the value of an
 * {@link Option#handlerTemplate}.
 */
@FunctionalInterface
public interface HandlerTemplate {
  /**
   * Makes a new handler, ready for records. The caller owns it and must close it. Several threads
   * may call this at once.
   *
   * @param name the key, escaped so that it is safe as part of a file's name. A config's template
   *     takes only ASCII letters, digits and {@code -_@+.}, and no dot at either end, up to 100
   *     characters.
   * @throws Exception if the handler cannot be made
   */
  Handler create(String name) throws Exception;

  /**
   * Makes a handler for a name whose earlier handler has been closed. Unlike the first, it must not
   * empty a file; see {@link Options#isReopening}.
   *
   * @throws Exception if the handler cannot be made
   */
  default Handler reopen(String name) throws Exception {
    return create(name);
  }
}
