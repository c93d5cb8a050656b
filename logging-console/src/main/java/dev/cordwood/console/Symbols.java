package dev.cordwood.console;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** The names of a flow's symbols, and their two built-in sets. */
final class Symbols {
  private static final Map<String, String> EMOJI = new LinkedHashMap<>();
  private static final Map<String, String> ASCII = new LinkedHashMap<>();

  // Each emoji is wide by itself: terminals disagree about those that need a variation selector.
  static {
    define("method", "🔧", "m");
    define("constructor", "🧱", "c");
    define("static", "📌", "s");
    define("lambda", "🪶", "l");
    define("entry", "🚪", "enter");
    define("branch", "🔀", "if");
    define("guard", "🚧", "guard");
    define("switch", "🔢", "case");
    define("try", "🧪", "try");
    define("value", "📋", "value");
    define("error", "🚨", "error");
    define("unknown", "❓", "?");
    define("yes", "✅", "+");
    define("no", "❌", "-");
    define("effect", "Effect:", "Effect:");
  }

  private Symbols() {}

  private static void define(String name, String emoji, String ascii) {
    EMOJI.put(name, emoji);
    ASCII.put(name, ascii);
  }

  static Set<String> names() {
    return Collections.unmodifiableSet(EMOJI.keySet());
  }

  static Map<String, String> of(boolean ascii, Map<String, String> chosen) {
    Map<String, String> symbols = new LinkedHashMap<>(ascii ? ASCII : EMOJI);
    symbols.putAll(chosen);
    return symbols;
  }
}
