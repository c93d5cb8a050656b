package dev.cordwood.handler.syslog;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cordwood.testing.Await;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** Collects the datagrams sent to a loopback port. One that is not valid UTF-8 is left out. */
final class UdpReceiver implements AutoCloseable {
  private final DatagramSocket socket = new DatagramSocket(0, InetAddress.getLoopbackAddress());
  private final List<String> datagrams = new CopyOnWriteArrayList<>();

  UdpReceiver() throws IOException {
    socket.setReceiveBufferSize(4 << 20);
    new Thread(this::receive, "udp-receiver").start();
  }

  private void receive() {
    byte[] bytes = new byte[65_536];
    while (!socket.isClosed()) {
      try {
        DatagramPacket packet = new DatagramPacket(bytes, bytes.length);
        socket.receive(packet);
        datagrams.add(
            UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes, 0, packet.getLength())).toString());
      } catch (IOException closedOrMalformed) {
        // The test misses the datagram.
      }
    }
  }

  int port() {
    return socket.getLocalPort();
  }

  SysLogHandler.Builder builder() {
    return SysLogHandler.builder("127.0.0.1", port());
  }

  List<String> received() {
    return List.copyOf(datagrams);
  }

  /** Returns, and forgets, all that was sent before this call. */
  List<String> take() throws IOException {
    byte[] end = "end of test".getBytes(UTF_8);
    socket.send(new DatagramPacket(end, end.length, socket.getLocalSocketAddress()));
    Await.until("the datagrams have arrived", () -> datagrams.contains("end of test"));
    List<String> taken = received();
    datagrams.clear();
    return taken.subList(0, taken.size() - 1);
  }

  @Override
  public void close() {
    socket.close();
  }
}
