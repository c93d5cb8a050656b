package dev.cordwood.handler.file.internal;

import dev.cordwood.Handler;
import dev.cordwood.internal.io.FileOptions;
import dev.cordwood.internal.io.FileSettings;
import dev.cordwood.spi.HandlerFactory;
import dev.cordwood.spi.Option;
import dev.cordwood.spi.Options;
import java.io.UncheckedIOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the factories of this module share. */
abstract class FileFactory implements HandlerFactory {
  static final Option<Object> PERMISSIONS =
      Option.object(
          "permissions",
          Object.class,
          "POSIX permissions of the files, such as `rw-r-----` or `\"640\"`.");

  /** By name, so that declaring a handler does not load it. */
  private final String simpleName;

  FileFactory(String simpleName) {
    this.simpleName = simpleName;
  }

  /** Checks and collects the options, opening nothing. */
  abstract FileSettings read(Options options);

  /** Warns of options that are legal but will do nothing. */
  void warn(Options options) {}

  static List<Option<?>> withFileOptions(List<Option<?>> own) {
    List<Option<?>> all = new ArrayList<>(FileOptions.ALL);
    all.addAll(own);
    all.add(PERMISSIONS);
    return all;
  }

  static @Nullable Permissions permissions(Options options) {
    Object value = options.find(PERMISSIONS);
    if (value instanceof Number number && isModeReadAsOctal(number.longValue())) {
      return Permissions.parse(Long.toOctalString(number.longValue()));
    }
    return value == null ? null : Permissions.parse(value.toString());
  }

  /** YAML and TOML turn 0640 into 416. A plain 400, 440 or 444 means what chmod would take. */
  private static boolean isModeReadAsOctal(long value) {
    return value >= 0600 && value <= 0777 && value != 400 && value != 440 && value != 444;
  }

  @Override
  public final List<String> names() {
    return List.of("logging.handlers." + simpleName, className());
  }

  private String className() {
    return "dev.cordwood.handler.file." + simpleName;
  }

  @Override
  public final void validate(Options options) {
    try {
      read(options);
    } catch (InvalidOption invalid) {
      for (Option<?> option : options()) {
        if (option.name().equals(invalid.option)) {
          throw options.invalid(option, invalid.problem);
        }
      }
      throw invalid;
    }
    warn(options);
  }

  /** The constructor that leaves the start to a config is no API, hence the reflection. */
  @Override
  public final Handler create(Options options) throws Exception {
    Constructor<?> constructor =
        Class.forName(className()).getDeclaredConstructor(FileSettings.class, Options.class);
    constructor.setAccessible(true);
    try {
      return (Handler) constructor.newInstance(read(options), options);
    } catch (InvocationTargetException e) {
      Throwable cause =
          e.getCause() instanceof UncheckedIOException io ? io.getCause() : e.getCause();
      throw cause instanceof Exception exception ? exception : e;
    }
  }
}
