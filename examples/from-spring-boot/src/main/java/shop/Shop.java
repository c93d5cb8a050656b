package shop;

import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;

/** Logs enough to roll its file. It knows only Spring Boot and SLF4J. */
@SpringBootApplication
public class Shop {
  private static final Logger log = LoggerFactory.getLogger(Shop.class);

  public static void main(String[] args) {
    SpringApplication.run(Shop.class, args);
    MDC.put("user", "ada");
    log.debug("below the level of the config");
    for (int order = 1; order <= 100; order++) {
      log.info("order {} is paid", order);
    }
    log.warn("out of tea");
  }
}
