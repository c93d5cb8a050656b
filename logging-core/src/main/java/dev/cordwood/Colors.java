package dev.cordwood;

import dev.cordwood.internal.text.Label;
import dev.cordwood.internal.text.Utf8Buffer;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Writes a layout with ANSI colours by level. Colour names are those of Python's colorlog. */
final class Colors {
  static final String LEVEL_COLOR = "log_color";
  private static final Label NONE = new Label("");
  private static final Label RESET = new Label("\u001b[0m");
  private static final List<String> HUES =
      List.of("black", "red", "green", "yellow", "blue", "purple", "cyan", "white");

  private final TextLayout layout;
  private final NavigableMap<Level, Label> byLevel = new TreeMap<>();

  /** For each field that only names a colour, its code. */
  private final @Nullable Label[] codes;

  /** The field to colour, if the format does not place colours itself. */
  private final String highlighted;

  Colors(TextLayout layout, Map<Level, String> chosen) {
    this.layout = layout;
    byLevel.put(Level.of(Integer.MIN_VALUE), parse("thin"));
    byLevel.put(Level.DEBUG, parse("cyan"));
    byLevel.put(Level.INFO, parse("green"));
    byLevel.put(Level.WARNING, parse("yellow"));
    byLevel.put(Level.ERROR, parse("red"));
    byLevel.put(Level.CRITICAL, parse("bold_red"));
    for (Map.Entry<Level, String> entry : chosen.entrySet()) {
      byLevel.put(entry.getKey(), parse(entry.getValue()));
    }
    boolean placed = layout.placesColors();
    highlighted = placed ? "" : layout.has("levelname") ? "levelname" : "message";
    codes = new Label[layout.fields.length];
    for (int i = 0; placed && i < codes.length; i++) {
      String name = layout.fields[i].name;
      codes[i] = name.endsWith(LEVEL_COLOR) ? NONE : code(name);
    }
  }

  /** Without {@code enabled}, writes the layout with its colour fields left empty. */
  void write(LogRecord record, Utf8Buffer out, TextFormatter formatter, boolean enabled) {
    Map.Entry<Level, Label> nearest = byLevel.floorEntry(record.level);
    Label color = enabled && nearest != null ? nearest.getValue() : NONE;
    Label reset = enabled ? RESET : NONE;
    for (int i = 0; i < codes.length; i++) {
      FormatField field = layout.fields[i];
      Label code = codes[i];
      out.append(field.before);
      if (code != null) {
        out.append(code == NONE || !enabled ? color : code);
      } else if (field.name.equals(highlighted)) {
        field.write(record, out.append(color), formatter);
        out.append(reset);
      } else {
        field.write(record, out, formatter);
      }
    }
    out.append(layout.tail).append(highlighted.isEmpty() ? reset : NONE);
  }

  /** Reads names such as {@code bold_red,bg_white}. */
  private static Label parse(String names) {
    StringBuilder text = new StringBuilder();
    for (String name : names.split(",", -1)) {
      Label code = name.isBlank() ? NONE : code(name.strip());
      if (code == null) {
        throw new IllegalArgumentException(
            "unknown colour '" + name + "'; use " + HUES + ", alone or after bold_, thin_ or bg_");
      }
      text.append(code);
    }
    return new Label(text.toString());
  }

  private static @Nullable Label code(String name) {
    int effect = List.of("reset", "bold", "thin").indexOf(name);
    if (effect >= 0) {
      return new Label("\u001b[" + effect + "m");
    }
    String[] words = name.split("_", -1);
    List<String> qualifiers = List.of(words).subList(0, words.length - 1);
    int hue = HUES.indexOf(words[words.length - 1]);
    if (hue < 0 || !List.of("fg", "bg", "bold", "thin", "light").containsAll(qualifiers)) {
      return null;
    }
    int number = hue + (qualifiers.contains("bg") ? 40 : 30);
    String weight = qualifiers.contains("bold") ? "1;" : qualifiers.contains("thin") ? "2;" : "";
    return new Label(
        "\u001b[" + weight + (qualifiers.contains("light") ? number + 60 : number) + "m");
  }
}
