package dev.cordwood.integration;

import static java.util.Objects.requireNonNull;

import com.github.dockerjava.api.model.AccessMode;
import com.github.dockerjava.api.model.Bind;
import com.github.dockerjava.api.model.Volume;
import dev.cordwood.testing.Await;
import dev.cordwood.testing.Command;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.BindException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.testcontainers.containers.Container.ExecResult;
import org.testcontainers.containers.GenericContainer;

/**
 * A server, running in a container of the project's image.
 *
 * <pre>{@code
 * int port = ServerContainer.freePort();
 * ServerContainer.copyResource("receiver.py", folder);
 * try (var server = ServerContainer.start(folder, "python3", "receiver.py", "" + port)) {
 *   server.awaitPort(port);
 *   // Log to 127.0.0.1:port.
 *   server.await("it arrives", () -> Files.readString(folder.resolve("out")).contains("hello"));
 * }
 * }</pre>
 *
 * <p>The folder is the working directory, and has the same path on both sides, so scripts,
 * certificates, Unix sockets and results pass through it. The container shares this machine's
 * network: bind to 127.0.0.1 only. For an outage, close it and start another on the same port.
 * Without a container engine, starting one skips the test.
 */
final class ServerContainer implements AutoCloseable {
  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
  private static final String CLASS_PATH = System.getProperty("java.class.path");

  /** Counts up, since a port looks free until its server has started. */
  private static final AtomicInteger NEXT_PORT =
      new AtomicInteger(ThreadLocalRandom.current().nextInt(20_000, 31_000));

  private final GenericContainer<?> container;
  private final Queue<String> output = new ConcurrentLinkedQueue<>();

  /** Runs the command on this machine's network, as root, until {@link #close}. */
  static ServerContainer start(Path folder, String... command) throws IOException {
    return new ServerContainer(describe(folder, command).withNetworkMode("host"));
  }

  /** Runs the command with no network, and with the tests' class path for {@link #java}. */
  static ServerContainer startIsolated(Path folder, String... command) throws IOException {
    GenericContainer<?> container = describe(folder, command).withNetworkMode("none");
    for (String entry : CLASS_PATH.split(File.pathSeparator, -1)) {
      if (!entry.isEmpty() && Files.exists(Path.of(entry))) {
        mount(container, entry, AccessMode.ro);
      }
    }
    return new ServerContainer(container);
  }

  private static GenericContainer<?> describe(Path folder, String... command) throws IOException {
    String shared = folder.toAbsolutePath().toString();
    // The umask lets a test that is not root read and delete what the server writes. The shell
    // stays, so that a server which dies at once is reported by await, with its output. That comes
    // through one stream, since two have no order between them.
    String script = "umask 0; \"$@\" 2>&1; echo \"the server exited with status $?\"; sleep 600";
    List<String> words = new ArrayList<>(List.of("sh", "-c", script, "sh"));
    words.addAll(List.of(command));
    GenericContainer<?> container = new GenericContainer<>(ServerImage.name());
    mount(container, shared, AccessMode.rw);
    return container
        .withImagePullPolicy(image -> false)
        .withLabel("dev.cordwood.test-run", System.getenv().getOrDefault("CORDWOOD_TEST_RUN", ""))
        .withWorkingDirectory(shared)
        .withCommand(words.toArray(String[]::new));
  }

  private static void mount(GenericContainer<?> container, String path, AccessMode mode) {
    container.getBinds().add(new Bind(path, new Volume(path), mode));
  }

  private ServerContainer(GenericContainer<?> container) {
    this.container = container;
    container.withLogConsumer(frame -> output.add(frame.getUtf8String())).start();
  }

  /** A loopback port that is free for TCP and UDP, below those that outgoing connections get. */
  static int freePort() throws IOException {
    while (true) {
      int port = NEXT_PORT.getAndIncrement();
      try (ServerSocket tcp = new ServerSocket(port, 1, LOOPBACK);
          DatagramSocket udp = new DatagramSocket(tcp.getLocalPort(), LOOPBACK)) {
        return udp.getLocalPort();
      } catch (BindException taken) {
        // Try another.
      }
    }
  }

  /** Copies a file of {@code src/test/resources/servers} into the folder. */
  static Path copyResource(String name, Path folder) throws IOException {
    try (InputStream in = ServerContainer.class.getResourceAsStream("/servers/" + name)) {
      Path copy = folder.resolve(name);
      Files.copy(requireNonNull(in, name), copy, StandardCopyOption.REPLACE_EXISTING);
      return copy;
    }
  }

  /** Waits for the condition. Fails, showing the server's output, if the server exits first. */
  void await(String what, Callable<Boolean> condition) {
    try {
      Await.until(
          what,
          () -> {
            boolean exited = output().contains("the server exited with status");
            try {
              if (condition.call()) {
                return true;
              }
            } catch (Exception notYet) {
              if (!exited) {
                throw notYet;
              }
            }
            if (exited) {
              throw new AssertionError("the server exited while waiting until " + what);
            }
            return false;
          });
    } catch (AssertionError e) {
      throw new AssertionError(e.getMessage() + "\nserver output:\n" + output(), e);
    }
  }

  /** Waits until the TCP port accepts a connection, which the server sees as an empty one. */
  void awaitPort(int port) {
    await(
        "port " + port + " is open",
        () -> {
          new Socket(LOOPBACK, port).close();
          return true;
        });
  }

  /** Waits until the server has printed the text. */
  void awaitOutput(String text) {
    await("the server prints " + text, () -> output().contains(text));
  }

  /** What the server has printed so far, on stdout and stderr. */
  String output() {
    return String.join("", output);
  }

  /** Runs another command in the container, to its end. */
  Command.Result exec(String... command) throws IOException, InterruptedException {
    ExecResult result = container.execInContainer(command);
    return new Command.Result(result.getExitCode(), result.getStdout(), result.getStderr());
  }

  /** Runs a main class of the tests inside a container that {@link #startIsolated} started. */
  Command.Result java(Class<?> main, String... args) throws IOException, InterruptedException {
    Stream<String> jvm =
        Stream.of("java", "-XX:TieredStopAtLevel=1", "-cp", CLASS_PATH, main.getName());
    return exec(Stream.concat(jvm, Stream.of(args)).toArray(String[]::new));
  }

  /** Kills the server and removes the container. */
  @Override
  public void close() {
    container.stop();
  }
}
