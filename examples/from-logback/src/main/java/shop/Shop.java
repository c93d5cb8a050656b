package shop;

import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;

/** Logs enough to roll its file. It knows only SLF4J. */
public final class Shop {
  private static final Logger log = LoggerFactory.getLogger(Shop.class);

  private Shop() {}

  public static void main(String[] args) {
    MDC.put("user", "ada");
    log.debug("below the level of the config");
    for (int order = 1; order <= 100; order++) {
      log.info("order {} is paid", order);
    }
    log.warn("out of tea");
  }
}
