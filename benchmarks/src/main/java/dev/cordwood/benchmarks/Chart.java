package dev.cordwood.benchmarks;

import java.util.Locale;
import java.util.Map;

/** Draws the ratios to the best peer as an SVG bar chart. */
final class Chart {
  private static final int LABELS = 240;
  private static final int BARS = 400;
  private static final int ROW = 28;
  private static final int TOP = 44;

  private Chart() {}

  static String of(Map<String, Double> ratios) {
    double unit = BARS / Math.max(1, ratios.values().stream().max(Double::compare).orElse(1.0));
    int bottom = TOP + ROW * ratios.size();
    StringBuilder svg = new StringBuilder();
    add(svg, "<svg xmlns='http://www.w3.org/2000/svg' width='700' height='%d'", bottom + 28);
    add(svg, "     font-family='sans-serif' font-size='13' fill='#222'>");
    add(svg, "<rect width='100%%' height='100%%' fill='#fff'/>");
    add(
        svg,
        "<text x='12' y='24' font-weight='bold'>Cordwood's speed, as a multiple of the best peer's (Java %d)</text>",
        Runtime.version().feature());
    int y = TOP;
    for (Map.Entry<String, Double> row : ratios.entrySet()) {
      double width = row.getValue() * unit;
      add(svg, "<text x='%d' y='%d' text-anchor='end'>%s</text>", LABELS - 8, y + 15, row.getKey());
      add(svg, "<rect x='%d' y='%d' width='%.0f' height='20' fill='#b5651d'/>", LABELS, y, width);
      add(svg, "<text x='%.0f' y='%d'>%.1f</text>", LABELS + width + 6, y + 15, row.getValue());
      y += ROW;
    }
    add(
        svg,
        "<path d='M%.0f %d V%d' stroke='#222' stroke-dasharray='4 3'/>",
        LABELS + unit,
        TOP - 6,
        bottom);
    add(
        svg,
        "<text x='%.0f' y='%d' text-anchor='middle'>best peer</text>",
        LABELS + unit,
        bottom + 16);
    return svg.append("</svg>\n").toString();
  }

  @SuppressWarnings("AnnotateFormatMethod") // Error Prone's annotations are not a dependency.
  private static void add(StringBuilder svg, String format, Object... values) {
    svg.append(String.format(Locale.ROOT, format, values)).append('\n');
  }
}
