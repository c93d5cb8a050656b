package dev.cordwood.collector;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cordwood.Handler;
import dev.cordwood.Level;
import dev.cordwood.LogRecord;
import dev.cordwood.LoggerTree;
import dev.cordwood.testing.Await;
import dev.cordwood.testing.CapturedStderr;
import dev.cordwood.testing.Command;
import dev.cordwood.testing.Requires;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Semaphore;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/**
 * A collector on free loopback ports, with a handler that keeps records, and ways to talk to it.
 */
abstract class CollectorFixture {
  static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  final LoggerTree tree = LoggerTree.create();
  final Queue<LogRecord> records = new ConcurrentLinkedQueue<>();
  CapturedStderr stderr;
  Collector collector;

  private final List<Socket> sockets = new ArrayList<>();

  @BeforeEach
  final void keepRecords() {
    stderr = new CapturedStderr();
    Handler keeper = Handler.of(records::add);
    keeper.setName("keeper");
    tree.root().setLevel(Level.NOTSET);
    tree.root().addHandler(keeper);
  }

  @AfterEach
  final void closeEverything() throws IOException {
    for (Socket socket : sockets) {
      socket.close();
    }
    if (collector != null) {
      collector.close();
    }
    stderr.close();
  }

  Collector.Builder builder() {
    return Collector.builder(tree).tcp(0).udp(0).http(0);
  }

  void start() throws IOException {
    start(UnaryOperator.identity());
  }

  void start(UnaryOperator<Collector.Builder> options) throws IOException {
    collector = options.apply(builder()).start();
  }

  /** Adds a handler that waits, with each record, until {@link #open} is called on the result. */
  Semaphore blockPipeline() {
    Semaphore gate = new Semaphore(0);
    tree.root().addHandler(Handler.of(record -> gate.acquireUninterruptibly()));
    return gate;
  }

  static void open(Semaphore gate) {
    gate.release(Integer.MAX_VALUE / 2);
  }

  Socket connect(int port, String text) throws IOException {
    Socket socket = new Socket(InetAddress.getLoopbackAddress(), port);
    sockets.add(socket);
    write(socket, text);
    return socket;
  }

  Socket send(String text) throws IOException {
    return connect(collector.tcpPort(), text);
  }

  void sendDatagram(String text) throws IOException {
    byte[] bytes = text.getBytes(UTF_8);
    try (DatagramSocket socket = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
      socket.send(
          new DatagramPacket(
              bytes, bytes.length, InetAddress.getLoopbackAddress(), collector.udpPort()));
    }
  }

  static void write(Socket socket, String text) throws IOException {
    socket.getOutputStream().write(text.getBytes(UTF_8));
  }

  /** Waits for the collector to close the connection, and returns what it sent before. */
  static String awaitClosed(Socket socket) throws IOException {
    try {
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    } catch (SocketException reset) {
      return "";
    }
  }

  static String line(String message) {
    return "{\"msg\":\"" + message + "\"}\n";
  }

  String url(String path) {
    return "http://127.0.0.1:" + collector.httpPort() + path;
  }

  HttpRequest.Builder request(String path) {
    return HttpRequest.newBuilder(URI.create(url(path)));
  }

  HttpRequest.Builder post(String path, String body) {
    return request(path).POST(HttpRequest.BodyPublishers.ofString(body));
  }

  static HttpResponse<String> answerTo(HttpRequest.Builder request)
      throws IOException, InterruptedException {
    return HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString());
  }

  /**
   * Runs a program that has the names TCP, UDP and HTTP (host and port), and logs from DEBUG up.
   */
  String python(String program, String... args) {
    Requires.program("python3");
    String prelude =
        "import logging, sys, os; from logging.handlers import *; logging.root.setLevel(10); TCP, UDP, HTTP = %d, %d, '127.0.0.1:%d'\n"
            .formatted(collector.tcpPort(), collector.udpPort(), collector.httpPort());
    return Command.python(prelude + program, args).run().output().strip();
  }

  List<LogRecord> awaitRecords(int count) {
    Await.until(count + " records have come", () -> collector.counters().received() >= count);
    return List.copyOf(records);
  }

  List<String> awaitMessages(int count) {
    return awaitRecords(count).stream().map(LogRecord::message).toList();
  }
}
