package io.herbrand.benchmarks.suite;

import io.herbrand.benchmarks.measure.ClingoContender;
import io.herbrand.benchmarks.measure.LauncherContender;
import io.herbrand.benchmarks.measure.Outcome;
import io.herbrand.benchmarks.measure.Peer;
import io.herbrand.benchmarks.measure.TrialLimits;
import io.herbrand.benchmarks.report.FigureTexts;
import io.herbrand.benchmarks.report.Report;
import io.herbrand.benchmarks.workload.DeductionWorkloads;
import io.herbrand.benchmarks.workload.Instance;
import io.herbrand.benchmarks.workload.Workload;
import io.herbrand.benchmarks.workload.WorkloadLanguage;
import java.util.List;

/** The suite that times the deduction workloads as whole processes, loading included. */
final class RulesSuite implements Suite {
  /** The share of its size at which clingo soon answers a workload that no SQL peer checks. */
  private static final double CHECKED_SIZE = 0.1;

  @Override
  public String name() {
    return "rules";
  }

  @Override
  public List<Workload> workloads() {
    return DeductionWorkloads.ALL;
  }

  @Override
  public void run(Measurements measurements, Report report) throws InterruptedException {

    LauncherContender launcher =
        new LauncherContender(
            measurements.settings().launcher(), measurements.settings().threads());
    report.table(
        List.of(
            "Workload", "Seed", "Answer", "Herbrand s", "Peak MB", "clingo s", "Peak MB", "Ratio"));

    for (Instance instance : measurements.instances(workloads())) {
      Outcome ours = measurements.measure(launcher, instance);
      Outcome clingo =
          measurements.has(Peer.CLINGO_RULES)
              ? measurements.measure(new ClingoContender(), instance)
              : new Outcome.Skipped();
      if (instance.workload().text(WorkloadLanguage.SQL).isEmpty()) {
        checkSmallCopy(measurements, launcher, instance.times(CHECKED_SIZE));
      }
      report.row(
          List.of(
              instance.name(),
              Long.toString(instance.seed()),
              FigureTexts.answer(ours),
              FigureTexts.seconds(ours),
              FigureTexts.peak(ours),
              FigureTexts.seconds(clingo),
              FigureTexts.peak(clingo),
              FigureTexts.speedup(ours, clingo)));
    }
  }

  private static void checkSmallCopy(
      Measurements measurements, LauncherContender launcher, Instance copy)
      throws InterruptedException {
    if (measurements.has(Peer.CLINGO)) {
      TrialLimits once = measurements.settings().limits().withRuns(1);
      measurements.measure(launcher, copy, once);
      measurements.measure(new ClingoContender(), copy, once);
    }
  }
}
