package dev.cordwood;

import dev.cordwood.internal.Configurator;
import dev.cordwood.internal.Reporter;
import java.util.Locale;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;

/** The tree behind {@link Logging}, and how it is configured on first use. */
final class DefaultTree {
  private static final String CONSOLE_FORMAT =
      "%(asctime)s %(levelname)-8s %(name)s - %(message)s%(extras)s";

  /** The configuring thread may be waiting for a class that a waiting thread is initialising. */
  private static final long PATIENCE_SECONDS = 10;

  private static final LoggerTree TREE = LoggerTree.create();
  private static final ReentrantLock SETUP = new ReentrantLock();
  private static boolean started;
  private static volatile boolean ready;

  private DefaultTree() {}

  static LoggerTree get() {
    if (!ready) {
      setUp(true);
    }
    return TREE;
  }

  static LoggerTree withoutDiscovery() {
    setUp(false);
    return TREE;
  }

  static boolean is(LoggerTree tree) {
    return tree == TREE;
  }

  private static void setUp(boolean discover) {
    if (!acquire()) {
      return;
    }
    try {
      if (!started) { // Else done already, or this thread is logging from inside the config.
        started = true;
        try {
          applyErrorPolicy();
          if (discover) {
            configure();
          }
        } finally {
          ready = true;
        }
      }
    } finally {
      SETUP.unlock();
    }
  }

  private static boolean acquire() {
    boolean interrupted = Thread.interrupted();
    try {
      return SETUP.tryLock(PATIENCE_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      interrupted = true;
      return false;
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private static void configure() {
    boolean configured = false;
    try {
      Configurator configurator = null;
      for (Configurator found :
          ServiceLoader.load(Configurator.class, DefaultTree.class.getClassLoader())) {
        configurator = found;
      }
      if (configurator != null) {
        configured = configurator.discover(TREE);
      } else {
        warnOfUnreadConfig();
      }
    } catch (RuntimeException | LinkageError | ServiceConfigurationError failure) {
      Reporter.PIPELINE.report("cannot load the logging config", failure);
    }
    if (applyEnvironmentLevels(TREE) && !configured) {
      TREE.basicConfig().format(CONSOLE_FORMAT).color(true).apply();
    }
  }

  private static void warnOfUnreadConfig() {
    String config = System.getProperty("cordwood.config", System.getenv("CORDWOOD_CONFIG"));
    for (String extension : new String[] {"yaml", "yml", "json", "toml", "ini", "conf"}) {
      if (config == null && ClassLoader.getSystemResource("logging." + extension) != null) {
        config = "logging." + extension;
      }
    }
    if (config != null && !config.isEmpty()) {
      Reporter.print(config + " is not read: add the dependency dev.cordwood:logging-config");
    }
  }

  /** Reads {@code CORDWOOD_LEVEL=info,com.foo=debug}. Returns whether it is set. */
  static boolean applyEnvironmentLevels(LoggerTree tree) {
    String levels = System.getenv("CORDWOOD_LEVEL");
    if (levels == null || levels.isBlank()) {
      return false;
    }
    for (String entry : levels.split(",", -1)) {
      int equals = entry.indexOf('=');
      try {
        if (!entry.isBlank()) {
          Level level = Level.parse(entry.substring(equals + 1));
          tree.getLogger(entry.substring(0, Math.max(0, equals)).strip()).setLevel(level);
        }
      } catch (IllegalArgumentException e) {
        Reporter.print("CORDWOOD_LEVEL: " + e.getMessage());
      }
    }
    return true;
  }

  private static void applyErrorPolicy() {
    String policy = System.getProperty("cordwood.errors");
    try {
      if (policy != null) {
        TREE.setErrorPolicy(ErrorPolicy.valueOf(policy.strip().toUpperCase(Locale.ROOT)));
      }
    } catch (IllegalArgumentException e) {
      Reporter.print("cordwood.errors must be report, silent or strict, not '" + policy + "'");
    }
  }
}
