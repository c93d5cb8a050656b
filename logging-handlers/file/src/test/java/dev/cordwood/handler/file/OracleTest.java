package dev.cordwood.handler.file;

import static dev.cordwood.handler.file.Logs.contents;
import static dev.cordwood.handler.file.Logs.log;
import static dev.cordwood.handler.file.Logs.logAt;
import static dev.cordwood.handler.file.Logs.names;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cordwood.Flush;
import dev.cordwood.Handler;
import dev.cordwood.testing.Command;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.TimeZone;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The same records, given to CPython's handlers and to ours, must give the same files. */
class OracleTest extends InAFolder {
  private static final String BY_SIZE =
      """
      import logging, logging.handlers, sys
      handler = logging.handlers.RotatingFileHandler(
          'app.log', sys.argv[1], int(sys.argv[2]), int(sys.argv[3]))
      for line in sys.stdin.read().splitlines():
          if line == 'ROLL':
              handler.doRollover()
          else:
              handler.handle(logging.makeLogRecord({'msg': line}))
      """;

  private static final String BY_TIME =
      """
      import datetime, logging, logging.handlers, sys, time
      times = [int(line) for line in sys.stdin]
      now = times[0]
      time.time = lambda: now
      when, interval, utc, at = sys.argv[1:]
      handler = logging.handlers.TimedRotatingFileHandler(
          'app.log', when, int(interval), 4, delay=True, utc=utc == 'true',
          atTime=None if at == 'null' else datetime.time.fromisoformat(at))
      for now in times:
          handler.handle(logging.makeLogRecord({'msg': str(now), 'created': now}))
      """;

  @ParameterizedTest
  @CsvSource({
    "a, 100, 3, RECORD",
    "w, 41, 200, BUFFERED",
    "a, 256, 1, JOURNAL",
    "a, 100, 0, RECORD",
    "w, 0, 5, RECORD"
  })
  void bySize(String mode, int maxBytes, int backupCount, Flush flush, @TempDir Path theirs)
      throws IOException {
    Random random = new Random(maxBytes);
    List<String> script = new ArrayList<>();
    for (int i = 0; i < 300; i++) {
      script.add(i % 70 == 9 ? "ROLL" : i + "x".repeat(random.nextInt(30)));
    }
    put("app.log", "from the last run\n");
    Files.copy(file, theirs.resolve("app.log"));
    Command.python(BY_SIZE, mode, "" + maxBytes, "" + backupCount)
        .in(theirs)
        .input(String.join("\n", script))
        .run()
        .output();

    try (RotatingFileHandler handler =
        RotatingFileHandler.builder(file)
            .mode(mode)
            .maxBytes(maxBytes)
            .backupCount(backupCount)
            .flush(flush)
            .build()) {
      for (String line : script) {
        if (line.equals("ROLL")) {
          handler.doRollover();
        } else {
          log(handler, line);
        }
      }
    }
    assertThat(names(folder)).isEqualTo(names(theirs));
    assertThat(contents(folder)).isEqualTo(contents(theirs));
  }

  /** Python counts from its start, so these start on a boundary and have a record on each. */
  @ParameterizedTest
  @CsvSource({
    "s, 2, true, , 1",
    "M, 15, false, , 300",
    "h, 1, false, , 1200",
    "H, 6, true, , 7200",
    "d, 1, true, , 21600",
    "midnight, 1, false, , 3600",
    "MIDNIGHT, 1, false, 02:30, 1800",
    "w0, 1, true, , 43200",
    "W6, 1, false, , 43200",
    "W2, 1, false, 13:00, 21600"
  })
  void byTime(String when, int interval, boolean utc, LocalTime at, long step, @TempDir Path theirs)
      throws IOException {
    long start = Instant.parse("2023-04-03T00:00:00Z").getEpochSecond();
    List<String> times = IntStream.range(0, 300).mapToObj(i -> "" + (start + i * step)).toList();
    Command.python(BY_TIME, when, "" + interval, "" + utc, "" + at)
        .env("TZ", "Asia/Tokyo")
        .in(theirs)
        .input(String.join("\n", times))
        .run()
        .output();

    TimedRotatingFileHandler.Builder builder =
        TimedRotatingFileHandler.builder(file).when(when).interval(interval).utc(utc);
    if (at != null) {
      builder.atTime(at);
    }
    TimeZone original = TimeZone.getDefault();
    TimeZone.setDefault(TimeZone.getTimeZone("Asia/Tokyo"));
    try (Handler handler = builder.backupCount(4).build()) {
      times.forEach(time -> logAt(handler, Instant.ofEpochSecond(Long.parseLong(time)), time));
    } finally {
      TimeZone.setDefault(original);
    }
    assertThat(contents(folder)).hasSize(5).isEqualTo(contents(theirs));
  }
}
