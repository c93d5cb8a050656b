package dev.cordwood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.cordwood.internal.ThreadState;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OneWriteTest {
  private final LoggerTree tree = LoggerTree.create();
  private Path file;
  private Handler handler;

  @BeforeEach
  void logToAFile(@TempDir Path folder) throws IOException {
    file = folder.resolve("app.log");
    handler = FileHandler.builder(file).build();
    tree.root().addHandler(handler);
  }

  @AfterEach
  void close() {
    tree.shutdown();
  }

  @Test
  void recordsArePendingDuringTheCallsAndInTheFileAfterThem() {
    ThreadState.withOneWrite(
        () -> {
          tree.root().error("one");
          tree.root().error("two");
          assertThat(handler.counters().pending()).isEqualTo(2);
        });

    assertThat(file).hasContent("one\ntwo");
    assertThat(handler.counters().delivered()).isEqualTo(2);
  }

  @Test
  void aFailureAmongTheCallsStillWritesAndEndsTheDeferral() {
    Runnable failing =
        () -> {
          tree.root().error("inside");
          throw new IllegalStateException();
        };

    assertThatIllegalStateException().isThrownBy(() -> ThreadState.withOneWrite(failing));
    assertThat(file).hasContent("inside");
    tree.root().error("after");
    assertThat(file).hasContent("inside\nafter");
  }

  @Test
  void underTheStrictPolicyEachCallStillWrites() {
    tree.setErrorPolicy(ErrorPolicy.STRICT);

    ThreadState.withOneWrite(
        () -> {
          tree.root().error("one");
          assertThat(file).hasContent("one");
        });
  }
}
