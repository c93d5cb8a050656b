package dev.cordwood.collector.internal.net;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/** The shared secret, if there is one. */
public final class Token {
  public static final Token NONE = new Token(null);

  /** The record attribute that carries it over TCP and UDP. */
  static final String ATTRIBUTE = "collectorToken";

  private final byte @Nullable [] secret;

  public Token(@Nullable String secret) {
    this.secret = secret == null ? null : secret.getBytes(UTF_8);
  }

  public boolean isRequired() {
    return secret != null;
  }

  boolean admits(@Nullable Object offered) {
    // The comparison takes a time that depends only on the length of its first argument.
    return secret == null
        || (offered instanceof String text && MessageDigest.isEqual(text.getBytes(UTF_8), secret));
  }

  /** Takes a bearer token, or a Basic password, which is all that Python's HTTPHandler can send. */
  boolean admitsAuthorization(@Nullable String header) {
    String[] words = header == null ? new String[0] : header.strip().split(" +", 2);
    if (words.length < 2) {
      return admits(null);
    }
    if (!words[0].equalsIgnoreCase("Basic")) {
      return admits(words[0].equalsIgnoreCase("Bearer") ? words[1] : null);
    }
    try {
      String pair = new String(Base64.getDecoder().decode(words[1]), UTF_8);
      return admits(pair.substring(pair.indexOf(':') + 1));
    } catch (IllegalArgumentException notBase64) {
      return admits(null);
    }
  }
}
