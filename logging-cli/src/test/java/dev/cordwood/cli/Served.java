package dev.cordwood.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cordwood.testing.Await;
import dev.cordwood.testing.Command;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The command as a process that keeps running, with its output in files. */
final class Served implements AutoCloseable {
  private static final Pattern PORTS = Pattern.compile("tcp (\\w+), udp (\\w+), http (\\w+)\\R");

  private final Process process;
  private final Path out;
  private final Path err;

  Served(Path folder, Command command) throws IOException {
    out = Files.createTempFile(folder, "served", ".out");
    err = Files.createTempFile(folder, "served", ".err");
    process =
        command
            .in(folder)
            .builder()
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start();
  }

  /** {@code cordwood serve} on free ports. */
  static Command serve(String... options) {
    return Command.java(Main.class, "serve", "--tcp", "0", "--udp", "0", "--http", "0")
        .args(options);
  }

  String tcp() throws IOException {
    return port(1);
  }

  String udp() throws IOException {
    return port(2);
  }

  String http() throws IOException {
    return port(3);
  }

  private String port(int which) throws IOException {
    Await.until(
        "it listens or has failed", () -> PORTS.matcher(err()).find() || !process.isAlive());
    Matcher ports = PORTS.matcher(err());
    if (!ports.find()) {
      throw new AssertionError(err());
    }
    return ports.group(which);
  }

  /** Connects and sends text. The connection stays open. */
  static Socket send(int port, String text) throws IOException {
    Socket socket = new Socket(InetAddress.getLoopbackAddress(), port);
    socket.getOutputStream().write(text.getBytes(UTF_8));
    return socket;
  }

  String out() throws IOException {
    return Files.readString(out);
  }

  String err() throws IOException {
    return Files.readString(err);
  }

  /** Sends SIGTERM, and returns the exit status. */
  int terminate() throws InterruptedException {
    process.destroy();
    return process.waitFor();
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
