package dev.cordwood.handler.memory;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;
import java.util.UUID;
import java.util.regex.Pattern;

/**
 * Turns a logged value into text that is safe as part of a file's name on every system. {@link
 * RoutingHandler} states the rules.
 */
final class SafeNames {
  private static final int LONGEST = 100;
  private static final int HASH_LENGTH = 32;
  private static final Pattern WINDOWS_DEVICE =
      Pattern.compile("(?is)(con|prn|aux|nul|com[0-9]|lpt[0-9])(\\..*)?");

  private SafeNames() {}

  static String of(String key) {
    int stem = key.indexOf('.') < 0 ? key.length() : key.indexOf('.');
    boolean device = (stem == 3 || stem == 4) && WINDOWS_DEVICE.matcher(key).matches();
    int kept = 0;
    while (kept < key.length() && kept <= LONGEST && isPlain(key.charAt(kept))) {
      kept++;
    }
    return kept == key.length() && kept > 0 && kept <= LONGEST && !device
        ? key
        : escaped(key.getBytes(UTF_8), device);
  }

  private static String escaped(byte[] bytes, boolean device) {
    StringBuilder name = new StringBuilder();
    for (int i = 0; i < bytes.length && name.length() <= LONGEST; i++) {
      if (isKept(bytes, i) && !(device && i == 0)) {
        name.append((char) bytes[i]);
      } else {
        name.append('+').append(HexFormat.of().withUpperCase().toHexDigits(bytes[i]));
      }
    }
    if (name.length() > LONGEST) {
      name.setLength(LONGEST - HASH_LENGTH - 2);
      name.append("++").append(UUID.nameUUIDFromBytes(bytes).toString().replace("-", ""));
    }
    return name.isEmpty() ? "+" : name.toString();
  }

  private static boolean isKept(byte[] bytes, int index) {
    byte c = bytes[index];
    if (c == '.') {
      return index > 0 && index < bytes.length - 1 && bytes[index - 1] != '.';
    }
    return isPlain(c);
  }

  private static boolean isPlain(int c) {
    return c > 0 && c < 0x80 && (Character.isLetterOrDigit(c) || c == '-' || c == '_' || c == '@');
  }
}
