package io.herbrand.benchmarks.report;

import io.herbrand.benchmarks.measure.Averages;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Speedups as bars on a logarithmic axis: wins go right from the peer's line, and losses left. */
public final class Chart {
  private static final int WIDTH = 760;
  private static final int AXIS_LEFT = 190;
  private static final int AXIS_RIGHT = 700;
  private static final int TOP = 60;
  private static final int LINE_HEIGHT = 19;
  private static final int BAR_HEIGHT = 13;
  private static final int MOST_TICKS = 10;
  private static final String WIN = "#2b6cb0";
  private static final String LOSS = "#c05621";

  /** By group, then by label, with a ratio for each seed. */
  private final Map<String, Map<String, List<Double>>> groups = new LinkedHashMap<>();

  Chart() {}

  /** Ratios with the same label share a bar, which shows their geometric mean. */
  public void add(String group, String label, double speedup) {
    if (!Double.isNaN(speedup)) {
      groups
          .computeIfAbsent(group, key -> new LinkedHashMap<>())
          .computeIfAbsent(label, key -> new ArrayList<>())
          .add(speedup);
    }
  }

  String svg() {
    int height =
        TOP + LINE_HEIGHT * groups.values().stream().mapToInt(bars -> bars.size() + 2).sum();
    Axis axis = axis();
    List<String> parts = new ArrayList<>();
    parts.add(
        "<svg xmlns='http://www.w3.org/2000/svg' width='"
            + WIDTH
            + "' height='"
            + height
            + "' font-family='sans-serif' font-size='12'>");
    parts.add(rectangle(0, 0, WIDTH, height, "white"));
    parts.add(heading(24, "How many times as fast as its peer Herbrand is"));
    int stride = 1 + (axis.highest() - axis.lowest()) / MOST_TICKS;
    for (int power = axis.lowest(); power <= axis.highest(); power++) {
      if (power % stride == 0) {
        int x = axis.x(Math.pow(2, power));
        parts.add(rectangle(x, TOP - 6, 1, height - TOP, power == 0 ? "#444444" : "#e2e2e2"));
        parts.add(
            text(x, TOP - 12, "middle", power < 0 ? "1/" + (1L << -power) : "" + (1L << power)));
      }
    }
    int y = TOP;
    for (Map.Entry<String, Map<String, List<Double>>> group : groups.entrySet()) {
      y += LINE_HEIGHT;
      parts.add(heading(y, group.getKey()));
      for (Map.Entry<String, List<Double>> bar : group.getValue().entrySet()) {
        y += LINE_HEIGHT;
        parts.addAll(bar(axis, y, bar.getKey(), Averages.geometricMean(bar.getValue())));
      }
      y += LINE_HEIGHT;
    }
    parts.add("</svg>\n");
    return String.join("\n", parts);
  }

  /** From one power of two to another. */
  private record Axis(int lowest, int highest) {
    int x(double ratio) {
      double share = (Math.max(lowest, log2(ratio)) - lowest) / (highest - lowest);
      return AXIS_LEFT + (int) Math.round(share * (AXIS_RIGHT - AXIS_LEFT));
    }
  }

  private Axis axis() {
    DoubleSummaryStatistics powers =
        groups.values().stream()
            .flatMap(bars -> bars.values().stream())
            .mapToDouble(ratios -> log2(Averages.geometricMean(ratios)))
            .filter(Double::isFinite)
            .summaryStatistics();
    return new Axis(
        (int) Math.floor(Math.min(-1, powers.getMin())),
        (int) Math.ceil(Math.max(1, powers.getMax())));
  }

  private static List<String> bar(Axis axis, int baseline, String label, double ratio) {
    int left = Math.min(axis.x(1), axis.x(ratio));
    int right = Math.max(axis.x(1), axis.x(ratio));
    return List.of(
        text(AXIS_LEFT - 12, baseline, "end", label),
        rectangle(
            left, baseline - BAR_HEIGHT + 2, right - left, BAR_HEIGHT, ratio < 1 ? LOSS : WIN),
        text(right + 5, baseline, "start", ratio == 0 ? "no answer" : FigureTexts.number(ratio)));
  }

  private static String rectangle(int x, int y, int width, int height, String colour) {
    return String.format(
        Locale.ROOT,
        "<rect x='%d' y='%d' width='%d' height='%d' fill='%s'/>",
        x,
        y,
        width,
        height,
        colour);
  }

  private static String text(int x, int y, String anchor, String content) {
    return String.format(
        Locale.ROOT,
        "<text x='%d' y='%d' text-anchor='%s'>%s</text>",
        x,
        y,
        anchor,
        escape(content));
  }

  private static String heading(int y, String content) {
    return "<text x='12' y='" + y + "' font-weight='bold'>" + escape(content) + "</text>";
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;");
  }

  private static double log2(double value) {
    return Math.log(value) / Math.log(2);
  }
}
