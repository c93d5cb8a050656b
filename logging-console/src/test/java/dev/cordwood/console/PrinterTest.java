package dev.cordwood.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cordwood.Handler;
import dev.cordwood.Level;
import dev.cordwood.LogRecord;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

class PrinterTest {
  @RegisterExtension final Streams streams = new Streams();
  @TempDir Path folder;

  private Printer.Builder builder() {
    return Printer.builder()
        .file(folder.resolve("script.log"))
        .clock(Clock.fixed(Instant.parse("2026-03-01T10:00:00.5Z"), ZoneOffset.ofHours(2)));
  }

  private Printer.Builder bare() {
    return builder().header(false).caller(false);
  }

  private String file() throws IOException {
    return Files.readString(folder.resolve("script.log"));
  }

  @Test
  void printsValuesWithTheChosenSeparatorAndEnding() throws IOException {
    try (Printer out = builder().build()) {
      out.print("a", 1, 2.5, null, new int[] {1, 2}, "%s");
      out.separator(", ").end(";\n").print("x", "y");
      out.print();
      out.print((Object[]) new String[] {"one", "array"});
      out.print((Object[]) null);
    }
    assertThat(streams.out())
        .isEqualTo("a 1 2.5 null [1, 2] %s\nx, y;\n\n['one', 'array']\nnull\n");
    assertThat(file()).isEmpty();
  }

  @Test
  void anUnfinishedLineShowsAtOnceAndCanBeFinishedLater() {
    try (Printer out = builder().build()) {
      out.end("").print("Checking...");
      assertThat(streams.out()).isEqualTo("Checking...");
      out.tone(Tone.SUCCESS).print("ok");
    }
    assertThat(streams.out()).isEqualTo("Checking...ok\n");
  }

  @Test
  void debugAndAboveGoToStderr() {
    try (Printer out = builder().build()) {
      for (Tone tone : Tone.values()) {
        out.tone(tone).print(tone);
      }
    }
    assertThat(streams.out()).isEqualTo("NORMAL\nSUCCESS\n");
    assertThat(streams.err()).isEqualTo("DEBUG\nWARNING\nERROR\n");
  }

  @Test
  void anEntryHasAnIsoHeaderAndTheCallSite() throws IOException {
    int line = new Throwable().getStackTrace()[0].getLineNumber();
    try (Printer out = builder().wrap(0).build()) {
      out.warn("only", 3, "GB left");
    }
    assertThat(file())
        .isEqualTo(
            "2026-03-01T12:00:00.500+02:00 WARNING [PrinterTest.java:%d %s] only 3 GB left\n",
            line + 2, "anEntryHasAnIsoHeaderAndTheCallSite");
    assertThat(streams.out() + streams.err()).isEmpty();
  }

  @Test
  void headerAndCallSiteTurnOffSeparately() throws IOException {
    try (Printer noSite = builder().caller(false).build();
        Printer noHeader = builder().header(false).build();
        Printer neither = bare().build()) {
      noSite.log("a");
      noSite.success("b");
      noSite.debug("c");
      noSite.tone(Tone.ERROR).log("d");
      noHeader.error("e");
      neither.error("f");
    }
    assertThat(file().replace("2026-03-01T12:00:00.500+02:00", "T").replaceAll(":\\d+ \\w+", ""))
        .isEqualTo("T NORMAL  a\nT SUCCESS b\nT DEBUG   c\nT ERROR   d\n[PrinterTest.java] e\nf\n");
  }

  @Test
  void wrapsAtSpacesCountingTheHeaderAndNeverSplitsAWord() throws IOException {
    String address = "https://example.com/" + "x".repeat(50);
    try (Printer out = builder().caller(false).wrap(50).build()) {
      out.log("one two three four", address, "five");
    }
    assertThat(file()).endsWith("NORMAL  one two\n\tthree four\n\t" + address + "\n\tfive\n");
  }

  @Test
  void wrapsAtOneHundredColumnsUnlessTurnedOff() throws IOException {
    String text = "word ".repeat(30).strip();
    try (Printer wrapping = bare().build();
        Printer whole = bare().wrap(0).build()) {
      wrapping.log(text);
      whole.log(text);
    }
    assertThat(file().lines())
        .containsExactly(text.substring(0, 99), "\t" + text.substring(100), text);
  }

