package dev.cordwood.collector;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import dev.cordwood.testing.Await;
import dev.cordwood.testing.Requires;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** The live view, in real Chromium. */
class BrowserTest extends CollectorFixture {
  private static final String MESSAGES = "#rows .message";

  private static ChromeDriver browser;

  @BeforeAll
  static void startBrowser() {
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(Requires.program("chromium").toFile())
            .addArguments(
                "--headless",
                "--disable-gpu",
                "--window-size=1300,800",
                "--no-first-run",
                "--disable-dev-shm-usage")
            // Keeps the browser itself off the network.
            .addArguments(
                "--disable-quic",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync")
            .addArguments(
                "--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    browser =
        new ChromeDriver(
            new ChromeDriverService.Builder()
                .usingDriverExecutable(Requires.program("chromedriver").toFile())
                .build(),
            options);
  }

  @AfterEach
  void leavePage() {
    browser.get("about:blank");
  }

  @AfterAll
  static void quitBrowser() {
    if (browser != null) {
      browser.quit();
    }
  }

  @Test
  void tabsFiltersChartAndCountersFollowTheRecords() throws IOException {
    start();
    browser.get(url("/"));
    Await.until(
        "the welcome shows",
        () ->
            browser
                .findElement(By.id("welcome"))
                .getText()
                .contains("port: " + collector.tcpPort()));

    send(
        """
        {"app":"shop","name":"shop.cart","levelno":20,"msg":"added"}
        {"app":"shop","name":"shop.pay","levelno":40,"msg":"declined","exc_text":"a.CardError: expired","id":9007199254740993}
        {"app":"mail","name":"mail.smtp","levelno":30,"msg":"slow"}
        """);
    awaitTexts(MESSAGES, "added", "declined", "slow");
    awaitTexts("#tabs .name", "All", "shop", "mail");
    awaitTexts("#legend b", "0", "1", "1", "1", "0");
    awaitTexts(".handler h3, .handler dd", "keeper", "3", "3", "0", "0");

    click("#tabs button:nth-child(2)");
    awaitTexts(MESSAGES, "added", "declined");
    awaitTexts("#legend b", "0", "1", "0", "1", "0");
    click("#levels label:nth-child(3)");
    awaitTexts(MESSAGES, "declined");
    browser.navigate().refresh();
    awaitTexts(MESSAGES, "declined");

    click("#rows summary");
    awaitTexts(".detail pre, .detail .fields dd", "a.CardError: expired", "9007199254740993");

    browser.findElement(By.id("logger")).sendKeys("smtp");
    awaitTexts(MESSAGES);
    click("#clear");
    awaitTexts(MESSAGES, "added", "declined", "slow");
    browser.findElement(By.id("text")).sendKeys("SLO");
    awaitTexts("#rows mark", "slo");
    awaitTexts(MESSAGES, "slow");
  }

  @Test
  void pauseHoldsTheListAndResumeCatchesUp() throws IOException {
    start();
    Socket socket = send(line("one"));
    browser.get(url("/"));
    awaitTexts(MESSAGES, "one");

    click("#pause");
    write(socket, line("two") + line("three"));
    awaitTexts("#state, #newer", "Paused", "↓ 2 newer");
    assertThat(texts(MESSAGES)).containsExactly("one");

    click("#pause");
    awaitTexts(MESSAGES, "one", "two", "three");
  }

  @Test
  void aFloodKeepsThePageSmallAndScrollingUpReadsTheHistory() throws IOException {
    start();
    browser.get(url("/"));
    Socket socket = send("");
    for (int first = 0; first < 50_000; first += 10_000) {
      write(
          socket,
          IntStream.range(first, first + 10_000)
              .mapToObj(i -> line("" + i))
              .collect(Collectors.joining()));
      awaitTexts("#rows details:last-child .message", "" + (first + 9_999));
      assertThat(texts(MESSAGES)).hasSizeLessThanOrEqualTo(300);
    }

    Await.until(
        "older records are loaded",
        () -> {
          browser.executeScript("document.getElementById('log').scrollTop = 0");
          return texts(MESSAGES).size() > 400;
        });
    write(socket, line("50000"));
    awaitTexts("#rows details:last-child .message", "50000");

    List<String> shown = texts(MESSAGES);
    assertThat(shown)
        .isEqualTo(
            IntStream.rangeClosed(50_001 - shown.size(), 50_000).mapToObj(i -> "" + i).toList());
    assertThat(isAtEnd()).isFalse();
    browser.findElement(By.id("log")).sendKeys("f");
    Await.until("it follows again", BrowserTest::isAtEnd);
  }

  @Test
  void loggedTextIsOnlyEverText() throws IOException {
    start();
    String markup = "<img src=x onerror=window.hit=1></script><b>";
    send(
        "{'app':'@','name':'@','levelno':20,'levelname':'@','msg':'@\\u001b\\u202e','exc_text':'@','threadName':'@','@':'@'}\n"
            .replace('\'', '"')
            .replace("@", markup));
    browser.get(url("/"));

    awaitTexts(MESSAGES, markup + "\\x1b\\u202e");
    awaitTexts("#tabs .name", "All", markup);
    click("#rows summary");
    awaitTexts(".fields dt, .fields dd", markup, markup);

    assertThat(texts("#rows img, #rows b, #tabs img, #tabs b")).isEmpty();
    assertThat(browser.executeScript("return window.hit")).isNull();
  }

  @Test
  void aPageOfAnotherSiteCanNeitherReadNorPost() throws IOException {
    start();
    send(line("private"));
    awaitRecords(1);
    HttpServer otherSite =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    otherSite.createContext(
        "/",
        exchange -> {
          exchange.sendResponseHeaders(200, 0);
          exchange.getResponseBody().write("<html>".getBytes(UTF_8));
          exchange.close();
        });
    otherSite.start();
    try {
      browser.get("http://127.0.0.1:" + otherSite.getAddress().getPort());

      Object read =
          browser.executeAsyncScript(
              """
              const [base, tcp, done] = arguments;
              const post = { method: 'POST', mode: 'no-cors', body: '\\n{"msg":"forged"}\\n' };
              Promise.allSettled([
                fetch(base + '/api/records').then((answer) => answer.text()),
                fetch(base + '/log', post),
                fetch(tcp, post),
                Object.assign(new Image(), { src: base + '/log?msg=forged' }).decode(),
              ]).then((results) => done(results[0].status));
              """,
              url(""),
              "http://127.0.0.1:" + collector.tcpPort());

      assertThat(read).isEqualTo("rejected");
      assertThat(collector.counters().refused()).isEqualTo(3);
      assertThat(collector.counters().badInput()).isPositive();
      assertThat(awaitMessages(1)).containsExactly("private");
    } finally {
      otherSite.stop(0);
    }
  }

  @Test
  void thePageAsksForTheToken() throws Exception {
    start(options -> options.token("sesame"));
    answerTo(post("/log", line("private")).header("Authorization", "Bearer sesame"));
    browser.get(url("/"));

    Await.until("it asks", () -> browser.findElement(By.id("token")).isDisplayed());
    browser.findElement(By.id("token")).sendKeys("wrong", Keys.ENTER);
    Await.until("it asks again", () -> browser.findElement(By.id("login-error")).isDisplayed());
    assertThat(texts(MESSAGES)).isEmpty();
    browser.findElement(By.id("token")).sendKeys("sesame", Keys.ENTER);

    awaitTexts(MESSAGES, "private");
  }

  @Test
  void thePageOutlivesARestartOfTheCollector() throws IOException {
    start();
    send(line("old").repeat(2));
    browser.get(url("/"));
    awaitTexts(MESSAGES, "old", "old");
    int port = collector.httpPort();

    collector.close();
    awaitTexts("#state", "Reconnecting");
    start(options -> options.http(port));
    send(line("new"));

    awaitTexts("#state, " + MESSAGES, "Live", "new");
  }

  private static boolean isAtEnd() {
    return (Boolean)
        browser.executeScript(
            "const log = document.getElementById('log'); return log.scrollHeight - log.scrollTop - log.clientHeight < 4");
  }

  private static void click(String selector) {
    Await.until(
        selector + " can be clicked",
        () -> {
          browser.findElement(By.cssSelector(selector)).click();
          return true;
        });
  }

  private static List<String> texts(String selector) {
    List<?> found =
        (List<?>)
            browser.executeScript(
                "return [...document.querySelectorAll(arguments[0])].map((node) => node.textContent)",
                selector);
    return found.stream().map(String.class::cast).toList();
  }

  private static void awaitTexts(String selector, String... expected) {
    try {
      Await.until(selector + " reads as expected", () -> texts(selector).equals(List.of(expected)));
    } catch (AssertionError gaveUp) {
      assertThat(texts(selector)).as(selector).containsExactly(expected);
    }
  }
}
