package dev.cordwood.handler.file;

import static dev.cordwood.handler.file.Logs.lines;
import static dev.cordwood.handler.file.Logs.log;
import static dev.cordwood.handler.file.Logs.logAt;
import static dev.cordwood.handler.file.Logs.names;
import static dev.cordwood.handler.file.Logs.numbered;
import static dev.cordwood.handler.file.Logs.tree;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import dev.cordwood.Handler;
import dev.cordwood.LoggerTree;
import dev.cordwood.config.LoggingConfig;
import dev.cordwood.testing.Requires;
import dev.cordwood.testing.Windows;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArchiveTest extends InAFolder {
  private static final String DAY = "2023-06-01T12:00:00Z";
  private static final String NEXT_DAY = "2023-06-02T12:00:00Z";

  private String here(String pattern) {
    return folder + "/" + pattern;
  }

  private TimedRotatingFileHandler.Builder timed(String pattern) {
    return TimedRotatingFileHandler.builder(file).archive(here(pattern)).utc(true);
  }

  private TimedRotatingFileHandler.Builder dated(String pattern) {
    return TimedRotatingFileHandler.dated(here(pattern)).utc(true);
  }

  private RotatingFileHandler.Builder onePerFile(String pattern) {
    return RotatingFileHandler.builder(file).maxBytes(1).archive(here(pattern));
  }

  @Test
  void newestHighestMovesTheWindowDownOnceItIsFull() throws IOException {
    log(
        closedLater(onePerFile("a-%02i").newest(NewestIndex.HIGHEST).maxIndex(3).build()),
        "1",
        "2",
        "3",
        "4",
        "5",
        "6");
    assertThat(names(folder)).containsExactly("a-01", "a-02", "a-03", "app.log");
    assertThat(tree(folder).values()).containsExactly("3\n", "4\n", "5\n", "6\n");
  }

  @Test
  void newestHighestWithoutAWindowNeverUsesANumberAgain() throws IOException {
    log(
        closedLater(onePerFile("a-%i").newest(NewestIndex.HIGHEST).backupCount(2).build()),
        numbered(0, 12));
    assertThat(names(folder)).containsExactly("a-10", "a-11", "app.log");
  }

  @Test
  void eachDateHasAWindowOfItsOwn() throws IOException {
    Handler handler =
        closedLater(
            timed("%d-%i").maxBytes(1).minIndex(1).maxIndex(2).newest(NewestIndex.LOWEST).build());
    List.of("a", "b", "c").forEach(message -> logAt(handler, DAY, message));
    List.of("d", "e").forEach(message -> logAt(handler, NEXT_DAY, message));
    assertThat(tree(folder))
        .containsExactly(
            entry("2023-06-01-1", "c\n"),
            entry("2023-06-01-2", "b\n"),
            entry("2023-06-02-1", "d\n"),
            entry("app.log", "e\n"));
  }

  @Test
  void failedRolloverLeavesAFullWindowAsItWas() throws IOException {
    put("a-1", "newer\n");
    put("a-2", "older\n");
    Rotator failing =
        (source, destination) -> {
          throw new IOException("in use");
        };
    log(closedLater(onePerFile("a-%i").maxIndex(2).rotator(failing).build()), "x", "y");
    assertThat(names(folder)).containsExactly("a-1", "a-2", "app.log");
    assertThat(tree(folder).values()).containsExactly("newer\n", "older\n", "x\ny\n");
    assertThat(reports()).singleElement().asString().contains("in use");
  }

  @Test
  void nameThatIsTakenIsNotOverwrittenAndItsLaterPartsExpireToo() throws IOException {
    put("a-2023-06-01.log", "there before\n");
    Handler handler = closedLater(timed("a-%d.log").maxPeriods(1).cleanOnStart(false).build());
    logAt(handler, DAY, "a");
    logAt(handler, NEXT_DAY, "b");
    assertThat(tree(folder).values()).containsExactly("there before\n", "a\n", "b\n");
    assertThat(folder.resolve("a-2023-06-01.log.part2")).exists();
    logAt(handler, "2023-06-03T12:00:00Z", "c");
    assertThat(names(folder)).containsExactly("a-2023-06-02.log", "app.log");
  }

  @Test
  void springBootsPatternAlsoExpiresWhatTheFirstReleaseWroteForIt() throws IOException {
    for (String name : List.of("2020-01-01.gz", "2020-01-01.1.gz", "2020-01-02")) {
      put("app.log." + name, "old", Instant.EPOCH);
    }
    timed("app.log.%d{yyyy-MM-dd}.%i.gz").maxAge(Duration.ofDays(1)).build().close();
    assertThat(names(folder)).containsExactly("app.log", "app.log.2020-01-02");
  }

  @Test
  void lookalikesAreNeverDeleted() throws IOException {
    List<String> foreign =
        List.of(
            "a-2020-01-01.0.log.gz",
            "a-2020-01-01.00.log",
            "a-2020-02-30.0.log",
            "a-2020-01-01.log",
            "a-error-2020-01-01.0.log",
            "a-2020-01-01.0.log.bak");
    for (String name : foreign) {
      put(name, "not yours", Instant.EPOCH);
    }
    put("a-2020-01-01.0.log", "ours", Instant.EPOCH);
    timed("a-%d.%i.log").maxAge(Duration.ofDays(1)).build().close();
    assertThat(names(folder)).hasSize(foreign.size() + 1).containsAll(foreign);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void periodsAreCountedBackFromTodayAtTheStartIfThatIsAskedFor(boolean onStart)
      throws IOException {
    LocalDate today = LocalDate.now(ZoneOffset.UTC);
    Path recent = put("a-" + today.minusDays(1), "recent");
    Path due = put("a-" + today.minusDays(9), "due");
    timed("a-%d").maxPeriods(3).cleanOnStart(onStart).build().close();
    assertThat(recent).exists();
    assertThat(Files.exists(due)).isNotEqualTo(onStart);
  }

  @Test
  void recordDatedInTheFutureDoesNotExpireTheHistory() throws IOException {
    Path yesterday = put("a-" + LocalDate.now(ZoneOffset.UTC).minusDays(1), "recent");
    Handler handler = closedLater(timed("a-%d").maxPeriods(3).cleanOnStart(false).build());
    log(handler, "now");
    logAt(handler, Instant.now().plus(Duration.ofDays(20)), "wrong");
    assertThat(yesterday).exists();
  }

  @Test
  void datedFoldersGoWhenTheyAreEmpty() throws IOException {
    Handler handler = closedLater(timed("old/%d{yyyy/MM,aux}/a-%d").backupCount(1).build());
    List.of("2022-12-31", "2023-01-01", "2023-01-02")
        .forEach(day -> logAt(handler, day + "T12:00:00Z", day));
    assertThat(tree(folder)).containsOnlyKeys("app.log", "old/2023/01/a-2023-01-01");
    assertThat(names(folder.resolve("old"))).containsExactly("2023");
  }

  @Test
  void archivesMayLieOnAnotherFileSystem() throws IOException {
    Path memory = Path.of("/dev/shm");
    Requires.platform(!Windows.isCurrent() && Files.isWritable(memory), "/dev/shm");
    Path other = Files.createTempDirectory(memory, "cordwood");
    try {
      try (Handler handler = holding(1).archive(other + "/app.log.%i.gz").build()) {
        log(handler, numbered(0, 4));
      }
      assertThat(names(other)).containsExactly("app.log.1.gz", "app.log.2.gz", "app.log.3.gz");
      assertThat(lines(other)).isEqualTo(numbered(0, 3));
    } finally {
      for (String name : names(other)) {
        Files.delete(other.resolve(name));
      }
      Files.delete(other);
    }
  }

  @Test
  void zipHoldsOneEntryNamedForTheArchive() throws IOException {
    try (Handler handler = daily().compress(Compression.ZIP).build()) {
      logAt(handler, DAY, "a");
      logAt(handler, NEXT_DAY, "b");
    }
    assertThat(tree(folder))
        .containsExactly(entry("app.log", "b\n"), entry("app.log.2023-06-01.zip", "a\n"));
    try (ZipFile zip = new ZipFile(folder.resolve("app.log.2023-06-01.zip").toFile())) {
      assertThat(zip.stream().map(ZipEntry::getName)).containsExactly("app.log.2023-06-01");
    }
  }

  @Test
  void plainTwinOfAWholeZipIsDeletedAndAnotherIsKept() throws IOException {
    try (Handler handler = holding(1).compress(Compression.ZIP).build()) {
      log(handler, numbered(0, 3));
    }
    put("app.log.1", "000000001\n");
    put("app.log.2", "something else\n");
    holding(1).compress(Compression.ZIP).build().close();
    assertThat(names(folder))
        .containsExactly("app.log", "app.log.1.zip", "app.log.2", "app.log.2.zip");
    assertThat(reports()).singleElement().asString().contains("holds something else");
  }

  @Test
  void rollOnStartRotatesAnEarlierRunsFileButNotOnAReloadOrWhenEmpty() throws IOException {
    holding(9).rollOnStart(true).build().close();
    put("app.log", "earlier\n");
    log(closedLater(holding(9).rollOnStart(true).build()), "first");
    log(closedLater(holding(9).rollOnStart(true).build()), "reloaded");
    assertThat(tree(folder).values()).containsExactly("first\nreloaded\n", "earlier\n");
  }

  @ParameterizedTest
  @CsvSource({"true, 00 04 08", "false, 02 06"})
  void intervalIsCountedFromMidnightOrFromTheFirstRecord(boolean modulate, String hours)
      throws IOException {
    Handler handler = closedLater(timed("%d{yyyyMMdd-HH}").interval(4).modulate(modulate).build());
    for (int hour = 2; hour <= 12; hour++) {
      logAt(handler, "2023-06-01T%02d:30:00Z".formatted(hour), "x");
    }
    assertThat(String.join(" ", names(folder)).replace("20230601-", ""))
        .isEqualTo(hours + " app.log");
  }

  @Test
  void archiveMayBeNamedForTheEndOfItsPeriod() throws IOException {
    Handler handler = closedLater(timed("%d{yyyyMMdd-HH}").interval(6).namedForEnd(true).build());
    logAt(handler, DAY, "noon");
    logAt(handler, NEXT_DAY, "next");
    assertThat(names(folder)).containsExactly("20230601-17", "app.log");
  }

  @Test
  void yearlyNamesRollYearly() throws IOException {
    Handler handler = closedLater(timed("%d{yyyy}").maxPeriods(2).cleanOnStart(false).build());
    for (int year = 2019; year <= 2023; year++) {
      logAt(handler, year + "-01-01T00:00:00Z", "first");
      logAt(handler, year + "-12-31T23:59:59Z", "last");
    }
    assertThat(tree(folder)).containsOnlyKeys("2021", "2022", "app.log");
    assertThat(tree(folder).values()).containsOnly("first\nlast\n");
  }

  @Test
  void datedLiveFileIsThereFromTheStartAndIsTheHandlersFilename() throws IOException {
    TimedRotatingFileHandler handler = closedLater(dated("a-%d{yyyy}.%i").build());
    assertThat(handler.filename()).isEmptyFile().hasParent(folder);
    assertThat(handler.doRollover()).isFalse();
    log(handler, "one");
    assertThat(handler.doRollover()).isTrue();
    log(handler, "two");
    assertThat(handler.filename()).hasContent("two");
    assertThat(tree(folder).values()).containsSubsequence("one\n", "two\n");
  }

  @Test
  void datedLiveFileGoesOnAfterARestartAndOurOwnLastOneIsCompressed() throws IOException {
    for (String time : List.of(DAY, DAY, NEXT_DAY)) {
      try (Handler handler = dated("a-%d.gz").delay(true).build()) {
        logAt(handler, time, "run");
      }
    }
    assertThat(tree(folder))
        .containsExactly(entry("a-2023-06-01.gz", "run\nrun\n"), entry("a-2023-06-02", "run\n"));
  }

  @Test
  void datedLiveFileKeepsItsWindowWithoutRenaming() throws IOException {
    Handler handler =
        closedLater(dated("%d-%i").maxBytes(1).minIndex(1).maxIndex(2).delay(true).build());
    List.of("a", "b", "c", "d").forEach(message -> logAt(handler, DAY, message));
    assertThat(tree(folder))
        .containsExactly(entry("2023-06-01-3", "c\n"), entry("2023-06-01-4", "d\n"));
  }

  @Test
  void datedLiveFileIsNeverBegunInTheFutureNorContinuedThere() throws IOException {
    put("a-2999", "wrong clock\n");
    Handler handler = closedLater(dated("a-%d{yyyy}").build());
    logAt(handler, "2998-01-01T00:00:00Z", "wrong date");
    assertThat(tree(folder))
        .doesNotContainKey("a-2998")
        .containsEntry("a-2999", "wrong clock\n")
        .containsValue("wrong date\n");
  }

  @Test
  void datedLiveFileWithATimeOfDayIsFoundAgain() throws IOException {
    for (String time : List.of(DAY, "2023-06-02T02:00:00Z", "2023-06-02T03:00:00Z")) {
      try (Handler handler = dated("a-%d").atTime(LocalTime.of(2, 30)).delay(true).build()) {
        logAt(handler, time, "run");
      }
    }
    assertThat(tree(folder))
        .containsExactly(entry("a-2023-06-01", "run\nrun\n"), entry("a-2023-06-02", "run\n"));
  }

  @Test
  void configWithoutAFilenameReloadsWithNoGap() throws IOException {
    LoggerTree loggers = LoggerTree.create();
    String yaml =
        """
        version: 1
        root: {level: INFO, handlers: [file]}
        handlers:
          file:
            class: logging.handlers.TimedRotatingFileHandler
            archive: '%s'
            flush: %s
            maxBytes: 25
            sizeCheck: after
        """;
    int next = 0;
    for (String flush : List.of("journal", "record", "journal")) {
      String archive = folder.resolve("app.log").toString() + ".%d{yyyy-MM}.%i";
      LoggingConfig.ofText("test.yaml", yaml.formatted(archive, flush)).applyTo(loggers);
      numbered(next, next + 4).forEach(loggers.root()::info);
      next += 4;
    }
    loggers.shutdown();
    assertThat(lines(folder)).isEqualTo(numbered(0, 12));
    assertThat(names(folder)).noneMatch(name -> name.startsWith("."));
  }

  @Test
  void datedLiveFileRefusesWhatNeedsARename() {
    assertThatThrownBy(() -> dated("a-%i").build()).hasMessageContaining("needs %d");
    assertThatThrownBy(() -> dated("a-%d").mode("w").build())
        .hasMessageContaining("needs a filename");
    assertThatThrownBy(() -> dated("a-%d.%i").newest(NewestIndex.LOWEST).build())
        .hasMessageContaining("needs a filename");
    assertThat(folder).isEmptyDirectory();
  }
}
