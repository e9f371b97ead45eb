package io.herbrand.benchmarks;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalLong;

/**
 * Prints outcomes as a Markdown table, row by row as they come. A ratio is a system's median over
 * the first system's, so above 1 the first is faster.
 */
final class Report {
  private static final int CELL_WIDTH = 11;

  private final List<String> systems;
  private final PrintWriter out;
  private final List<String> headings = new ArrayList<>(List.of("workload", "answer"));
  private final Map<String, List<Double>> ratios = new LinkedHashMap<>();
  private final List<String> faults = new ArrayList<>();

  Report(List<String> systems, PrintWriter out) {
    this.systems = systems;
    this.out = out;
    for (int i = 0; i < systems.size(); i++) {
      headings.addAll(List.of(systems.get(i) + " s", "first run s", "peak MB"));
      if (i > 0) {
        headings.add("ratio");
      }
    }
  }

  void start() {
    print(headings);
    List<String> rule = new ArrayList<>();
    for (int i = 0; i < headings.size(); i++) {
      rule.add("-".repeat(width(i) - 1) + (i == 0 ? "-" : ":"));
    }
    print(rule);
  }

  /** Takes one outcome for each system. Wrong answers earn no ratio. */
  void add(String workload, List<Outcome> outcomes) {
    List<Long> answers = outcomes.stream().flatMap(o -> answers(o).stream()).distinct().toList();
    List<String> cells = new ArrayList<>(List.of(workload));
    cells.add(answers.size() > 1 ? "DIFFERS" : answers.isEmpty() ? "" : answers.get(0).toString());
    for (int i = 0; i < systems.size(); i++) {
      Outcome outcome = outcomes.get(i);
      String subject = workload + ": " + systems.get(i);
      if (outcome instanceof Outcome.Failed failed) {
        faults.add(subject + " failed with " + failed.reason());
      } else if (outcome instanceof Outcome.TimedOut) {
        faults.add(subject + " did not finish in time; raise --timeout");
      } else if (answers.size() > 1) {
        faults.add(subject + " answered " + answers(outcome));
      }
      cells.addAll(figures(outcome));
      if (i > 0) {
        cells.add(answers.size() == 1 ? ratio(systems.get(i), outcome, outcomes.get(0)) : "");
      }
    }
    print(cells);
  }

  /** Prints the means and the faults, and tells whether all systems finished and agreed. */
  boolean finish() {
    ratios.forEach(
        (system, values) ->
            out.printf(
                Locale.ROOT,
                "%nGeometric mean of %s / %s over %d workloads: %.2f%n",
                system,
                systems.get(0),
                values.size(),
                Statistics.geometricMean(values)));
    faults.forEach(fault -> out.printf("%n%s%n", fault));
    out.flush();
    return faults.isEmpty();
  }

  private String ratio(String system, Outcome outcome, Outcome baseline) {
    if (outcome instanceof Outcome.Measured peer && baseline instanceof Outcome.Measured first) {
      double ratio = peer.medianSeconds() / first.medianSeconds();
      ratios.computeIfAbsent(system, name -> new ArrayList<>()).add(ratio);
      return String.format(Locale.ROOT, "%.2f", ratio);
    }
    return "";
  }

  private static List<Long> answers(Outcome outcome) {
    return outcome instanceof Outcome.Measured measured
        ? measured.runs().stream().map(Outcome.Run::answer).toList()
        : List.of();
  }

  private static List<String> figures(Outcome outcome) {
    if (outcome instanceof Outcome.Measured measured) {
      OptionalLong peak = measured.peakBytes();
      return List.of(
          String.format(Locale.ROOT, "%.3f", measured.medianSeconds()),
          String.format(Locale.ROOT, "%.3f", measured.runs().get(0).seconds()),
          peak.isPresent() ? Long.toString(peak.getAsLong() >> 20) : "");
    }
    return List.of(outcome instanceof Outcome.TimedOut ? "timeout" : "failed", "", "");
  }

  private void print(List<String> cells) {
    StringBuilder line = new StringBuilder("|");
    for (int i = 0; i < cells.size(); i++) {
      String padding = " ".repeat(Math.max(0, width(i) - cells.get(i).length()));
      line.append(' ').append(i == 0 ? cells.get(i) + padding : padding + cells.get(i));
      line.append(" |");
    }
    out.println(line);
    out.flush();
  }

  private int width(int column) {
    return column < 2 ? CELL_WIDTH : headings.get(column).length();
  }
}