  @Test
  void theFileIsAppendedToOrReplaced() throws IOException {
    Files.writeString(folder.resolve("script.log"), "old\n");
    try (Printer out = bare().build()) {
      out.log("added");
    }
    assertThat(file()).isEqualTo("old\nadded\n");
    try (Printer out = bare().append(false).build()) {
      out.log("new");
    }
    assertThat(file()).isEqualTo("new\n");
  }

  @Test
  void withConsoleEchoesItsOwnEntryWhateverWasLoggedSince() throws Exception {
    try (Printer out = builder().build()) {
      StringBuilder changing = new StringBuilder("mine");
      Printer.Entry entry = out.warn(changing);
      String written = file();
      changing.append(" changed");
      Thread other = new Thread(() -> out.error("another thread's"));
      other.start();
      other.join();
      entry.withConsole();
      assertThat(streams.err()).isEqualTo(written).doesNotContain("changed");
      out.success("fine").withConsole();
      assertThat(streams.out()).contains("SUCCESS").endsWith("fine\n");
    }
  }

  @Test
  void manyThreadsEchoExactlyTheEntriesTheyChose() throws Exception {
    try (Printer out = bare().build()) {
      List<Thread> threads = new ArrayList<>();
      for (int t = 0; t < 4; t++) {
        int first = t * 200;
        threads.add(
            new Thread(
                () -> {
                  for (int i = first; i < first + 200; i++) {
                    out.warn("quiet", i);
                    out.warn("loud", i).withConsole();
                  }
                }));
      }
      threads.forEach(Thread::start);
      for (Thread thread : threads) {
        thread.join();
      }
      assertThat(out.counters().delivered()).isEqualTo(1600);
    }
    assertThat(streams.err().lines().sorted())
        .isEqualTo(IntStream.range(0, 800).mapToObj(i -> "loud " + i).sorted().toList());
  }

  @Test
  void aTrailingExceptionIsWrittenWithItsTrace() throws IOException {
    try (Printer out = bare().build()) {
      out.error("upload failed", new IOException("reset"));
    }
    assertThat(file()).startsWith("upload failed\njava.io.IOException: reset\n\tat dev.cordwood");
  }

  @Test
  void valuesCannotForgeALineOrDriveTheTerminalButTheEndingIsRaw() throws IOException {
    try (Printer out = bare().build()) {
      out.end("\r").print("a\nb\u001b[2J");
      out.log("a\nb\u001b[2J");
    }
    assertThat(streams.out()).isEqualTo("a\n\tb\\x1b[2J\r");
    assertThat(file()).isEqualTo("a\n\tb\\x1b[2J\n");
  }

  @Test
  void aValueThatLogsItselfEndsAndIsReported() throws IOException {
    try (Printer out = bare().build()) {
      out.log(
          new Object() {
            @Override
            public String toString() {
              out.log(this).withConsole();
              return "again";
            }
          });
    }
    assertThat(file().lines()).hasSize(4).containsOnly("again");
    assertThat(streams.err()).contains("nested too deep");
  }

  @Test
  void anotherHandlerGetsTheEntriesAsOrdinaryRecords() {
    List<LogRecord> records = new ArrayList<>();
    try (Printer out = builder().handler(Handler.of(records::add)).build()) {
      out.print("console only");
      out.success("done", 3);
    }
    assertThat(records).hasSize(1);
    assertThat(records.get(0).message()).isEqualTo("done 3");
    assertThat(records.get(0).level()).isEqualTo(Level.INFO);
    assertThat(records.get(0).fields()).isEqualTo(Map.of("tone", "SUCCESS"));
  }

  @Test
  void aChosenFileThatCannotBeOpenedFailsAtOnce() {
    assertThatThrownBy(() -> Printer.builder().file(folder).build())
        .isInstanceOf(UncheckedIOException.class)
        .hasMessageContaining(folder.toString());
  }

  @Test
  void anEntryThatTheFileLostIsCountedAndStillEchoed() {
    Printer out = bare().build();
    out.close();
    out.log("late").withConsole();
    assertThat(out.counters().lost()).isEqualTo(1);
    assertThat(streams.out()).isEqualTo("late\n");
    assertThat(streams.err()).contains("lost a record");
  }
}
