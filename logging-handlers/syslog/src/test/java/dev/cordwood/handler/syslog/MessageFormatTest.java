package dev.cordwood.handler.syslog;

import static dev.cordwood.handler.syslog.Records.info;
import static dev.cordwood.handler.syslog.Records.send;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cordwood.Counters;
import dev.cordwood.JsonFormatter;
import dev.cordwood.Level;
import dev.cordwood.LogRecord;
import dev.cordwood.TextFormatter;
import dev.cordwood.testing.SyslogParts;
import java.io.IOException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MessageFormatTest {
  private static final long PID = ProcessHandle.current().pid();
  private static final String BOM = Character.toString(0xFEFF);
  private static final OffsetDateTime WHEN =
      LocalDateTime.parse("2026-02-03T04:05:06.000789")
          .atZone(ZoneId.systemDefault())
          .toOffsetDateTime();

  @AutoClose private final UdpReceiver receiver = new UdpReceiver();

  MessageFormatTest() throws IOException {}

  private SysLogHandler.Builder with(Rfc rfc) {
    SysLogHandler.Builder builder = receiver.builder().rfc(rfc).ident("shop: ");
    return rfc == Rfc.NONE ? builder : builder.hostname("web1");
  }

  private static LogRecord.Builder dated(String message) {
    return info(message).toBuilder().created(WHEN.toInstant());
  }

  @Test
  void rfc3164HasLocalTimeWithASpacePaddedDay() throws IOException {
    send(with(Rfc.RFC_3164).facility(Facility.LOCAL4), dated("hello").build());
    assertThat(receiver.take())
        .containsExactly("<166>Feb  3 04:05:06 web1 shop[" + PID + "]: hello");
  }

  @ParameterizedTest
  @CsvSource({"web1.example.com,web1", "web1.1st.example,web1", "192.0.2.1,192.0.2.1"})
  void rfc3164NamesThisHostWithoutItsDomain(String host, String expected) {
    assertThat(Header.withoutDomain(host)).isEqualTo(expected);
  }

  @Test
  void rfc5424HasMicrosecondsAndEscapedStructuredData() throws IOException {
    LogRecord record =
        dated("hello")
            .field("user", "a\"b]c\\ é")
            .field("odd key=\"]é", "two\nlines\033")
            .field("k".repeat(40), null)
            .build();
    send(with(Rfc.RFC_5424).msgid("AUDIT").sdId("shop@1.2"), record, dated("bare").build());

    String header =
        "<14>1 2026-02-03T04:05:06.000789"
            + WHEN.getOffset().getId().replace("Z", "+00:00")
            + (" web1 shop " + PID + " AUDIT ");
    assertThat(receiver.take())
        .containsExactly(
            header
                + "[shop@1.2 user=\"a\\\"b\\]c\\\\ é\" odd_key____=\"two\\\\nlines\\\\x1b\" "
                + ("k".repeat(32) + "=\"null\"] hello"),
            header + "- bare");
  }

  @Test
  void rfc5424LeavesOutATimeWhoseYearItCannotWrite() throws IOException {
    Instant millisTakenForSeconds = Instant.ofEpochSecond(WHEN.toInstant().toEpochMilli());
    send(with(Rfc.RFC_5424), dated("hello").created(millisTakenForSeconds).build());
    assertThat(receiver.take()).containsExactly("<14>1 - web1 shop " + PID + " - - hello");
  }

  @Test
  void anExtraTooLargeForTheHeaderFollowsAsText() throws IOException {
    LogRecord record = dated("hello").field("body", "b".repeat(3000)).field("id", 7).build();
    send(with(Rfc.RFC_5424), record);

    List<String> sent = receiver.take();
    assertThat(sent).allMatch(message -> message.contains(" [extras@32473 id=\"7\"] "));
    assertThat(sent.get(0)).endsWith("] hello");
    assertThat(SyslogParts.join(sent.subList(1, sent.size())))
        .isEqualTo("more fields: body=\"" + "b".repeat(3000) + '"');
  }

  @Test
  void jsonGetsNoByteOrderMarkUnlessAskedAndThenOnlyBeforeTheText() throws IOException {
    for (Rfc rfc : Rfc.values()) {
      send(with(rfc).formatter(JsonFormatter.builder().build()), info("é"));
    }
    assertThat(receiver.take())
        .hasSize(3)
        .allMatch(sent -> sent.contains(" {\"") && !sent.contains(BOM));

    send(with(Rfc.RFC_5424).bom(true), info("{}"));
    assertThat(receiver.take())
        .singleElement()
        .asString()
        .startsWith("<14>1 ")
        .endsWith(" - - " + BOM + "{}");
  }

  @Test
  void aCustomLevelGetsThePriorityOfTheNearestStandardOne() throws IOException {
    send(
        receiver.builder().facility(Facility.KERN).appendNul(false),
        IntStream.of(1, 15, 16, 25, 26, 35, 36, 45, 46, 100)
            .mapToObj(level -> LogRecord.builder("shop", Level.of(level)).build())
            .toArray(LogRecord[]::new));
    assertThat(String.join("", receiver.take())).isEqualTo("<7><7><6><6><4><4><3><3><2><2>");
  }

  @ParameterizedTest
  @CsvSource({"NONE,8000", "RFC_3164,1024", "RFC_5424,2048"})
  void seventyKilobytesOfMultiByteTextArriveInPartsWithinTheDefaultLimit(Rfc rfc, int limit)
      throws IOException {
    String text = "é日🌲 ".repeat(7000);
    Counters counters = send(with(rfc), dated(text).field("id", 7).build());

    List<String> sent = receiver.take();
    assertThat(sent.stream().mapToInt(part -> part.getBytes(UTF_8).length).max().orElseThrow())
        .isBetween(limit - 8, limit);
    assertThat(SyslogParts.join(sent).replace("\0", "")).isEqualTo(text);
    assertThat(counters.delivered()).isOne();
    assertThat(counters.truncated()).isZero();
  }

  @Test
  void theLimitCountsTheHeaderAndTheNul() throws IOException {
    String fits = "é".repeat(94) + "x";
    send(with(Rfc.NONE).maxLength(200), info(fits), info(fits + "x"));

    List<String> sent = receiver.take();
    assertThat(sent.get(0)).isEqualTo("<14>shop: " + fits + "\0");
    assertThat(sent.get(0).getBytes(UTF_8)).hasSize(200);
    assertThat(SyslogParts.join(sent.subList(1, 3)).replace("\0", "")).isEqualTo(fits + "x");
  }

  @Test
  void truncationIsMarkedAndCounted() throws IOException {
    Counters counters =
        send(
            with(Rfc.NONE).maxLength(200).oversize(Oversize.TRUNCATE),
            info("日".repeat(100)),
            info("short"));
    assertThat(receiver.take())
        .containsExactly(
            "<14>shop: " + "日".repeat(53) + " [truncated 141 bytes]\0", "<14>shop: short\0");
    assertThat(counters.truncated()).isOne();
    assertThat(counters.delivered()).isEqualTo(2);
  }

  @Test
  void aTagThatTheFormatWritesStartsEveryPart() throws IOException {
    send(
        receiver.builder().appendNul(false).formatter(TextFormatter.of("shop[42]: %(message)s")),
        info("x".repeat(20_000)));
    List<String> sent = receiver.take();
    assertThat(sent).hasSize(3).allMatch(part -> part.startsWith("<14>shop[42]: ["));
    assertThat(SyslogParts.join(sent)).isEqualTo("x".repeat(20_000));
  }

  @Test
  void aStackTraceIsKeptWholeOrSentLineByLine() throws IOException {
    Exception failure = new IllegalStateException("boom");
    failure.setStackTrace(
        new StackTraceElement[] {new StackTraceElement("Cart", "pay", "Cart.java", 7)});
    LogRecord record = dated("failed").throwable(failure).build();

    send(with(Rfc.RFC_5424), record);
    assertThat(receiver.take())
        .singleElement()
        .asString()
        .endsWith(" failed\njava.lang.IllegalStateException: boom\n\tat Cart.pay(Cart.java:7)");

    send(with(Rfc.RFC_3164), record);
    assertThat(receiver.take())
        .map(line -> line.replaceFirst(".*?]: ", "").replaceFirst("#\\p{XDigit}{8}", "#id"))
        .containsExactly(
            "[1/3#id] failed",
            "[2/3#id]> java.lang.IllegalStateException: boom",
            "[3/3#id]>     at Cart.pay(Cart.java:7)");
  }
}
