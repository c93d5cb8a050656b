package dev.cordwood.config;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.time.Clock;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/** See {@link Verifier#hmac}. */
final class HmacVerifier implements Verifier {
  private static final String ALGORITHM = "HmacSHA256";
  private static final int SHORTEST_KEY = 16;
  private static final int SIGNATURE_BYTES = 32;
  private static final int HEADER_BYTES = SIGNATURE_BYTES + Long.BYTES;
  private static final long WINDOW_MILLIS = Duration.ofMinutes(5).toMillis();

  private final Mac mac;
  private final Clock clock;

  /** The signatures that are still fresh enough to be replayed, with their times. */
  private final Map<String, Long> accepted = new HashMap<>();

  HmacVerifier(byte[] key, Clock clock) {
    if (key.length < SHORTEST_KEY) {
      throw new IllegalArgumentException("the key must have at least " + SHORTEST_KEY + " bytes");
    }
    this.clock = clock;
    try {
      mac = Mac.getInstance(ALGORITHM);
      mac.init(new SecretKeySpec(key, ALGORITHM));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("this JVM lacks " + ALGORITHM, e);
    }
  }

  @Override
  public synchronized byte @Nullable [] verify(byte[] message) {
    if (message.length < HEADER_BYTES) {
      return null;
    }
    mac.update(message, SIGNATURE_BYTES, message.length - SIGNATURE_BYTES);
    byte[] signature = mac.doFinal();
    long signedAt = ByteBuffer.wrap(message).getLong(SIGNATURE_BYTES);
    long now = clock.millis();
    accepted.values().removeIf(time -> time < now - WINDOW_MILLIS);
    boolean trusted =
        MessageDigest.isEqual(signature, Arrays.copyOf(message, SIGNATURE_BYTES))
            && signedAt >= now - WINDOW_MILLIS
            && signedAt <= now + WINDOW_MILLIS
            && accepted.put(HexFormat.of().formatHex(signature), signedAt) == null;
    return trusted ? Arrays.copyOfRange(message, HEADER_BYTES, message.length) : null;
  }
}
