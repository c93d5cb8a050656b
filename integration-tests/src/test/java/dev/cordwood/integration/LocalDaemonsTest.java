package dev.cordwood.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.google.gson.Gson;
import com.google.gson.reflect.TypeToken;
import dev.cordwood.testing.Command;
import dev.cordwood.testing.SyslogParts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What real rsyslog and journald received from {@link LocalSyslogSender} in their container. */
class LocalDaemonsTest {
  private static final String PYTHON =
      """
      from syslog import *
      openlog("pyapi", LOG_NDELAY | LOG_PERROR, LOG_LOCAL2)
      syslog("gr\\u00f6\\u00dfe \\U0001f332")
      syslog(LOG_ERR, "%n%s%m 100%")
      syslog(LOG_MAIL | LOG_ALERT, "elsewhere")
      old = setlogmask(LOG_UPTO(LOG_NOTICE))
      syslog(LOG_INFO, "masked")
      syslog(LOG_NOTICE, f"masks {old} {setlogmask(0)}")
      """;

  @AutoClose private static ServerContainer server;
  private static Path shared;
  private static RsyslogOutput rsyslog;
  private static Command.Result python;
  private static Command.Result sender;
  private static List<Map<String, String>> journal;

  @BeforeAll
  static void runTheSender(@TempDir Path folder) throws Exception {
    ServerContainer.copyResource("rsyslog-output.conf", folder);
    ServerContainer.copyResource("local-daemons.sh", folder);
    server = ServerContainer.startIsolated(folder, "sh", "local-daemons.sh");
    server.awaitOutput("ready");
    shared = folder;
    rsyslog = new RsyslogOutput(server, folder);
    python = server.exec("python3", "-c", PYTHON);
    sender = server.java(LocalSyslogSender.class);
    assertThat(sender.status()).as(sender.err()).isZero();
    server.await("the journal has the entries", () -> readJournal().size() >= 3);
    journal = readJournal();
  }

  private static List<Map<String, String>> readJournal() throws Exception {
    // Through a file, as a stream of the Docker API may break a character in two.
    server.exec("sh", "-c", "journalctl -t shop --all -o json >journal.json").output();
    return Files.readAllLines(shared.resolve("journal.json")).stream()
        .map(line -> new Gson().fromJson(line, new TypeToken<Map<String, String>>() {}))
        .toList();
  }

  private static List<String> texts(String program, int count) throws IOException {
    return rsyslog.await(program, count).stream().map(m -> m.get("msg").strip()).toList();
  }

  private static List<String> rawWithoutTime(String program) throws IOException {
    return rsyslog.await(program, 4).stream()
        .map(m -> m.get("raw").replaceFirst(">.{15} " + program, ">"))
        .toList();
  }

  @Test
  void theSyslogApiSendsWhatPythonsSyslogModuleSends() throws IOException {
    assertThat(rawWithoutTime("api"))
        .contains("<147>: %n%s%m 100%")
        .isEqualTo(rawWithoutTime("pyapi"));
    assertThat(sender.err())
        .startsWith(python.err().replace("pyapi", "api"))
        .contains("api: elsewhere");
  }

  @Test
  void withoutOpenlogAndAfterCloselogTheIdentIsTheProgramsName() throws IOException {
    assertThat(texts("LocalSyslogSender", 2)).containsExactly("implicit", "closed");
  }

  @Test
  void theIdentSurvivesAGarbageCollectionAndNulDoesNotEndTheText() throws IOException {
    assertThat(texts("collected", 1)).containsExactly("a\\x00b");
  }

  @ParameterizedTest
  @CsvSource({"left,local1,warning,true", "right,user,err,false", "middle,user,info,false"})
  void concurrentRecordsEachKeepTheirOwnIdentFacilityAndOptions(
      String ident, String facility, String severity, boolean pid) throws IOException {
    int each = LocalSyslogSender.EACH;
    assertThat(rsyslog.await(ident, each).subList(0, each))
        .extracting("facility", "severity", "pid", "msg")
        .containsExactlyElementsOf(
            IntStream.range(0, each)
                .mapToObj(
                    i -> tuple(facility, severity, pid ? sender.out() : "-", " " + ident + " " + i))
                .toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"libclong", "devlong"})
  void seventyKilobytesAreJoinedFromTheirParts(String program) throws IOException {
    assertThat(SyslogParts.join(rsyslog.awaitParts(program)))
        .isEqualTo(LocalSyslogSender.LONG_TEXT);
  }

  @Test
  void devLogWorksAcrossARestartOfRsyslog() throws IOException {
    assertThat(texts("devlog", 2)).containsExactly("before", "after");
    assertThat(rsyslog.await("bsd", 2))
        .extracting("severity", "pid", "msg")
        .containsExactly(
            tuple("err", sender.out(), " before"), tuple("err", sender.out(), " after"));
  }

  @Test
  void journalctlShowsPriorityCodeLocationAndExtras() {
    Map<String, String> entry = journal.get(0);
    assertThat(entry)
        .containsEntry("_TRANSPORT", "journal")
        .containsEntry("_PID", sender.out())
        .containsEntry("PRIORITY", "3")
        .containsEntry("LOGGER", "shop.cart")
        .containsEntry("CODE_FILE", "dev/cordwood/integration/LocalSyslogSender.java")
        .containsEntry("CODE_FUNC", "logToTheJournal")
        .containsEntry("ORDER_ID", "42")
        .containsEntry("NOTE", "two\nPRIORITY=0")
        .containsEntry("EXTRA__UID", "7");
    assertThat(entry.get("MESSAGE"))
        .startsWith("größe 🌲\njava.lang.IllegalStateException: boom\n\tat ")
        .contains("(LocalSyslogSender.java:");
    assertThat(Integer.parseInt(entry.get("CODE_LINE"))).isPositive();
  }

  @Test
  void journaldTakesAnEntryTooLargeForADatagram() {
    assertThat(journal.get(1).get("MESSAGE")).isEqualTo("x".repeat(1_000_000));
  }

  @Test
  void journaldTakesMoreExtrasThanItAllowsFields() {
    Map<String, String> entry = journal.get(2);
    assertThat(entry.keySet()).filteredOn(name -> name.startsWith("KEY")).hasSize(1000);
    assertThat(entry.get("MORE_FIELDS").split(" ", -1)).hasSize(500);
  }
}
