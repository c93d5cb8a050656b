package dev.cordwood.examples;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cordwood.Handler;
import dev.cordwood.Logger;
import dev.cordwood.Logging;
import dev.cordwood.handler.socket.SocketHandler;
import dev.cordwood.handler.socket.Wire;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;

/** Logs while the server is down, and lets a later handler send the spool once it is up. */
public final class SurvivingAnOutage {
  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

  private SurvivingAnOutage() {}

  /** Prints the counters after the outage, and then the lines that the server receives. */
  public static void main(String[] args) throws IOException {
    Path spool = Files.createTempDirectory("spool");
    Logger log = Logging.getLogger("shop");

    try (Socket notListening = new Socket()) {
      notListening.bind(new InetSocketAddress(LOOPBACK, 0));
      Handler handler = handler(notListening.getLocalPort(), spool);
      log.addHandler(handler);
      log.with("order", 17).warning("payment was declined");
      log.removeHandler(handler);
      handler.close();
      System.out.println("with the server down: " + handler.counters());
    }

    try (ServerSocket server = new ServerSocket(0, 1, LOOPBACK)) {
      handler(server.getLocalPort(), spool).close();
      try (Socket client = server.accept();
          var lines = new BufferedReader(new InputStreamReader(client.getInputStream(), UTF_8))) {
        System.out.println("received: " + lines.readLine());
      }
    }
    Files.delete(spool.resolve("lock"));
    Files.delete(spool);
  }

  private static Handler handler(int port, Path spool) {
    return SocketHandler.builder(LOOPBACK.getHostAddress(), port)
        .wire(Wire.JSON)
        .spool(spool)
        .build();
  }
}
