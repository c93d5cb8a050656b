package dev.cordwood.integration;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cordwood.Logger;
import dev.cordwood.LoggerTree;
import dev.cordwood.handler.socket.DatagramHandler;
import dev.cordwood.handler.socket.SocketHandler;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PythonReceiverTest {
  @TempDir Path folder;

  @Test
  void cpythonLogsWhatComesOverTcpAndUdpAndAfterItsRestart() throws IOException {
    int port = ServerContainer.freePort();
    ServerContainer.copyResource("socket_receiver.py", folder);
    LoggerTree tree = LoggerTree.create();
    Logger tcp = tree.getLogger("tcp").with("order", 7);
    Logger udp = tree.getLogger("udp").with("order", 8);
    tcp.addHandler(
        SocketHandler.builder("127.0.0.1", port).retryMax(Duration.ofMillis(200)).build());
    udp.addHandler(DatagramHandler.builder("127.0.0.1", port).build());
    try {
      try (ServerContainer server = start(port)) {
        tcp.error("naïve %s", "🌲", new IOException("boom"));
        server.await("the TCP record", () -> received().contains("boom"));
        udp.warning("x".repeat(100_000));
        server.await("the UDP record", () -> received().contains("x...[truncated]\n"));
      }
      tcp.warning("during the outage");
      try (ServerContainer server = start(port)) {
        server.await("the kept record", () -> received().endsWith("7 during the outage\n"));
      }
    } finally {
      tree.shutdown();
    }
    assertThat(received())
        .startsWith("tcp ERROR PythonReceiverTest.java cpythonLogs")
        .contains(" 7 naïve 🌲\njava.io.IOException: boom\n\tat ", "\nudp WARNING ", " 8 xxx");
  }

  private ServerContainer start(int port) throws IOException {
    ServerContainer server =
        ServerContainer.start(folder, "python3", "socket_receiver.py", "" + port);
    server.awaitPort(port);
    return server;
  }

  private String received() throws IOException {
    return Files.readString(folder.resolve("received.log"));
  }
}
