package dev.cordwood.config.internal.plan;

import dev.cordwood.config.format.ConfigFormat;
import dev.cordwood.config.format.RefusalException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;

/** Chooses among Cordwood's own config formats and those that other modules provide. */
public final class Formats {
  private Formats() {}

  /**
   * The formats of other modules, in the order in which they are asked.
   *
   * @throws RefusalException if one cannot be loaded
   */
  public static List<ConfigFormat> provided() {
    List<ConfigFormat> formats = new ArrayList<>();
    List<Class<?>> seen = new ArrayList<>();
    try {
      for (ClassLoader loader : Catalog.loaders()) {
        for (ConfigFormat format : ServiceLoader.load(ConfigFormat.class, loader)) {
          if (!seen.contains(format.getClass())) {
            seen.add(format.getClass());
            formats.add(format);
          }
        }
      }
    } catch (ServiceConfigurationError | LinkageError e) {
      throw new RefusalException(0, "a config format cannot be loaded: " + e);
    }
    if (formats.size() > 1) {
      formats.sort(new ByOrder());
    }
    return formats;
  }

  /** A format's own claim decides. Then the extension does, and last the look of the content. */
  static ConfigFormat of(String fileName, String text) {
    List<ConfigFormat> provided = provided();
    for (ConfigFormat format : provided) {
      if (format.recognizes(fileName, text)) {
        return format;
      }
    }
    String extension = fileName.substring(fileName.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    ConfigFormat own = BuiltInFormat.withExtension(extension);
    if (own != null) {
      return own;
    }
    for (ConfigFormat format : provided) {
      if (format.extensions().contains(extension)) {
        return format;
      }
    }
    if (text.stripLeading().startsWith("<") && !text.stripLeading().startsWith("<<")) {
      throw new RefusalException(
          0,
          "no module on the class path reads this XML; Logback's files need the Maven artifact"
              + " dev.cordwood:logging-bridge-logback, and Log4j's need logging-bridge-log4j");
    }
    return BuiltInFormat.sniff(text);
  }

  /** This is no lambda, since a program's first lambda adds to its start-up time. */
  private static final class ByOrder implements Comparator<ConfigFormat> {
    @Override
    public int compare(ConfigFormat first, ConfigFormat second) {
      return Integer.compare(first.order(), second.order());
    }
  }
}
