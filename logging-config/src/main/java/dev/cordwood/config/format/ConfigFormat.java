package dev.cordwood.config.format;

import java.net.URL;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A kind of config file. It turns text into the tree that {@code logging.yaml} would give, and
 * Cordwood does the rest: encodings, limits, checks, reloading, {@code check} and {@code convert}.
 *
 * <p>Register it for {@link java.util.ServiceLoader}. Every format is instantiated to be asked
 * whether a file is its own, so leave the loading of a parser to {@link #read}.
 */
public interface ConfigFormat {
  /**
   * The {@link #order} of a format whose {@link #discover} returns a default config, and not a file
   * of the user's. Formats with this order or a higher one are not asked while {@code
   * CORDWOOD_FORMAT} is set.
   */
  int DEFAULTS_ORDER = 10_000;

  /** The name in messages, such as "YAML". */
  String name();

  /**
   * Reads a config.
   *
   * @return a map with dictConfig's keys, {@code version} among them
   * @throws RefusalException if nothing can be made of the text
   */
  ConfigNode read(ConfigInput input);

  /**
   * The extensions that belong to this format, in lower case and without the dot. A file that has
   * one is read by it, and {@code logging.EXTENSION} is looked for on the class path.
   */
  default List<String> extensions() {
    return List.of();
  }

  /**
   * Whether a file is surely of this format, by its name or its content. This is asked before the
   * extension counts, so a format may claim some YAML files as its own.
   *
   * @param fileName the last part of the file's path
   */
  default boolean recognizes(String fileName, String text) {
    return false;
  }

  /**
   * Looks for a config by this format's own rules. It is asked only if Cordwood's rules have found
   * none, and the file that it returns is read by this format.
   *
   * @throws IllegalArgumentException if a setting names a config that does not exist
   */
  default @Nullable URL discover(ConfigSearch search) {
    return null;
  }

  /** Formats are asked in rising order of this. Logback's is 100, and Log4j's is 200. */
  default int order() {
    return 1000;
  }

  /**
   * Whether an error in one part leaves the rest of the file in force. If so, a handler that has an
   * error, or whose formatter or filter has one, is named and stays off.
   */
  default boolean isTolerant() {
    return false;
  }
}
