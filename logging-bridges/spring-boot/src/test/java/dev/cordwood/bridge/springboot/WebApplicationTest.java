package dev.cordwood.bridge.springboot;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cordwood.testing.Await;
import dev.cordwood.testing.Command;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs Spring Boot with Tomcat and Actuator, in a JVM of its own, on loopback. */
class WebApplicationTest {
  private final HttpClient client =
      HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();
  private String base;

  @Test
  void propertiesActuatorAndEveryApiWorkFromStartToExit(@TempDir Path folder) throws Exception {
    Files.writeString(
        folder.resolve("application.properties"),
        """
        spring.application.name=shop
        spring.main.banner-mode=off
        server.address=127.0.0.1
        server.port=0
        management.endpoints.web.exposure.include=loggers,logfile
        logging.file.name=logs/shop.log
        logging.level.shop.quiet=warn
        logging.group.orders=shop.order
        """);
    Path out = folder.resolve("out");
    Path err = folder.resolve("err");
    ProcessBuilder command = Command.java(Shop.class).in(folder).builder();
    Process shop = command.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    try {
      Await.until(
          "it has started",
          () -> !shop.isAlive() || Files.readString(out).contains("Started Shop"));
      Matcher port = Pattern.compile("started on port (\\d+)").matcher(Files.readString(out));
      assertThat(port.find()).as(Files.readString(out) + Files.readString(err)).isTrue();
      base = "http://127.0.0.1:" + port.group(1);
      useActuator(out);
      shop.getOutputStream().close();
      assertThat(shop.waitFor()).isZero();
    } finally {
      shop.destroyForcibly();
    }

    String console = Files.readString(out);
    assertThat(console)
        .containsPattern(
            "(?m)^\\d{4}-\\d\\d-\\d\\dT[\\d:.]{12}\\S+    INFO \\d+ --- \\[shop] \\[ {11}main]"
                + " org.apache.catalina.core.StandardService : Starting service \\[Tomcat]$")
        .containsOnlyOnce("via SLF4J")
        .containsOnlyOnce("via JUL")
        .containsOnlyOnce("via Log4j")
        .containsOnlyOnce("via Commons")
        .containsOnlyOnce("closing the shop")
        .containsOnlyOnce("closed the shop");
    assertThat(Files.readAllLines(folder.resolve("logs/shop.log")))
        .containsExactlyInAnyOrderElementsOf(console.lines().toList());
    assertThat(Files.readString(err)).doesNotContain("cordwood:", "SLF4J", "INFO");
  }

  private void useActuator(Path out) throws Exception {
    assertThat(get("/actuator/loggers/shop.quiet").body()).contains("\"configuredLevel\":\"WARN\"");
    assertThat(get("/actuator/loggers").body()).contains("\"ROOT\"", "\"org.apache.catalina\"");
    assertThat(get("/actuator/loggers/no.such.logger").statusCode()).isEqualTo(404);
    get("/order");
    assertThat(Files.readString(out)).doesNotContain("via ");

    setLevel("orders", "\"DEBUG\"");
    assertThat(get("/actuator/loggers/shop.order.Slf4j").body())
        .contains("\"effectiveLevel\":\"DEBUG\"");
    get("/order");
    setLevel("shop.order", "null");
    get("/order");
    assertThat(get("/actuator/logfile").body()).contains("via JUL");
  }

  private HttpResponse<String> get(String path) throws Exception {
    HttpRequest request = HttpRequest.newBuilder(URI.create(base + path)).build();
    return client.send(request, BodyHandlers.ofString());
  }

  private void setLevel(String logger, String json) throws Exception {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(base + "/actuator/loggers/" + logger))
            .header("Content-Type", "application/json")
            .POST(BodyPublishers.ofString("{\"configuredLevel\":" + json + "}"))
            .build();
    assertThat(client.send(request, BodyHandlers.discarding()).statusCode()).isEqualTo(204);
  }
}
