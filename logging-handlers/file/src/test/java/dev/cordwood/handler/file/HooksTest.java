package dev.cordwood.handler.file;

import static dev.cordwood.handler.file.Logs.contents;
import static dev.cordwood.handler.file.Logs.lines;
import static dev.cordwood.handler.file.Logs.log;
import static dev.cordwood.handler.file.Logs.logAt;
import static dev.cordwood.handler.file.Logs.names;
import static dev.cordwood.handler.file.Logs.numbered;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import dev.cordwood.Flush;
import dev.cordwood.Handler;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class HooksTest extends InAFolder {
  /** Turns app.log.X into old/app-X.log. */
  private static final Namer KEEP_EXTENSION =
      standard -> Path.of("old", standard.getFileName().toString().replace(".log.", "-") + ".log");

  @Test
  void namerIsFollowedWhenNumberedArchivesMoveUpAndExpire() throws IOException {
    log(closedLater(holding(1).backupCount(2).namer(KEEP_EXTENSION).build()), numbered(0, 5));
    assertThat(contents(folder.resolve("old")))
        .containsExactly(entry("app-1.log", "000000003\n"), entry("app-2.log", "000000002\n"));
  }

  @Test
  void namerIsFollowedWhenDatedArchivesAreCompressedAndExpire() throws IOException {
    try (Handler handler =
        daily()
            .maxBytes(11)
            .backupCount(2)
            .namer(KEEP_EXTENSION)
            .compress(Compression.GZIP)
            .build()) {
      numbered(0, 5).forEach(message -> logAt(handler, "2023-06-01T12:00:00Z", message));
    }
    assertThat(contents(folder.resolve("old")))
        .containsExactly(
            entry("app-2023-06-01.2.log.gz", "000000002\n"),
            entry("app-2023-06-01.3.log.gz", "000000003\n"));
  }

  @Test
  void rotatorMayCopyAndEmptyTheSource() throws IOException {
    Rotator copyTruncate =
        (source, destination) -> {
          Files.copy(source, destination);
          Files.writeString(source, "");
        };
    log(closedLater(holding(1).rotator(copyTruncate).build()), numbered(0, 3));
    assertThat(names(folder)).hasSize(3);
    assertThat(lines(folder)).isEqualTo(numbered(0, 3));
  }

  @Test
  void rotatorThatLeavesItsSourceDoublesNothing() throws IOException {
    log(closedLater(holding(1).rotator(Files::copy).build()), numbered(0, 3));
    assertThat(lines(folder)).isEqualTo(numbered(0, 3));
    assertThat(reports()).singleElement().asString().contains("must delete or empty");
  }

  @ParameterizedTest
  @ValueSource(strings = {"same.log", "app.log", "\0"})
  void namerThatIsWrongCostsNoRecord(String name) throws IOException {
    log(closedLater(holding(1).namer(standard -> Path.of(name)).build()), numbered(0, 4));
    assertThat(String.join("", contents(folder).values()).lines())
        .containsExactlyInAnyOrderElementsOf(numbered(0, 4));
    assertThat(reports()).anyMatch(report -> report.contains("cannot rotate"));
  }

  @ParameterizedTest
  @EnumSource(names = {"RECORD", "JOURNAL"})
  void rotatorMayLogToItsOwnHandler(Flush flush) throws IOException {
    AtomicReference<Handler> self = new AtomicReference<>();
    Rotator talkative =
        (source, destination) -> {
          log(self.get(), "rotating");
          Files.move(source, destination);
        };
    try (RotatingFileHandler handler = holding(9).flush(flush).rotator(talkative).build()) {
      self.set(handler);
      log(handler, "before");
      handler.doRollover();
      log(handler, "after");
    }
    assertThat(contents(folder).values()).containsExactly("rotating\nafter\n", "before\n");
  }
}
