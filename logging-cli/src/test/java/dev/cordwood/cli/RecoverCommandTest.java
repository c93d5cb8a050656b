package dev.cordwood.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cordwood.FileHandler;
import dev.cordwood.Flush;
import dev.cordwood.Level;
import dev.cordwood.LogRecord;
import dev.cordwood.testing.Command;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecoverCommandTest {
  private static final int RECORDS = 200;

  @TempDir Path folder;

  @Test
  void itFinishesTheFileOfAProcessThatCrashedAndCanBeRepeated() throws IOException {
    Path log = folder.resolve("app.log");
    Command.java(Crasher.class, log.toString()).run();
    assertThat(folder.resolve(".app.log.journal")).exists();

    assertThat(recover("app.log").output()).startsWith("app.log: ");
    assertThat(recover("app.log").output()).contains("there is no journal");

    assertThat(Files.readAllLines(log))
        .isEqualTo(IntStream.range(0, RECORDS).mapToObj(String::valueOf).toList());
  }

  @Test
  void aDamagedJournalGivesStatusOne() throws IOException {
    Files.writeString(folder.resolve(".app.log.journal"), "garbage".repeat(1000));

    assertThat(recover("app.log").status()).isEqualTo(Status.RECORDS_LOST);
  }

  @Test
  void aWrongNameIsBadUsage() {
    Command.Result missing = recover("ap.log");
    Command.Result journal = recover(".app.log.journal");

    assertThat(missing.err()).contains("no such file, and no journal");
    assertThat(journal.err()).contains("name its log file, app.log");
    assertThat(missing.status()).isEqualTo(journal.status()).isEqualTo(Status.BAD_USAGE);
    assertThat(folder).isEmptyDirectory();
  }

  private Command.Result recover(String name) {
    return Command.java(Main.class, "recover", name).in(folder).run();
  }

  static final class Crasher {
    private Crasher() {}

    public static void main(String[] args) throws IOException {
      FileHandler handler = FileHandler.builder(Path.of(args[0])).flush(Flush.JOURNAL).build();
      for (int n = 0; n < RECORDS; n++) {
        handler.handle(LogRecord.builder("app", Level.INFO).message(n).build());
      }
      Runtime.getRuntime().halt(9);
    }
  }
}
