package dev.cordwood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cordwood.testing.CapturedStderr;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JournalWithoutItsModuleTest {
  @TempDir Path folder;

  @Test
  void askingForAJournalNamesTheModuleAndCreatesNothing() {
    FileHandler.Builder builder = FileHandler.builder(folder.resolve("app.log"));
    assertThatThrownBy(builder.flush(Flush.JOURNAL)::build)
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("logging-handler-file");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void journalLeftByACrashIsPointedOutAndKept() throws IOException {
    Path journal = Files.writeString(folder.resolve(".app.log.journal"), "records");
    try (CapturedStderr stderr = new CapturedStderr()) {
      FileHandler.builder(folder.resolve("app.log")).build().close();
      assertThat(stderr.text()).contains("a crash left a journal", "logging-handler-file");
    }
    assertThat(journal).hasContent("records");
  }
}
