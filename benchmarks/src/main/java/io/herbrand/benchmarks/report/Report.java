package io.herbrand.benchmarks.report;

import io.herbrand.benchmarks.measure.Averages;
import io.herbrand.benchmarks.measure.Outcome;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;

/** The results of a run as Markdown. Each line is printed as soon as it is known. */
public final class Report {
  private static final int LABEL_WIDTH = 18;
  private static final int FIGURE_WIDTH = 9;

  private final PrintWriter out;

  private final List<String> lines = new ArrayList<>();
  private final List<Integer> widths = new ArrayList<>();
  private final Set<String> notes = new LinkedHashSet<>();
  private final List<String> failures = new ArrayList<>();
  private final Chart chart = new Chart();

  public Report(PrintWriter out) {
    this.out = out;
  }

  public void paragraph(String text) {
    separate();
    print(text);
  }

  /** Starts a table. The first column holds labels, and the others figures. */
  public void table(List<String> headings) {
    widths.clear();
    List<String> rule = new ArrayList<>();
    for (String heading : headings) {
      int width = Math.max(heading.length(), widths.isEmpty() ? LABEL_WIDTH : FIGURE_WIDTH);
      rule.add("-".repeat(width - 1) + (widths.isEmpty() ? "-" : ":"));
      widths.add(width);
    }
    separate();
    row(headings);
    row(rule);
  }

  public void row(List<String> cells) {
    StringJoiner line = new StringJoiner(" | ", "| ", " |");
    for (int i = 0; i < cells.size(); i++) {
      String padding = " ".repeat(Math.max(0, widths.get(i) - cells.get(i).length()));
      line.add(i == 0 ? cells.get(i) + padding : padding + cells.get(i));
    }
    print(line.toString());
  }

  /** Prints the geometric mean of a table's speedups. NaN stands for one that was not measured. */
  public void meanSpeedup(String peer, List<Double> speedups) {
    List<Double> known = speedups.stream().filter(speedup -> !speedup.isNaN()).toList();
    if (known.size() > 1) {
      paragraph(
          "The geometric mean of %d speedups over %s is %s."
              .formatted(known.size(), peer, FigureTexts.number(Averages.geometricMean(known))));
    }
  }

  public Chart chart() {
    return chart;
  }

  /** Says at the end why something was left out. */
  public void note(String text) {
    notes.add(text);
  }

  /** Makes the run fail, and says why at the end. */
  public void fail(String reason) {
    failures.add(reason);
  }

  /** Gives the outcome back, and fails the run if it is a failure. */
  public Outcome checked(String what, Outcome outcome) {
    if (outcome instanceof Outcome.Failed failed) {
      fail(what + ": " + failed.reason());
    }
    return outcome;
  }

  /** Prints the notes and failures, and tells whether the run is free of the latter. */
  public boolean finish() {
    notes.forEach(this::paragraph);
    failures.forEach(failure -> paragraph("FAILED: " + failure));
    return failures.isEmpty();
  }

  public void save(Path folder) throws IOException {
    Files.write(folder.resolve("results.md"), lines);
    Files.writeString(folder.resolve("performance.svg"), chart.svg());
  }

  private void separate() {
    if (!lines.isEmpty()) {
      print("");
    }
  }

  private void print(String line) {
    lines.add(line);
    out.println(line);
    out.flush();
  }
}
