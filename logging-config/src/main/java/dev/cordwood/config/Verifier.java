package dev.cordwood.config;

import java.time.Clock;
import org.jspecify.annotations.Nullable;

/** Decides whether a {@link ConfigListener} may trust a message: Python's {@code verify}. */
@FunctionalInterface
public interface Verifier {
  /**
   * Checks a message, and takes the config out of it.
   *
   * @param message the bytes that followed the length
   * @return the config's bytes, or null to discard the message
   */
  byte @Nullable [] verify(byte[] message);

  /**
   * Returns a verifier for messages signed with a shared key. Such a message is the 32 bytes of an
   * HMAC-SHA256 over all that follows; the time in milliseconds since 1970, as 8 big-endian bytes;
   * and the config. A message is accepted once, and only within five minutes of its time.
   *
   * @param key at least 16 bytes
   * @return the verifier
   */
  static Verifier hmac(byte[] key) {
    return new HmacVerifier(key, Clock.systemUTC());
  }
}
