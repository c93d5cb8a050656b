package dev.cordwood.handler.file.internal;

import dev.cordwood.internal.io.FileOptions;
import dev.cordwood.spi.HandlerFactory;
import dev.cordwood.spi.Option;
import dev.cordwood.spi.Options;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** What the factories of this module share. */
abstract class FileFactory implements HandlerFactory {
  static final Option<Object> PERMISSIONS =
      Option.object(
          "permissions",
          Object.class,
          "POSIX permissions of the files, such as `rw-r-----` or `\"640\"`.");

  /** The handler is given by name, so that declaring it does not load it. */
  private final String simpleName;

  FileFactory(String simpleName) {
    this.simpleName = simpleName;
  }

  /** The options of every file, with these after them. */
  static List<Option<?>> withFileOptions(List<Option<?>> own) {
    List<Option<?>> all = new ArrayList<>(FileOptions.ALL);
    all.addAll(own);
    all.add(PERMISSIONS);
    return all;
  }

  static void applyPermissions(Options options, Consumer<String> setter) {
    Object value = options.find(PERMISSIONS);
    if (value instanceof Number number && isModeReadAsOctal(number.longValue())) {
      setter.accept(Long.toOctalString(number.longValue()));
    } else if (value != null) {
      setter.accept(value.toString());
    }
  }

  /** YAML and TOML turn 0640 into 416. A plain 400, 440 or 444 means what chmod would take. */
  private static boolean isModeReadAsOctal(long value) {
    return value >= 0600 && value <= 0777 && value != 400 && value != 440 && value != 444;
  }

  @Override
  public final List<String> names() {
    return List.of("logging.handlers." + simpleName, "dev.cordwood.handler.file." + simpleName);
  }
}
