package dev.cordwood;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cordwood.testing.CapturedStderr;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BasicConfigTest {
  private final LoggerTree tree = LoggerTree.create();
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();

  @Test
  void defaultIsStderrAndFollowsItsReplacement() {
    tree.basicConfig().apply();
    try (CapturedStderr stderr = new CapturedStderr()) {
      tree.getLogger("a").info("hidden");
      tree.getLogger("a").warning("shown");
      assertThat(stderr.text()).isEqualTo("WARNING:a:shown\n");
    }
  }

  @Test
  void secondCallDoesNothingUnlessForced(@TempDir Path folder) {
    Path file = folder.resolve("app.log");
    assertThat(tree.basicConfig().filename(file).style(TextFormatter.Style.DOLLAR).apply())
        .isTrue();
    Handler first = tree.root().handlers().get(0);
    assertThat(tree.basicConfig().stream(out).level(Level.DEBUG).apply()).isFalse();
    tree.root().debug("hidden");
    tree.root().error("one");

    tree.basicConfig().stream(out)
        .level(Level.DEBUG)
        .format("%(asctime)s %(message)s")
        .datefmt("day")
        .force(true)
        .apply();
    tree.root().debug("two");
    assertThat(first.isClosed()).isTrue();
    assertThat(file).content().isEqualTo("ERROR:root:one\n");
    assertThat(out.toString(UTF_8)).isEqualTo("day two\n");
  }

  @Test
  void givenHandlersKeepTheirOwnFormatters() {
    tree.basicConfig()
        .handlers(
            StreamHandler.builder().stream(out)
                .formatter(TextFormatter.of("own %(message)s"))
                .build(),
            StreamHandler.builder().stream(out).terminator("!").build())
        .apply();
    tree.root().error("x");
    assertThat(out.toString(UTF_8)).isEqualTo("own x\nERROR:root:x!");
  }

  @Test
  void twoDestinationsAreRefused() {
    assertThatThrownBy(() -> tree.basicConfig().stream(out).splitStreams().apply())
        .hasMessageContaining("choose one");
  }

  @Test
  void afterShutdownRecordsGoToTheLastResort() {
    tree.basicConfig().stream(out).apply();
    tree.shutdown();
    try (CapturedStderr stderr = new CapturedStderr()) {
      tree.root().warning("late");
      assertThat(stderr.text()).isEqualTo("late\n");
    }
  }
}
