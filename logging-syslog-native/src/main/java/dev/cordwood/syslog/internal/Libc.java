package dev.cordwood.syslog.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.jna.Library;
import com.sun.jna.NativeLong;
import com.sun.jna.Pointer;
import java.io.IOException;
import java.util.Arrays;

/** The C functions that this module calls. A {@code NativeLong} stands for {@code size_t}. */
public interface Libc extends Library {
  void openlog(Pointer ident, int options, int facility);

  // Declared variadic because Apple's arm64 passes such arguments differently.
  void syslog(int priority, byte[] format, Object... arguments);

  void closelog();

  int setlogmask(int mask);

  int socket(int domain, int type, int protocol);

  int connect(int socket, byte[] address, int length);

  NativeLong send(int socket, byte[] bytes, NativeLong length, int flags);

  NativeLong sendmsg(int socket, Pointer header, int flags);

  int poll(Pointer descriptors, NativeLong count, int millis);

  int memfd_create(byte[] name, int flags);

  NativeLong write(int descriptor, Pointer bytes, NativeLong length);

  int fcntl(int descriptor, int command, Object... arguments);

  int close(int descriptor);

  String strerror(int errno);

  /** Describes a failed call. */
  static IOException failure(Libc libc, String function, int errno) {
    return new IOException(function + ": " + libc.strerror(errno));
  }

  /** A C string in UTF-8; JNA would encode a {@code String} in the locale's character set. */
  static byte[] string(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    return Arrays.copyOf(bytes, bytes.length + 1);
  }
}
