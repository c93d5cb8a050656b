package dev.cordwood.examples;

import dev.cordwood.Level;
import dev.cordwood.Logging;
import dev.cordwood.bridge.junit.CaptureLogs;
import dev.cordwood.bridge.junit.LogCapture;
import org.junit.jupiter.api.Test;

/** How to test what code logs. */
@CaptureLogs("shop")
class CapturingLogsTest {
  private static void pay(int order, int cents) {
    if (cents > 10_000) {
      Logging.getLogger("shop.pay").with("order", order).warning("declined %d cents", cents);
    }
  }

  @Test
  void aDeclinedPaymentIsAWarning(LogCapture logs) {
    pay(17, 25_000);
    logs.level(Level.WARNING).messageContaining("declined").field("order", 17).assertLogged();
  }

  @Test
  void anOrdinaryPaymentIsQuiet(LogCapture logs) {
    pay(18, 500);
    logs.assertNothingLogged();
  }
}
