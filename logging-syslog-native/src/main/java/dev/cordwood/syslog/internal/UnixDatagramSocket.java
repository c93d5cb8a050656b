package dev.cordwood.syslog.internal;

import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import com.sun.jna.Pointer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;

/** A Unix datagram socket that sends to one path. For one thread, but for {@link #abort}. */
final class UnixDatagramSocket {
  private static final int CLOSED = -1;
  private static final int POLL_MILLIS = 50;

  private final Unix unix;
  private final Libc libc;
  private final byte[] address;
  private int descriptor = CLOSED;
  private volatile boolean aborted;

  /** Thrown when the path is a socket of another type. */
  static final class WrongTypeException extends IOException {
    private static final long serialVersionUID = 1;

    WrongTypeException() {
      super("it is not a datagram socket");
    }
  }

  UnixDatagramSocket(Unix unix, Path socketFile) {
    this.unix = unix;
    libc = unix.libc();
    address = unix.socketAddress(socketFile.toString());
  }

  /** Starts an attempt: connects if need be, and forgets an earlier {@link #abort}. */
  void begin() throws IOException {
    aborted = false;
    if (descriptor == CLOSED) {
      connect();
    }
  }

  private void connect() throws IOException {
    descriptor = libc.socket(Unix.AF_UNIX, Unix.SOCK_DGRAM, 0);
    if (descriptor == CLOSED || libc.connect(descriptor, address, address.length) != 0) {
      int errno = Native.getLastError();
      close();
      throw errno == unix.eprototype
          ? new WrongTypeException()
          : Libc.failure(libc, "connect", errno);
    }
  }

  /** Waits for room and sends. Returns false if the datagram is too large. */
  boolean send(byte[] datagram) throws IOException {
    NativeLong length = new NativeLong(datagram.length);
    return send(() -> libc.send(descriptor, datagram, length, unix.msgDontwait).longValue());
  }

  /** The same, for a {@code msghdr}. */
  boolean send(Pointer header) throws IOException {
    return send(() -> libc.sendmsg(descriptor, header, unix.msgDontwait).longValue());
  }

  private boolean send(LongSupplier call) throws IOException {
    boolean reconnected = false;
    while (call.getAsLong() < 0) {
      int errno = Native.getLastError();
      if (errno == unix.emsgsize || (errno == unix.enobufs && unix == Unix.LINUX)) {
        return false;
      } else if (errno == unix.eagain || errno == unix.enobufs || errno == Unix.EINTR) {
        awaitRoom();
      } else {
        close();
        if (reconnected) {
          throw Libc.failure(libc, "send", errno);
        }
        // A daemon that has restarted has a new socket at the same path.
        connect();
        reconnected = true;
      }
    }
    return true;
  }

  private void awaitRoom() throws IOException {
    if (aborted) {
      throw new IOException("the daemon is not reading");
    }
    if (unix != Unix.LINUX) {
      // The BSDs call such a socket writable even when its peer is full.
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(1));
      return;
    }
    try (Memory pollfd = new Memory(8)) {
      pollfd.setInt(0, descriptor);
      pollfd.setShort(4, Unix.POLLOUT);
      libc.poll(pollfd, new NativeLong(1), POLL_MILLIS);
    }
  }

  /** Ends a wait for room. Closing here could hand the descriptor's number to another file. */
  void abort() {
    aborted = true;
  }

  void close() {
    if (descriptor != CLOSED) {
      libc.close(descriptor);
      descriptor = CLOSED;
    }
  }
}
