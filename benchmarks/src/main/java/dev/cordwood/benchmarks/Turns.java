package dev.cordwood.benchmarks;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/**
 * Lets several benchmark JVMs run one iteration each in turn. A shared machine's speed changes from
 * second to second, so only times taken close together can be compared.
 */
final class Turns implements AutoCloseable {
  private static final String PORT_PROPERTY = "cordwood.benchmark.turns";
  private static final int START_MILLIS = 60_000;

  private final ServerSocket server = new ServerSocket(0, 0, InetAddress.getLoopbackAddress());
  private final List<Socket> joined = new ArrayList<>();

  Turns() throws IOException {
    server.setSoTimeout(START_MILLIS);
  }

  /** What a JVM must be started with to {@link #join}. */
  String jvmOption() {
    return "-D" + PORT_PROPERTY + "=" + server.getLocalPort();
  }

  /** Waits until one more JVM has started. */
  void admit() throws IOException {
    joined.add(server.accept());
  }

  /** Gives out turns, in a new order each round, until the admitted JVMs have gone. */
  void serve() throws IOException {
    List<Socket> waiting = new ArrayList<>();
    for (Socket jvm : joined) {
      if (jvm.getInputStream().read() >= 0) {
        waiting.add(jvm);
      }
    }
    Random random = new Random(1);
    while (!waiting.isEmpty()) {
      Collections.shuffle(waiting, random);
      for (Socket jvm : List.copyOf(waiting)) {
        if (!passTurn(jvm)) {
          waiting.remove(jvm);
        }
      }
    }
  }

  /** Connects a benchmark's JVM. Its last turn lasts until it exits. */
  static Socket join() throws IOException {
    return new Socket(InetAddress.getLoopbackAddress(), Integer.getInteger(PORT_PROPERTY));
  }

  /** Gives the turn to the other end, and waits for it. False if the other end has gone. */
  static boolean passTurn(Socket other) throws IOException {
    other.getOutputStream().write(0);
    return other.getInputStream().read() >= 0;
  }

  @Override
  public void close() throws IOException {
    server.close();
    for (Socket jvm : joined) {
      jvm.close();
    }
  }
}
