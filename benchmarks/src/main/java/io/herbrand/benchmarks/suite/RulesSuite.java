package io.herbrand.benchmarks.suite;

import io.herbrand.benchmarks.measure.Clingo;
import io.herbrand.benchmarks.measure.Launcher;
import io.herbrand.benchmarks.measure.Outcome;
import io.herbrand.benchmarks.measure.Peer;
import io.herbrand.benchmarks.measure.SqlSystem;
import io.herbrand.benchmarks.measure.TrialLimits;
import io.herbrand.benchmarks.report.FigureTexts;
import io.herbrand.benchmarks.report.Report;
import io.herbrand.benchmarks.report.SpeedTarget;
import io.herbrand.benchmarks.workload.Deduction;
import io.herbrand.benchmarks.workload.Instance;
import io.herbrand.benchmarks.workload.Workload;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The deduction workloads as whole processes, loading included. The yardstick of those that SQL
 * cannot state is the time of DuckDB for tc-random.
 */
final class RulesSuite implements Suite {
  /** The share of its size at which clingo soon answers a workload that no SQL peer checks. */
  private static final double CHECKED_SIZE = 0.1;

  @Override
  public String name() {
    return "rules";
  }

  @Override
  public List<Workload> workloads() {
    return Deduction.ALL;
  }

  @Override
  public void run(Measurements lab, Report report) throws InterruptedException {
    Map<Workload, SpeedTarget> targets = new LinkedHashMap<>();
    addTarget(targets, Deduction.TC_NONLINEAR, 0.20);
    addTarget(targets, Deduction.POINTS_TO, 0.12);
    addTarget(targets, Deduction.ALIAS_ANALYSIS, 0.20);
    Launcher launcher = new Launcher(lab.settings().launcher(), lab.settings().threads());
    report.table(
        List.of(
            "Workload",
            "Seed",
            "Answer",
            "Herbrand s",
            "Peak MB",
            "Of DuckDB's tc-random",
            "clingo s",
            "Peak MB",
            "Ratio"));
    for (Instance instance : lab.instances(workloads())) {
      Outcome ours = lab.measure(launcher, instance);
      Outcome clingo =
          lab.has(Peer.CLINGO_RULES) ? lab.measure(new Clingo(), instance) : new Outcome.Skipped();
      double share = Double.NaN;
      SpeedTarget target = targets.get(instance.workload());
      if (target != null) {
        checkSmallCopy(lab, launcher, instance.times(CHECKED_SIZE));
        share = 1 / ours.speedupOver(yardstick(lab, instance));
        target.add(instance.label(), share);
      }
      report.row(
          List.of(
              instance.name(),
              Long.toString(instance.seed()),
              FigureTexts.answer(ours),
              FigureTexts.seconds(ours),
              FigureTexts.peak(ours),
              FigureTexts.number(share),
              FigureTexts.seconds(clingo),
              FigureTexts.peak(clingo),
              FigureTexts.speedup(ours, clingo)));
    }
    report.verdicts(targets.values().stream().map(SpeedTarget::judgeEach).toList());
  }

  private static void addTarget(
      Map<Workload, SpeedTarget> targets, Workload workload, double share) {
    targets.put(
        workload, SpeedTarget.atMost(share, workload.name() + " over DuckDB's time for tc-random"));
  }

  private static Outcome yardstick(Measurements lab, Instance like) throws InterruptedException {
    Instance closure = new Instance(Deduction.TC_RANDOM, like.seed(), like.scale());
    return lab.has(Peer.DUCKDB)
        ? lab.measure(SqlSystem.DUCKDB.on(lab.settings().threads()), closure)
        : new Outcome.Skipped();
  }

  private static void checkSmallCopy(Measurements lab, Launcher launcher, Instance copy)
      throws InterruptedException {
    if (lab.has(Peer.CLINGO)) {
      TrialLimits once = lab.settings().limits().withRuns(1);
      lab.measure(launcher, copy, once);
      lab.measure(new Clingo(), copy, once);
    }
  }
}
