package dev.cordwood.handler.socket;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** A loopback server that keeps every datagram it is sent. */
final class UdpServer implements AutoCloseable {
  final List<byte[]> datagrams = new CopyOnWriteArrayList<>();

  private final DatagramSocket socket;

  UdpServer(int port) throws IOException {
    socket = new DatagramSocket(port, TcpServer.LOOPBACK);
    socket.setReceiveBufferSize(1 << 20);
    new Thread(this::serve).start();
  }

  int port() {
    return socket.getLocalPort();
  }

  List<String> texts() {
    return datagrams.stream().map(bytes -> new String(bytes, UTF_8)).toList();
  }

  private void serve() {
    byte[] buffer = new byte[65_536];
    try {
      while (true) {
        DatagramPacket packet = new DatagramPacket(buffer, buffer.length);
        socket.receive(packet);
        datagrams.add(Arrays.copyOf(buffer, packet.getLength()));
      }
    } catch (IOException closed) {
      // The test is over.
    }
  }

  @Override
  public void close() {
    socket.close();
  }
}
