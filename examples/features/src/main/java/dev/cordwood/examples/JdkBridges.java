package dev.cordwood.examples;

import dev.cordwood.Level;
import dev.cordwood.Logging;
import dev.cordwood.bridge.jdk.JdkLogging;

/** Four ways in which libraries report, all ending in one handler. */
public final class JdkBridges {
  private JdkBridges() {}

  /** Runs the example. */
  public static void main(String[] args) throws InterruptedException {
    Logging.basicConfig().level(Level.INFO).format("%(levelname)-8s %(name)s: %(message)s").apply();
    JdkLogging.captureJul(true);
    JdkLogging.captureStandardStreams(true);
    JdkLogging.captureUncaughtExceptions(true);

    java.util.logging.Logger jul = java.util.logging.Logger.getLogger("old.library");
    jul.fine("not shown");
    Logging.getLogger("old").setLevel(Level.DEBUG);
    jul.fine("shown, now that the tree says so");

    System.getLogger("new.library").log(System.Logger.Level.INFO, "{0} connections", 3);
    System.out.println("a library that prints");

    Thread job =
        new Thread(
            () -> {
              throw new IllegalStateException("nobody catches this");
            },
            "job");
    job.start();
    job.join();
  }
}
