package dev.cordwood.integration;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ServerContainerTest {
  @Test
  void aServerThatDiesFailsTheWaitWithItsOutput(@TempDir Path folder) throws Exception {
    try (var server = ServerContainer.start(folder, "python3", "missing.py")) {
      assertThatThrownBy(() -> server.awaitOutput("ready"))
          .hasMessageContaining(folder.resolve("missing.py") + "': [Errno 2]")
          .hasMessageContaining("exited with status 2");
    }
  }
}
