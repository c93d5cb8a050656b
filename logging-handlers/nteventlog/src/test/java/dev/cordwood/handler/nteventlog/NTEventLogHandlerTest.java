package dev.cordwood.handler.nteventlog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.cordwood.Handler;
import dev.cordwood.Level;
import dev.cordwood.LogRecord;
import dev.cordwood.testing.CapturedStderr;
import dev.cordwood.testing.Command;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class NTEventLogHandlerTest {
  private static final String LOGS = "SYSTEM\\CurrentControlSet\\Services\\EventLog\\";

  @BeforeEach
  void useTheFakeLibrary() throws IOException {
    FakeAdvapi32.reset();
  }

  private static LogRecord record(Level level, String message) {
    return LogRecord.builder("shop", level).message(message).build();
  }

  private static Handler send(NTEventLogHandler.Builder builder, String message) {
    try (Handler handler = builder.build()) {
      handler.handle(record(Level.INFO, message));
      return handler;
    }
  }

  @Test
  void registersTheSourceThenReportsAndReleasesEveryHandle() {
    send(NTEventLogHandler.builder("Shop"), "größe 😀");

    assertThat(FakeAdvapi32.calls())
        .containsExactly(
            "create " + LOGS + "Application\\Shop",
            "set EventMessageFile type=2"
                + " %SystemRoot%\\Microsoft.NET\\Framework\\v4.0.30319\\EventLogMessages.dll",
            "set TypesSupported type=4 31",
            "close key",
            "register Shop",
            "event type=4 category=0 id=1 gr<00f6><00df>e <d83d><de00>",
            "deregister Shop");
  }

  @Test
  void levelsBecomeEventTypes() {
    try (Handler handler = NTEventLogHandler.builder("Shop").build()) {
      for (int level : new int[] {10, 20, 25, 30, 35, 40, 50}) {
        handler.handle(record(Level.of(level), "x"));
      }
    }
    assertThat(FakeAdvapi32.events())
        .map(event -> event.split(" ", -1)[1])
        .containsExactly("type=4", "type=4", "type=4", "type=2", "type=2", "type=1", "type=1");
  }

  @Test
  void typeCategoryAndIdCanBeChosenForEachRecord() {
    send(
        NTEventLogHandler.builder("Shop")
            .eventType(record -> EventType.AUDIT_FAILURE)
            .eventCategory(record -> 65535)
            .messageId(record -> 0xC0000000 | record.message().length()),
        "login");
    assertThat(FakeAdvapi32.events())
        .containsExactly("event type=16 category=65535 id=3221225477 login");
  }

  @Test
  void anImpossibleCategoryIsReportedAndTheEventStillWritten() {
    try (CapturedStderr stderr = new CapturedStderr()) {
      send(NTEventLogHandler.builder("Shop").eventCategory(record -> 65537), "x");
      assertThat(stderr.text()).contains("a category must be from 0 to 65535");
    }
    assertThat(FakeAdvapi32.events()).containsExactly("event type=4 category=0 id=1 x");
  }

  @Test
  void stillLogsWithoutTheRightToRegisterTheSource() {
    try (CapturedStderr stderr = new CapturedStderr()) {
      Handler handler = send(NTEventLogHandler.builder("unprivileged"), "kept");
      assertThat(handler.counters().delivered()).isOne();
      assertThat(stderr.text()).contains("as an administrator", "error 5 (access is denied)");
    }
    assertThat(FakeAdvapi32.texts()).containsExactly("kept");
  }

  @Test
  void anInstallersRegistrationIsKeptAndNeedsNoRights() {
    try (CapturedStderr stderr = new CapturedStderr()) {
      send(NTEventLogHandler.builder("installed"), "one");
      send(NTEventLogHandler.builder("installed unprivileged").dllname("C:\\shop.dll"), "two");
      assertThat(stderr.text()).isEmpty();
    }
    assertThat(FakeAdvapi32.calls()).noneMatch(call -> call.startsWith("set "));
    assertThat(FakeAdvapi32.texts()).containsExactly("one", "two");
  }

  @Test
  void aStaleHandleIsReplacedWithoutLosingTheRecord() {
    send(NTEventLogHandler.builder("restarted"), "kept");
    assertThat(FakeAdvapi32.calls())
        .endsWith(
            "register restarted",
            "deregister restarted",
            "register restarted",
            "event type=4 category=0 id=1 kept",
            "deregister restarted");
  }

  @Test
  void aRefusedEventIsCountedAndReportedWithItsErrorCode() {
    try (CapturedStderr stderr = new CapturedStderr()) {
      assertThat(send(NTEventLogHandler.builder("refused"), "x").counters().lost()).isOne();
      assertThat(stderr.text()).contains("ReportEvent failed with Windows error 5");
    }
  }

  @Test
  void aMessageOverTheStringLimitBecomesNumberedEventsOfWholeCharacters() {
    send(NTEventLogHandler.builder("Shop"), "x" + "😀".repeat(35_000));

    List<String> parts = FakeAdvapi32.texts();
    assertThat(parts).hasSize(3);
    String id = parts.get(0).substring(5, 13);
    StringBuilder joined = new StringBuilder();
    for (int i = 0; i < parts.size(); i++) {
      assertThat(parts.get(i)).startsWith("[" + (i + 1) + "/3#" + id + "] ").endsWith("<de00>");
      joined.append(parts.get(i).substring(15));
    }
    assertThat(joined).hasToString("x" + "<d83d><de00>".repeat(35_000));
  }

  @Test
  void insertionCodesAndNulStayText() {
    send(
        NTEventLogHandler.builder("Shop").formatter((record, out) -> out.append(record.message())),
        "fe80::1%1 %%5 %{S-1-5-18} a%20b%10 50% \0end");
    assertThat(FakeAdvapi32.texts())
        .containsExactly("fe80::1%<2060>1 %<2060>%5 %<2060>{S-1-5-18} a%20b%10 50% \\x00end");
  }

  @Test
  void namesThatWouldLeaveTheirRegistryKeyAreRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> NTEventLogHandler.builder("Shop\\Other"))
        .withMessageContaining("appname");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> NTEventLogHandler.builder("Shop").logtype("security"))
        .withMessageContaining("only Windows writes");
  }

  static final class WithoutTheLibrary {
    private WithoutTheLibrary() {}

    public static void main(String[] args) {
      NTEventLogHandler.builder("Shop").build().close();
    }
  }

  @Test
  void elsewhereThanWindowsTheErrorSaysSo() {
    assertThat(Command.java(WithoutTheLibrary.class).run().err())
        .contains("UnsupportedOperationException: the event log needs Windows, and this is ")
        .doesNotContain("UnsatisfiedLinkError");
  }
}
