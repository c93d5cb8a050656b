package dev.cordwood.filter.internal;

import java.util.BitSet;
import java.util.List;

/** Names whose values are secret, as keys of a map and as {@code name=value} in a text. */
public final class SecretNames {
  public static final List<String> COMMON =
      List.of(
          "password",
          "passwd",
          "passphrase",
          "secret",
          "token",
          "apiKey",
          "accessKey",
          "secretKey",
          "privateKey",
          "credentials",
          "authorization",
          "cookie");

  /** What may stand inside a name, or between it and its sign, without changing it. */
  private static final String FILLER = "_-. \t\"'\\]";

  /** Bounds the work for one sign. */
  private static final int MAX_FILLER = 64;

  private final String[] names;

  public SecretNames(List<String> names) {
    this.names = names.stream().map(SecretNames::essence).toArray(String[]::new);
  }

  private static String essence(String name) {
    StringBuilder essence = new StringBuilder();
    for (int i = 0; i < name.length(); i++) {
      if (FILLER.indexOf(name.charAt(i)) < 0) {
        essence.append(Character.toLowerCase(name.charAt(i)));
      }
    }
    if (essence.isEmpty()) {
      throw new IllegalArgumentException("'" + name + "' is no name, and would match every field");
    }
    return essence.toString();
  }

  boolean matches(String key) {
    return endsAt(key, key.length());
  }

  private boolean endsAt(String text, int end) {
    for (String name : names) {
      if (endsAt(text, end, name)) {
        return true;
      }
    }
    return false;
  }

  private static boolean endsAt(String text, int end, String name) {
    int wanted = name.length() - 1;
    int first = Math.max(0, end - name.length() - MAX_FILLER);
    for (int at = end - 1; at >= first && wanted >= 0; at--) {
      char c = text.charAt(at);
      if (Character.toLowerCase(c) == name.charAt(wanted)) {
        wanted--;
      } else if (FILLER.indexOf(c) < 0) {
        return false;
      }
    }
    return wanted < 0;
  }

  /** Marks the value after each of the names and a {@code =} or {@code :}. */
  void markValues(String text, BitSet secret) {
    int at = 0;
    while (at < text.length()) {
      char c = text.charAt(at);
      at = (c == '=' || c == ':') && endsAt(text, at) ? ValueSpan.mark(text, at, secret) : at + 1;
    }
  }
}
