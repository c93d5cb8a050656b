package dev.cordwood.examples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cordwood.Handler;
import dev.cordwood.LoggerTree;
import dev.cordwood.config.LoggingConfig;
import dev.cordwood.handler.contract.HandlerContract;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** How a plugin is tested: the contract, and then what is its own. */
class FolderHandlerTest extends HandlerContract {
  @TempDir Path folder;

  @Override
  protected Handler newHandler() {
    return new FolderHandler(folder, ".log");
  }

  @Override
  protected List<String> received() throws IOException {
    List<String> records = new ArrayList<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.filter(path -> path.toString().endsWith(".log")).sorted().toList()) {
        records.add(Files.readString(file));
      }
    }
    return records;
  }

  @Test
  void aConfigCanNameIt() throws IOException {
    String yaml =
        """
        version: 1
        handlers:
          alerts: {class: folder, folder: '%s', level: ERROR}
        root: {handlers: [alerts]}
        """;
    LoggerTree tree = LoggerTree.create();
    LoggingConfig.ofText("logging.yaml", yaml.formatted(folder)).applyTo(tree);
    tree.root().warning("not an alert");
    tree.root().error("disk full");
    assertThat(received()).containsExactly("disk full");
  }
}
