package dev.cordwood.benchmarks;

import org.apache.logging.log4j.LogManager;
import org.slf4j.LoggerFactory;

/** The program whose start-up is timed. With an argument it does nothing: the bare JVM. */
final class FirstRecord {
  private FirstRecord() {}

  public static void main(String[] args) {
    if (args.length == 0) {
      LoggerFactory.getLogger(Session.LOGGER).info(Session.TEMPLATE, 1, "ada@example.com", 42);
    }
    Runtime.getRuntime().halt(0); // The record is in the file; shutting down is not measured.
  }

  /** The same program, written against Log4j's API. */
  static final class ThroughLog4j {
    private ThroughLog4j() {}

    public static void main(String[] args) {
      LogManager.getLogger(Session.LOGGER).info(Session.TEMPLATE, 1, "ada@example.com", 42);
      Runtime.getRuntime().halt(0);
    }
  }
}
