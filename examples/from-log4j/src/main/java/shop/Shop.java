package shop;

import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.apache.logging.log4j.ThreadContext;

/** Logs enough to roll its file. It knows only the Log4j API. */
public final class Shop {
  private static final Logger log = LogManager.getLogger(Shop.class);

  private Shop() {}

  public static void main(String[] args) {
    ThreadContext.put("user", "ada");
    log.debug("below the level of the config");
    for (int order = 1; order <= 100; order++) {
      log.info("order {} is paid", order);
    }
    log.warn("out of tea");
  }
}
