package dev.cordwood.integration;

import dev.cordwood.Logger;
import dev.cordwood.LoggerTree;
import dev.cordwood.config.LoggingConfig;
import dev.cordwood.handler.syslog.Facility;
import dev.cordwood.handler.syslog.Priority;
import dev.cordwood.syslog.Syslog;
import dev.cordwood.testing.Await;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Logs to /dev/log and the journal. {@link LocalDaemonsTest} runs it inside its container. */
final class LocalSyslogSender {
  static final String LONG_TEXT = "é日🌲 ".repeat(7000) + "end";
  static final int EACH = 200;

  private static final String CONFIG =
      """
      version: 1
      handlers:
        left: {class: dev.cordwood.syslog.LibcSyslogHandler, ident: left, facility: local1}
        right: {class: dev.cordwood.syslog.LibcSyslogHandler, ident: right, logoption: []}
        libclong: {class: dev.cordwood.syslog.LibcSyslogHandler, ident: libclong}
        devlog: {class: logging.handlers.SysLogHandler, address: /dev/log, ident: 'devlog: '}
        devlong: {class: logging.handlers.SysLogHandler, address: /dev/log, ident: 'devlong: '}
        bsd: {class: logging.handlers.SysLogHandler, address: /dev/log, ident: bsd, rfc: 3164}
        journal: {class: dev.cordwood.syslog.JournaldHandler, ident: shop}
      loggers:
        left: {handlers: [left]}
        right: {handlers: [right]}
        long: {handlers: [libclong, devlong]}
        devlog: {handlers: [devlog, bsd]}
        shop.cart: {handlers: [journal]}
      """;

  private LocalSyslogSender() {}

  public static void main(String[] args) throws Exception {
    useTheSyslogApi();
    LoggerTree tree = LoggerTree.create();
    LoggingConfig.ofText("x.yaml", CONFIG).applyTo(tree);
    logUnderThreeIdentsAtOnce(tree);
    tree.getLogger("long").warning(LONG_TEXT);
    logToTheJournal(tree.getLogger("shop.cart"));
    tree.getLogger("devlog").error("before");
    awaitDelivery(tree);
    restartRsyslog();
    tree.getLogger("devlog").error("after");
    awaitDelivery(tree);
    tree.shutdown();
    System.out.print(ProcessHandle.current().pid());
  }

  private static void awaitDelivery(LoggerTree tree) {
    Await.until(
        "nothing is pending",
        () -> tree.handlers().stream().allMatch(handler -> handler.counters().pending() == 0));
  }

  private static void useTheSyslogApi() {
    Syslog.syslog("implicit");

    // The same calls as in the test's Python program.
    Syslog.openlog("api", Facility.LOCAL2, Syslog.Option.NDELAY, Syslog.Option.PERROR);
    Syslog.syslog("größe 🌲");
    Syslog.syslog(Priority.ERR, "%n%s%m 100%");
    Syslog.syslog(Facility.MAIL, Priority.ALERT, "elsewhere");
    int old = Syslog.setlogmask(Syslog.upTo(Priority.NOTICE));
    Syslog.syslog(Priority.INFO, "masked");
    Syslog.syslog(Priority.NOTICE, "masks " + old + " " + Syslog.setlogmask(0));
    Syslog.setlogmask(old);
    Syslog.closelog();

    Syslog.syslog("closed");
    Syslog.openlog(String.join("", "coll", "ected"));
    System.gc();
    Syslog.syslog("a\0b");
  }

  private static void logUnderThreeIdentsAtOnce(LoggerTree tree) throws InterruptedException {
    Syslog.openlog("middle");
    List<Thread> threads =
        List.of(
            new Thread(() -> numbers().forEach(i -> tree.getLogger("left").warning("left %s", i))),
            new Thread(() -> numbers().forEach(i -> tree.getLogger("right").error("right %s", i))),
            new Thread(() -> numbers().forEach(i -> Syslog.syslog("middle " + i))));
    threads.forEach(Thread::start);
    for (Thread thread : threads) {
      thread.join();
    }
  }

  private static IntStream numbers() {
    return IntStream.range(0, EACH);
  }

  private static void logToTheJournal(Logger log) {
    log.with("order.id", 42)
        .with("note", "two\nPRIORITY=0")
        .with("_uid", 7)
        .error("größe 🌲", new IllegalStateException("boom"));
    log.warning("x".repeat(1_000_000));
    Map<String, Integer> many = new HashMap<>();
    IntStream.range(0, 1500).forEach(i -> many.put("key" + i, i));
    log.with(many).warning("many");
  }

  private static void restartRsyslog() throws IOException {
    Path output = Path.of("messages.json");
    // It is done with a socket's earlier messages once it has written a later one.
    Syslog.syslog("about to restart");
    Await.until("rsyslog is idle", () -> Files.readString(output).contains("about to restart"));
    long pid = Long.parseLong(Files.readString(Path.of("/run/rsyslogd.pid")).strip());
    ProcessHandle rsyslog = ProcessHandle.of(pid).orElseThrow();
    rsyslog.destroy();
    Await.until("rsyslog has stopped", () -> !rsyslog.isAlive());
  }
}
