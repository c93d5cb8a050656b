package dev.cordwood.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cordwood.testing.Command;
import dev.cordwood.testing.Requires;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The script {@code ./cordwood}, in a mock checkout whose Maven and Java are scripts too. */
class LauncherTest {
  private static final String JAR = "logging-cli/target/cordwood.jar";
  private static final String SOURCE = "logging-core/src/main/java/A.java";

  // Set, not read from the clock, so that the precision of file times does not matter.
  private static final FileTime CHECKED_OUT = FileTime.fromMillis(1_000_000_000_000L);
  private static final FileTime BUILT = FileTime.fromMillis(1_100_000_000_000L);
  private static final FileTime EDITED = FileTime.fromMillis(1_200_000_000_000L);

  @TempDir Path folder;
  private Path checkout;

  @BeforeEach
  void checkOut() throws IOException {
    Requires.platform(File.separatorChar == '/', "a POSIX shell");
    checkout = folder.resolve("my checkout");
    put("pom.xml", CHECKED_OUT);
    put(SOURCE, CHECKED_OUT);
    try (Stream<Path> all = Files.walk(checkout)) {
      for (Path path : all.toList()) {
        Files.setLastModifiedTime(path, CHECKED_OUT);
      }
    }
    Files.copy(Path.of("../cordwood"), checkout.resolve("cordwood"));
    tool("java", "printf '%s\\n' \"$@\"; cat");
    tool("mvn", "cat; echo noise; echo build >>builds; mkdir -p logging-cli/target; : >>" + JAR);
  }

  private void put(String name, FileTime time) throws IOException {
    Path file = checkout.resolve(name);
    Files.createDirectories(file.getParent());
    Files.setLastModifiedTime(Files.writeString(file, ""), time);
  }

  private void tool(String name, String script) throws IOException {
    Path file = Files.createDirectories(folder.resolve("bin")).resolve(name);
    Files.writeString(file, "#!/bin/sh\n" + script + "\n");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwx------"));
  }

  private Command launcher(Path script) {
    return Command.of("sh", script.toString())
        .env("PATH", folder.resolve("bin") + ":" + System.getenv("PATH"))
        .env("JAVA_HOME", folder.toString())
        .in(folder);
  }

  private Command launcher() {
    return launcher(checkout.resolve("cordwood"));
  }

  private List<String> builds() throws IOException {
    Path builds = checkout.resolve("builds");
    return Files.exists(builds) ? Files.readAllLines(builds) : List.of();
  }

  @Test
  void aMissingJarIsBuiltAndMavenLeavesTheCommandsStreamsAlone() throws IOException {
    Command.Result result = launcher().args("log", "two words", "*").input("input\n").run();

    assertThat(result.output().lines())
        .endsWith("dev.cordwood.cli.Main", "log", "two words", "*", "input");
    assertThat(result.out() + result.err()).contains("my checkout/" + JAR).doesNotContain("noise");
    assertThat(builds()).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({
    "pom.xml, 1",
    "logging-handlers/file/pom.xml, 1",
    SOURCE + ", 1",
    "logging-core/src/test/java/ATest.java, 0",
    "logging-core/target/classes/pom.xml, 0",
    "docs/guides/files.md, 0"
  })
  void theJarIsBuiltAgainOnceAndOnlyForWhatGoesIntoIt(String edited, int expected)
      throws IOException {
    put(JAR, BUILT);
    launcher().run().output();
    assertThat(builds()).isEmpty();

    put(edited, EDITED);
    launcher().run().output();
    launcher().run().output();
    assertThat(builds()).hasSize(expected);
  }

  @Test
  void aDeletedSourceMakesTheJarStale() throws IOException {
    put(JAR, BUILT);
    Files.delete(checkout.resolve(SOURCE));
    Files.setLastModifiedTime(checkout.resolve(SOURCE).getParent(), EDITED);

    launcher().run().output();

    assertThat(builds()).hasSize(1);
  }

  @Test
  void aFailedBuildIsShownAndTheStaleJarIsNotRun() throws IOException {
    put(JAR, BUILT);
    put(SOURCE, EDITED);
    tool("mvn", "echo 'A.java: error'; exit 1");

    assertThat(launcher().run())
        .isEqualTo(new Command.Result(2, "", "A.java: error\ncordwood: the build failed\n"));
  }

  @Test
  void aLinkToTheScriptFindsTheCheckout() throws IOException {
    Path link = Files.createSymbolicLink(folder.resolve("cw"), Path.of("my checkout/cordwood"));

    assertThat(launcher(link).run().output()).contains("my checkout/" + JAR);
  }
}
