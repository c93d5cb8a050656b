package dev.cordwood.handler.delivery.internal;

import static dev.cordwood.handler.delivery.internal.FakeDestination.State.DOWN;
import static dev.cordwood.handler.delivery.internal.FakeDestination.State.STALLED;
import static dev.cordwood.handler.delivery.internal.FakeDestination.State.UP;
import static dev.cordwood.handler.delivery.internal.TextHandler.log;
import static dev.cordwood.handler.delivery.internal.TextHandler.numbers;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cordwood.Counters;
import dev.cordwood.Handler;
import dev.cordwood.handler.delivery.DeliveryBuilder.Overflow;
import dev.cordwood.testing.Await;
import dev.cordwood.testing.CapturedStderr;
import dev.cordwood.testing.Command;
import dev.cordwood.testing.Requires;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SpoolTest {
  @AutoClose final CapturedStderr stderr = new CapturedStderr();
  @TempDir Path folder;

  private TextHandler.Builder to(FakeDestination destination) {
    return TextHandler.to(destination).spool(folder.resolve("spool"));
  }

  @Test
  void sendsEverythingInOrderWhenTheDestinationIsBack() throws IOException {
    FakeDestination destination = new FakeDestination(DOWN);
    try (Handler handler = to(destination).capacity(50).build()) {
      log(handler, numbers(0, 5000));
      assertThat(files()).isNotEmpty();
      destination.set(UP);
      log(handler, numbers(5000, 10_000));
      Await.until("all arrive", () -> handler.counters().pending() == 0);
    }
    assertThat(destination.received()).isEqualTo(numbers(0, 10_000));
    assertThat(files()).isEmpty();
  }

  @Test
  void aLaterHandlerGoesOnFromTheFirstUnsentRecord() {
    FakeDestination destination = new FakeDestination(DOWN);
    leave(numbers(0, 1000));
    destination.takeOnly(333);
    Handler second = to(destination).build();
    second.close();
    assertThat(second.counters()).hasToString(DeliveryTest.counts(1000, 333, 667, 0));
    destination.set(UP);
    try (Handler third = to(destination).build()) {
      log(third, numbers(1000, 1100));
    }
    assertThat(destination.received()).isEqualTo(numbers(0, 1100));
  }

  @Test
  void spoolsTheBatchThatHangsAndSendsItOnlyOnce() throws IOException {
    FakeDestination destination = new FakeDestination(STALLED);
    try (Handler handler = to(destination).capacity(10).overflow(Overflow.DROP).build()) {
      log(handler, numbers(0, 5));
      Await.until("it hangs", () -> destination.attempts() == 1);
      log(handler, numbers(5, 100));
      assertThat(Files.readString(files().get(0), ISO_8859_1).charAt(40)).isEqualTo('0');
      destination.set(UP);
      // With a spool, a close does not wait for a destination that still counts as stalled.
      Await.until("all arrive", () -> handler.counters().pending() == 0);
    }
    assertThat(destination.received()).isEqualTo(numbers(0, 100));
  }

  @Test
  void keepsOrderAndCountsWhileTheDestinationFlaps() throws Exception {
    Random random = new Random(7);
    FakeDestination destination = new FakeDestination(UP);
    try (Handler handler =
        to(destination).capacity(64).spoolMaxBytes(40_000).overflow(Overflow.BLOCK).build()) {
      Thread writer = new Thread(() -> log(handler, numbers(0, 30_000)));
      writer.start();
      while (writer.isAlive()) {
        destination.takeOnly(random.nextInt(3000));
        handler.flush();
      }
      destination.set(UP);
      Await.until("all arrive", () -> handler.counters().pending() == 0);
    }
    assertThat(destination.received()).isEqualTo(numbers(0, 30_000));
  }

  @Test
  void staysUnderItsCapAndKeepsTheOldest() throws IOException {
    Handler handler = to(new FakeDestination(DOWN)).capacity(10).spoolMaxBytes(4096).build();
    log(handler, numbers(0, 1000));
    handler.close();
    assertThat(files().stream().mapToLong(file -> file.toFile().length()).sum())
        .isBetween(3900L, 4096L);
    assertThat(stderr.text()).contains("its queue and its spool are full");
    int kept = (int) handler.counters().pending();
    assertThat(handler.counters().lost()).isEqualTo(1000 - kept);
    assertThat(replay().subList(0, kept)).isEqualTo(numbers(0, kept));
  }

  @Test
  void theNextProcessTellsOfWhatAFullSpoolCostAndOnlyOnce() {
    Handler first = to(new FakeDestination(DOWN)).capacity(10).spoolMaxBytes(4096).build();
    log(first, numbers(0, 1000));
    first.close();
    to(new FakeDestination(DOWN)).build().close();
    assertThat(replay()).endsWith("TextHandler lost " + first.counters().lost() + " records");
    leave(List.of("later"));
    assertThat(replay()).containsExactly("later");
  }

  @Test
  void theGapIsOnDiskBeforeTheHandlerCloses() {
    try (Handler handler = to(new FakeDestination(DOWN)).capacity(10).spoolMaxBytes(1024).build()) {
      log(handler, numbers(0, 500));
      String line = String.format(Locale.ROOT, "1 %018d\n", handler.counters().lost());
      Await.until(
          "it is noted", () -> Files.readString(folder.resolve("spool/untold")).equals(line));
    }
  }

  @Test
  void recordsAreSecureOnceTheyAreSpooledOrSent() throws IOException {
    FakeDestination destination = new FakeDestination(STALLED);
    try (TextHandler spooling = to(destination).build();
        TextHandler plain = TextHandler.to(new FakeDestination(DOWN)).build()) {
      log(spooling, List.of("safe"));
      assertThat(spooling.makeRecordsSafe()).isTrue();
      assertThat(spooling.spoolBytes()).isEqualTo(Files.size(files().get(0)));
      destination.set(UP);
      log(plain, List.of("unsafe"));
      assertThat(plain.makeRecordsSafe()).isFalse();
      assertThat(plain.spoolBytes()).isEqualTo(-1);
    }
  }

  @Test
  void aTornTailCostsOnlyTheTornRecord() throws IOException {
    leave(List.of("one", "two", "three"));
    Path file = files().get(0);
    byte[] whole = Files.readAllBytes(file);
    for (int missing = 1; missing <= Segment.FRAME + "three".length(); missing++) {
      Files.write(file, Arrays.copyOf(whole, whole.length - missing));
      FakeDestination destination = new FakeDestination(UP);
      try (Handler handler = to(destination).build()) {
        log(handler, List.of("four"));
      }
      assertThat(destination.received())
          .containsExactly("one", "two", "four", "TextHandler lost 1 record");
    }
    assertThat(stderr.text()).contains("torn or damaged");
  }

  @Test
  void recordsWrittenJustBeforeACrashAreFoundThoughTheHeaderLacksThem() throws IOException {
    leave(List.of("one"));
    Path file = files().get(0);
    byte[] header = Arrays.copyOf(Files.readAllBytes(file), Segment.HEADER);
    leave(List.of("two"));
    Files.write(file, ByteBuffer.wrap(Files.readAllBytes(file)).put(header).array());
    assertThat(replay()).containsExactly("one", "two");
  }

  @Test
  void anyDamagedByteCostsAtMostItsOwnRecordAndIsCounted() throws IOException {
    List<String> records = numbers(100, 120);
    leave(records);
    Path file = files().get(0);
    byte[] whole = Files.readAllBytes(file);
    Random random = new Random(11);
    for (int at = 12; at < whole.length; at += 1 + random.nextInt(4)) {
      byte[] damaged = whole.clone();
      damaged[at] ^= (byte) (1 + random.nextInt(255));
      Files.write(file, damaged);
      List<String> expected = new ArrayList<>(records);
      if (at >= Segment.HEADER) {
        expected.remove((at - Segment.HEADER) / (Segment.FRAME + 3));
      }
      FakeDestination destination = new FakeDestination(UP);
      Handler handler = to(destination).build();
      handler.close();
      assertThat(destination.received())
          .filteredOn(text -> !text.contains("lost"))
          .as("byte %d", at)
          .isEqualTo(expected);
      assertThat(handler.counters().lost()).isEqualTo(records.size() - expected.size());
      assertThat(files()).isEmpty();
    }
  }

  @Test
  void countsTheRecordsOfADeletedFileAsLostAndGoesOn() throws IOException {
    FakeDestination destination = new FakeDestination(DOWN);
    Handler handler = to(destination).capacity(10).spoolMaxBytes(8000).build();
    log(handler, numbers(0, 300));
    Files.delete(files().get(1));
    destination.set(UP);
    handler.close();
    Counters counters = handler.counters();
    assertThat(counters.lost()).isPositive();
    assertThat(counters.pending()).isZero();
    assertThat(destination.received()).hasSize(301 - (int) counters.lost()).contains("0", "299");
  }

  @Test
  void keepsRecordsInMemoryWhileTheSpoolCannotBeWritten() throws IOException {
    FakeDestination destination = new FakeDestination(DOWN);
    try (Handler handler = to(destination).build()) {
      Files.move(folder.resolve("spool"), folder.resolve("moved"));
      Files.createFile(folder.resolve("spool"));
      log(handler, numbers(0, 20));
      Await.until("the report", () -> stderr.text().contains("cannot write to its spool"));
      destination.set(UP);
    }
    assertThat(destination.received()).isEqualTo(numbers(0, 20));
  }

  @Test
  void readsVersionOneOfTheFormat() throws IOException {
    copyFixture();
    assertThat(replay()).containsExactly("second: naïve 🌲", "", "fourth");
  }

  @Test
  void writesTheDocumentedFormat() throws IOException {
    leave(List.of("é", "second"));
    String reader =
        """
        import struct, sys, zlib
        data = open(sys.argv[1], 'rb').read()
        magic, version, salt, at, count, end, crc = struct.unpack_from('>4s6I', data)
        assert (magic, version, end, crc) == (b'CWSP', 1, len(data), zlib.crc32(data[12:24]))
        for _ in range(count):
            length, check, crc = struct.unpack_from('>3I', data, at)
            record = data[at + 12:at + 12 + length]
            assert (check, crc) == (length ^ salt, zlib.crc32(record))
            print(record.decode())
            at += 12 + length
        """;
    assertThat(Command.python(reader, files().get(0).toString()).run().output())
        .isEqualTo("é\nsecond\n");
  }

  @Test
  void leavesALaterVersionAndAnotherFormatAloneAndSaysSo() throws IOException {
    Path file = copyFixture();
    byte[] later = Files.readAllBytes(file);
    later[7] = 2;
    Files.write(file, later);
    try (Handler other = to(new FakeDestination(DOWN)).format("pickle").build()) {
      log(other, List.of("not text"));
    }
    assertThat(replay()).isEmpty();
    assertThat(file).hasBinaryContent(later);
    assertThat(files()).hasSize(2);
    assertThat(stderr.text()).contains("unknown format version 2", "a handler that sends pickle");
  }

  @Test
  void onlyItsOwnerCanReadIt() throws IOException {
    Requires.platform(
        folder.getFileSystem().supportedFileAttributeViews().contains("posix"), "POSIX modes");
    leave(List.of("private"));
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(files().get(0))))
        .isEqualTo("rw-------");
  }

  @Test
  void refusesASecondHandlerAndAPathThatIsNoDirectory() throws IOException {
    FakeDestination destination = new FakeDestination(UP);
    Handler owner = to(destination).build();
    assertThatThrownBy(() -> to(destination).spool(folder.resolve("x/../spool")).build())
        .isInstanceOf(IllegalStateException.class)
        .hasMessageContaining("belongs to another handler");
    owner.close();
    Path file = Files.createFile(folder.resolve("file"));
    assertThatThrownBy(() -> to(destination).spool(file.resolve("spool")).build())
        .isInstanceOf(UncheckedIOException.class)
        .hasMessageContaining("is not a directory");
  }

  @Test
  void anInterruptedThreadCanOpenWriteAndCloseIt() {
    Thread.currentThread().interrupt();
    try (Handler handler = to(new FakeDestination(DOWN)).capacity(2).build()) {
      log(handler, numbers(0, 20));
    }
    assertThat(Thread.interrupted()).isTrue();
    assertThat(replay()).isEqualTo(numbers(0, 20));
  }

  private Path copyFixture() throws IOException {
    Path file = folder.resolve("spool/text-0000000000000001.spool");
    Files.createDirectories(file.getParent());
    try (InputStream in = getClass().getResourceAsStream("/fixtures/spool-v1.bin")) {
      Files.copy(in, file);
    }
    return file;
  }

  private void leave(List<String> records) {
    try (Handler handler = to(new FakeDestination(DOWN)).build()) {
      log(handler, records);
    }
  }

  private List<String> replay() {
    FakeDestination destination = new FakeDestination(UP);
    to(destination).build().close();
    return destination.received();
  }

  private List<Path> files() throws IOException {
    try (Stream<Path> all = Files.list(folder.resolve("spool"))) {
      return all.filter(file -> file.toString().endsWith(".spool")).sorted().toList();
    }
  }
}
