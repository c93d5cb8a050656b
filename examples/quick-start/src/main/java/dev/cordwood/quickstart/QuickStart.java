package dev.cordwood.quickstart;

import dev.cordwood.Level;
import dev.cordwood.Logger;
import dev.cordwood.Logging;

public class QuickStart {
  private static final Logger log = Logging.getLogger("shop.cart");

  public static void main(String[] args) {
    Logging.basicConfig()
        .level(Level.INFO)
        .format("%(asctime)s %(levelname)-7s %(name)s [%(user)s] %(message)s")
        .apply();
    log.info("added %d items, total %.2f", 3, 59.9);
    log.with("user", "ada").warning("card expires in %d days", 12);
  }
}
