package dev.cordwood.syslog;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cordwood.testing.Await;
import dev.cordwood.testing.Command;
import dev.cordwood.testing.Requires;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;

/** Runs daemon.py on a socket in the test's folder. What it receives outlasts a restart. */
final class Daemon implements AutoCloseable {
  final Path socket;
  private final Path output;
  private final Process process;

  Daemon(Path folder, String kind) throws IOException {
    Requires.platform(System.getProperty("os.name").equals("Linux"), "Linux");
    socket = folder.resolve("socket");
    output = folder.resolve("received");
    process =
        Command.of(Requires.program("python3").toString(), "src/test/resources/daemon.py", kind)
            .args(socket.toString(), output.toString())
            .builder()
            .redirectErrorStream(true)
            .start();
    assertThat(process.inputReader(UTF_8).readLine()).isEqualTo("ready");
  }

  List<byte[]> bytes() throws IOException {
    String lines = Files.readString(output);
    return lines
        .substring(0, lines.lastIndexOf('\n') + 1)
        .lines()
        .map(HexFormat.of()::parseHex)
        .toList();
  }

  List<String> texts() throws IOException {
    return bytes().stream().map(message -> new String(message, UTF_8)).toList();
  }

  List<String> await(int count) throws IOException {
    Await.until(count + " messages have arrived", () -> bytes().size() >= count);
    return texts();
  }

  @Override
  public void close() {
    process.toHandle().destroyForcibly();
    process.onExit().join();
  }
}
