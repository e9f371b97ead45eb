package io.herbrand.benchmarks.suite;

import io.herbrand.benchmarks.measure.Outcome;
import io.herbrand.benchmarks.measure.Peer;
import io.herbrand.benchmarks.measure.SqlSystem;
import io.herbrand.benchmarks.report.FigureTexts;
import io.herbrand.benchmarks.report.Report;
import io.herbrand.benchmarks.workload.Instance;
import io.herbrand.benchmarks.workload.Workload;
import java.util.ArrayList;
import java.util.List;

/**
 * A suite that times SQL queries on Herbrand and on DuckDB, each as a row and a bar of the chart.
 */
record QuerySuite(String name, String chartGroup, List<Workload> workloads) implements Suite {
  @Override
  public void run(Measurements measurements, Report report) throws InterruptedException {
    int threads = measurements.settings().threads();
    report.table(
        List.of(
            "Workload",
            "Seed",
            "Answer",
            "Herbrand s",
            "First s",
            "Load s",
            "Peak MB",
            "DuckDB s",
            "First s",
            "Load s",
            "Peak MB",
            "Ratio"));
    List<Double> speedups = new ArrayList<>();
    for (Instance instance : measurements.instances(workloads)) {
      Outcome ours = measurements.measure(SqlSystem.HERBRAND.on(threads), instance);
      Outcome theirs =
          measurements.has(Peer.DUCKDB)
              ? measurements.measure(SqlSystem.DUCKDB.on(threads), instance)
              : new Outcome.Skipped();
      report.row(
          List.of(
              instance.name(),
              Long.toString(instance.seed()),
              FigureTexts.answer(ours),
              FigureTexts.seconds(ours),
              FigureTexts.firstSeconds(ours),
              FigureTexts.loadSeconds(ours),
              FigureTexts.peak(ours),
              FigureTexts.seconds(theirs),
              FigureTexts.firstSeconds(theirs),
              FigureTexts.loadSeconds(theirs),
              FigureTexts.peak(theirs),
              FigureTexts.speedup(ours, theirs)));
      report.chart().add(chartGroup, instance.name(), ours.speedupOver(theirs));
      speedups.add(ours.speedupOver(theirs));
    }
    report.meanSpeedup("DuckDB", speedups);
  }
}
