package dev.cordwood.bridge.springboot;

import jakarta.annotation.PreDestroy;
import java.io.IOException;
import org.slf4j.LoggerFactory;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.SpringBootConfiguration;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** A web application that knows nothing of Cordwood. It exits when its stdin is closed. */
@SpringBootConfiguration(proxyBeanMethods = false)
@EnableAutoConfiguration
@RestController
class Shop {
  public static void main(String[] args) throws IOException {
    SpringApplication.run(Shop.class, args);
    System.in.readAllBytes();
    System.exit(0);
  }

  @GetMapping("/order")
  void order() {
    LoggerFactory.getLogger("shop.order.Slf4j").debug("via {}", "SLF4J");
    java.util.logging.Logger.getLogger("shop.order.Jul").fine("via JUL");
    org.apache.logging.log4j.LogManager.getLogger("shop.order.Log4j").debug("via Log4j");
    org.apache.commons.logging.LogFactory.getLog("shop.order.Commons").debug("via Commons");
  }

  @PreDestroy
  void close() {
    LoggerFactory.getLogger("shop").info("closing the shop");
    java.util.logging.Logger.getLogger("shop").info("closed the shop");
  }
}
