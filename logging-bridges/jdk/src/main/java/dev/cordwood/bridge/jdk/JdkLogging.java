package dev.cordwood.bridge.jdk;

import dev.cordwood.Level;
import dev.cordwood.Logger;
import java.io.PrintStream;
import java.io.Writer;

/**
 * Switches that bring the JDK's ways of reporting into the default tree. Each is safe to set twice,
 * and false undoes it. {@link System.Logger} needs no switch: this jar provides it.
 */
public final class JdkLogging {
  private JdkLogging() {}

  /**
   * Sends {@code java.util.logging} to the loggers of the same names, in place of its console
   * handler, and keeps its levels in step with theirs. See also {@link CordwoodLogManager}.
   */
  public static void captureJul(boolean capture) {
    if (capture) {
      JulBridge.INSTANCE.install();
    } else {
      JulBridge.INSTANCE.uninstall();
    }
  }

  /**
   * Logs each line of {@code System.out} to the logger {@code stdout} at INFO, and of {@code
   * System.err} to {@code stderr} at WARNING. Handlers still write to the real streams.
   */
  public static void captureStandardStreams(boolean capture) {
    CapturedStream.capture(capture);
  }

  /**
   * Logs an exception that ends a thread to the logger {@code uncaught}, at CRITICAL. An earlier
   * default handler is called afterwards.
   */
  public static void captureUncaughtExceptions(boolean capture) {
    UncaughtExceptions.capture(capture);
  }

  /**
   * Registers {@code dev.cordwood:type=Logging} with the platform's MBean server. It opens no port.
   *
   * @throws IllegalStateException if another copy of Cordwood in this JVM has the name
   */
  public static void exposeOverJmx(boolean expose) {
    LoggingBean.expose(expose);
  }

  /** A stream that logs each line. An unfinished one is logged on closing, or at exit. */
  public static PrintStream printStream(Logger logger, Level level) {
    return new LoggingPrintStream(logger, level);
  }

  /** A writer that logs each line. An unfinished one is logged on closing, or at exit. */
  public static Writer writer(Logger logger, Level level) {
    return new LoggingWriter(logger, level);
  }
}
