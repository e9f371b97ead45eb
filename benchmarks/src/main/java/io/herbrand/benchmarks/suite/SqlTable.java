package io.herbrand.benchmarks.suite;

import io.herbrand.benchmarks.measure.Outcome;
import io.herbrand.benchmarks.measure.Peer;
import io.herbrand.benchmarks.measure.SqlSystem;
import io.herbrand.benchmarks.report.FigureTexts;
import io.herbrand.benchmarks.report.Report;
import io.herbrand.benchmarks.report.SpeedTarget;
import io.herbrand.benchmarks.workload.Instance;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** A table of Herbrand beside each chosen SQL peer, with a bar for each row against DuckDB. */
final class SqlTable {
  private static final int LARGE_MEGABYTES = 400;
  private static final Map<SqlSystem, Peer> PEERS =
      Map.of(
          SqlSystem.DUCKDB,
          Peer.DUCKDB,
          SqlSystem.H2,
          Peer.H2,
          SqlSystem.POSTGRESQL,
          Peer.POSTGRESQL);

  /** The outcomes of the systems on one instance. */
  record Row(Instance instance, Map<SqlSystem, Outcome> outcomes) {
    Outcome of(SqlSystem system) {
      return outcomes.getOrDefault(system, new Outcome.Skipped());
    }

    double speedupOverDuckDb() {
      return of(SqlSystem.HERBRAND).speedupOver(of(SqlSystem.DUCKDB));
    }

    void addMemoryTo(SpeedTarget memory) {
      double theirs = of(SqlSystem.DUCKDB).peakMegabytes();
      if (Double.isNaN(theirs) || theirs > LARGE_MEGABYTES) {
        memory.add(instance.label(), of(SqlSystem.HERBRAND).peakMegabytes() / theirs);
      }
    }

    /** A system whose query timed out has told no time for its loading. */
    Row loading() {
      Map<SqlSystem, Outcome> loads = new EnumMap<>(SqlSystem.class);
      outcomes.forEach(
          (system, outcome) -> {
            if (outcome instanceof Outcome.Measured measured) {
              loads.put(system, measured.loading());
            }
          });
      return new Row(instance, loads);
    }
  }

  private final Measurements lab;
  private final Report report;
  private final String chartGroup;
  private final List<SqlSystem> systems = new ArrayList<>();

  /** Prints the headings. */
  SqlTable(Measurements lab, Report report, String chartGroup) {
    this.lab = lab;
    this.report = report;
    this.chartGroup = chartGroup;
    List<String> headings = new ArrayList<>(List.of("Workload", "Seed", "Answer"));
    for (SqlSystem system : SqlSystem.values()) {
      Peer peer = PEERS.get(system);
      if (peer == null || lab.has(peer)) {
        systems.add(system);
        headings.addAll(List.of(system.title() + " s", "First s", "Peak MB"));
        headings.addAll(peer == null ? List.of() : List.of("Ratio"));
      }
    }
    report.table(headings);
  }

  static SpeedTarget memoryTarget() {
    return SpeedTarget.atMost(
        1, "peak memory over DuckDB's, where that is above " + LARGE_MEGABYTES + " MB");
  }

  /** Measures the instance, and prints its row. */
  Row add(Instance instance) throws InterruptedException {
    Map<SqlSystem, Outcome> outcomes = new EnumMap<>(SqlSystem.class);
    for (SqlSystem system : systems) {
      outcomes.put(system, lab.measure(system.on(lab.settings().threads()), instance));
    }
    Row row = new Row(instance, outcomes);
    print(instance.name(), row);
    return row;
  }

  void print(String label, Row row) {
    Outcome ours = row.of(SqlSystem.HERBRAND);
    List<String> cells =
        new ArrayList<>(
            List.of(label, Long.toString(row.instance().seed()), FigureTexts.answer(ours)));
    for (SqlSystem system : systems) {
      Outcome outcome = row.of(system);
      cells.addAll(
          List.of(
              FigureTexts.seconds(outcome),
              FigureTexts.firstSeconds(outcome),
              FigureTexts.peak(outcome)));
      if (system != SqlSystem.HERBRAND) {
        cells.add(FigureTexts.speedup(ours, outcome));
      }
    }
    report.row(cells);
    report.chart().add(chartGroup, label, row.speedupOverDuckDb());
  }
}
