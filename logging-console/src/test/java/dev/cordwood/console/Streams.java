package dev.cordwood.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cordwood.testing.CapturedStderr;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Holds what a test writes to stdout and stderr. */
final class Streams implements BeforeEachCallback, AfterEachCallback {
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private PrintStream original;
  private CapturedStderr err;

  @Override
  public void beforeEach(ExtensionContext context) {
    original = System.out;
    System.setOut(new PrintStream(out, true, UTF_8));
    err = new CapturedStderr();
  }

  @Override
  public void afterEach(ExtensionContext context) {
    System.setOut(original);
    err.close();
  }

  String out() {
    return out.toString(UTF_8);
  }

  String err() {
    return err.text();
  }
}
