package dev.cordwood.handler.file;

import static dev.cordwood.handler.file.Logs.log;
import static dev.cordwood.handler.file.Logs.names;
import static dev.cordwood.handler.file.Logs.numbered;
import static dev.cordwood.handler.file.Logs.read;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cordwood.Flush;
import dev.cordwood.Handler;
import dev.cordwood.testing.Await;
import dev.cordwood.testing.CapturedStderr;
import dev.cordwood.testing.Command;
import dev.cordwood.testing.Requires;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs on a real file system of one megabyte, which only the child JVM can see. */
class FullDiskTest extends InAFolder {
  private static final String MOUNT = "mount -t tmpfs -o size=1m tmpfs \"$0\" && exec \"$@\"";
  private static final int WHILE_FULL = 1000;

  /** Fills the disk between two records, frees it again, and prints the log. */
  static final class Filling {
    public static void main(String[] args) throws IOException {
      CapturedStderr stderr = new CapturedStderr();
      try (stderr) {
        fill(args);
        // If it was the timer that met the full disk, it reports that after releasing the file.
        Await.until("the report", () -> stderr.text().contains("cannot write"));
      }
      System.err.print(stderr.text());
    }

    private static void fill(String[] args) throws IOException {
      Path folder = Path.of(args[0]);
      Handler handler =
          RotatingFileHandler.builder(folder.resolve("app.log"))
              .maxBytes(1_000_000)
              .backupCount(1)
              .flush(Flush.valueOf(args[1]))
              .multiprocess(args[2].equals("multiprocess"))
              .delay(true)
              .build();
      if (!args[2].equals("full from the start")) {
        log(handler, numbered(0, 1));
        handler.flush();
      }
      Path ballast = folder.resolve("ballast");
      try {
        Files.write(ballast, new byte[2_000_000]);
      } catch (IOException full) {
        log(handler, numbered((int) handler.counters().accepted(), WHILE_FULL));
        handler.flush();
      }
      Files.delete(ballast);
      log(handler, "there is room again");
      handler.close();
      System.out.println(handler.counters().lost() + " " + handler.counters().pending());
      System.out.println(names(folder));
      System.out.print(read(folder.resolve("app.log")));
    }
  }

  private Command onASmallDisk(List<String> command) {
    String unshare = Requires.program("unshare").toString();
    return Command.of(unshare, "--map-root-user", "--mount", "sh", "-c", MOUNT, folder.toString())
        .args(command.toArray(String[]::new));
  }

  @ParameterizedTest
  @CsvSource({
    "RECORD, alone",
    "BUFFERED, alone",
    "JOURNAL, alone",
    "JOURNAL, full from the start",
    "BUFFERED, multiprocess"
  })
  void resumesOnAFreshLineAndSaysHowManyWereLost(Flush flush, String how) {
    Requires.platform(onASmallDisk(List.of("true")).run().status() == 0, "mount namespaces");
    Command java = Command.java(Filling.class, folder.toString(), flush.name(), how);
    Command.Result result = onASmallDisk(java.builder().command()).run();

    List<String> output = result.output().lines().toList();
    List<String> log = output.subList(2, output.size());
    List<String> whole = log.stream().filter(line -> line.matches("\\d{9}")).toList();
    int lost = WHILE_FULL - whole.size();
    assertThat(lost).isPositive();
    assertThat(whole).isEqualTo(numbered(0, whole.size()));
    assertThat(output.get(0)).isEqualTo(lost + " 0");
    assertThat(output.get(1)).doesNotContain("journal");
    assertThat(log)
        .endsWith("there is room again", "RotatingFileHandler lost " + lost + " records");
    int fragments = log.size() - whole.size() - 2;
    assertThat(fragments).isEqualTo(how.equals("alone") ? 1 : 0);
    assertThat(result.err()).containsOnlyOnce("cannot write");
  }
}
