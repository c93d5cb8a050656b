package dev.cordwood;

import dev.cordwood.internal.Configurator;
import dev.cordwood.internal.DiscoverySwitch;
import dev.cordwood.internal.EnvironmentFormat;
import dev.cordwood.internal.EnvironmentLevels;
import dev.cordwood.internal.ExitHook;
import dev.cordwood.internal.ReportWriter;
import dev.cordwood.internal.Reporter;
import dev.cordwood.internal.ThreadState;
import dev.cordwood.internal.Timers;
import dev.cordwood.spi.ContextProvider;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;

/** The tree behind {@link Logging}, and how it is configured on first use. */
final class DefaultTree {
  /**
   * How long another thread waits for the config. The config may need a lock that this thread
   * holds, so in the end the thread goes on, and its records wait instead.
   */
  private static final long WAIT_MILLIS = 3000;

  /** A thread that is initializing a class holds such a lock, if the config names that class. */
  private static final long WAIT_IN_INITIALIZER_MILLIS = 500;

  private static final LoggerTree TREE = LoggerTree.create();
  private static final ReentrantLock SETUP = new ReentrantLock();
  private static boolean started;
  private static volatile boolean ready;

  /** Once one thread has waited in vain, the others do not, however many loggers they ask for. */
  private static volatile boolean slow;

  private static final EarlyRecords EARLY = new EarlyRecords();

  static {
    TREE.holdRecordsIn(EARLY);
  }

  private DefaultTree() {}

  static LoggerTree get() {
    if (!ready) {
      setUp();
    }
    return TREE;
  }

  static boolean is(LoggerTree tree) {
    return tree == TREE;
  }

  /** Lets go of whatever would keep this class loader alive, unless a handler still needs it. */
  static void releaseTheJvm() {
    if (ExitHook.releaseIfUnused()) {
      ReportWriter.finish();
      Timers.release();
      ThreadState.release();
    }
  }

  private static void setUp() {
    if (!SETUP.tryLock() && !awaitTurn()) {
      return;
    }
    try {
      if (!started) { // Else it is done already, or this thread is logging from inside the config.
        started = true;
        try {
          applyErrorPolicy();
          findContextProviders();
          if (!DiscoverySwitch.isOff()) {
            configure();
          }
        } finally {
          finishSetUp();
        }
      }
    } finally {
      SETUP.unlock();
    }
  }

  private static void finishSetUp() {
    try {
      EARLY.release();
    } finally {
      TREE.holdRecordsIn(null);
      ready = true;
    }
  }

  private static boolean awaitTurn() {
    boolean initializing = false;
    for (StackTraceElement frame : new Throwable().getStackTrace()) {
      initializing |= frame.getMethodName().equals("<clinit>");
    }
    long millis = slow ? 0 : initializing ? WAIT_IN_INITIALIZER_MILLIS : WAIT_MILLIS;
    long end = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(millis);
    boolean interrupted = false;
    try {
      while (true) {
        try {
          boolean myTurn = SETUP.tryLock(end - System.nanoTime(), TimeUnit.NANOSECONDS);
          if (!myTurn) {
            slow = true;
          }
          return myTurn;
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private static void findContextProviders() {
    List<ContextProvider> providers = new ArrayList<>();
    try {
      for (ContextProvider provider :
          ServiceLoader.load(ContextProvider.class, DefaultTree.class.getClassLoader())) {
        providers.add(provider);
      }
    } catch (RuntimeException | LinkageError | ServiceConfigurationError failure) {
      Reporter.PIPELINE.report("cannot load a context provider", failure);
    }
    TREE.contextProviders = providers.toArray(new ContextProvider[0]);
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
    String format = System.getenv().getOrDefault(EnvironmentFormat.VARIABLE, "");
    if (!format.isBlank() && configured) {
      ReportWriter.print("CORDWOOD_FORMAT has no effect, since there is a config file");
    } else if (!format.isBlank()) {
      Formatter formatter = EnvironmentFormat.parseOrReport(format);
      Handler console = StreamHandler.builder().stream(System.out).formatter(formatter).build();
      TREE.basicConfig().handlers(console).level(Level.INFO).apply();
      configured = true;
    }
    if (EnvironmentLevels.applyTo(TREE) && !configured) {
      TREE.basicConfig().format(EnvironmentFormat.CONSOLE).color(true).apply();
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
      ReportWriter.print(config + " is not read: add the dependency dev.cordwood:logging-config");
    }
  }

  private static void applyErrorPolicy() {
    String policy = System.getProperty("cordwood.errors");
    try {
      if (policy != null) {
        TREE.setErrorPolicy(ErrorPolicy.valueOf(policy.strip().toUpperCase(Locale.ROOT)));
      }
    } catch (IllegalArgumentException e) {
      ReportWriter.print("cordwood.errors must be report, silent or strict, not '" + policy + "'");
    }
  }
}
