package io.herbrand.benchmarks.suite;

import io.herbrand.benchmarks.measure.Outcome;
import io.herbrand.benchmarks.measure.SqlSystem;
import io.herbrand.benchmarks.measure.TrialLimits;
import io.herbrand.benchmarks.report.FigureTexts;
import io.herbrand.benchmarks.report.Report;
import io.herbrand.benchmarks.report.SpeedTarget;
import io.herbrand.benchmarks.report.Verdict;
import io.herbrand.benchmarks.workload.Deduction;
import io.herbrand.benchmarks.workload.Instance;
import io.herbrand.benchmarks.workload.Workload;
import java.util.List;

/** How time and memory grow with the output, for Herbrand alone on the SQL query. */
final class ScaleSuite implements Suite {
  /** Twice the standard size, against a fifth of it. */
  private static final double LARGE = 2;

  private static final double GROWTH = 10;

  /**
   * Growth still counts as in proportion up to this factor, as a larger input leaves the caches.
   */
  private static final double TOLERANCE = 1.5;

  /** At this size tc-random has 14,400 nodes, of which over 99% reach each other. */
  private static final double HUGE = 3.6;

  private static final double HUGE_PAIRS = 200e6;
  private static final int HUGE_MEGABYTES = 4096;
  private static final int HUGE_PATIENCE = 5;

  @Override
  public String name() {
    return "scale";
  }

  @Override
  public List<Workload> workloads() {
    return List.of(Deduction.TC_RANDOM, Deduction.SG_RANDOM, Deduction.REACH, Deduction.ORG_CHART);
  }

  @Override
  public void run(Measurements lab, Report report) throws InterruptedException {
    SpeedTarget time = SpeedTarget.atMost(TOLERANCE, "growth of time over growth of output");
    SpeedTarget memory =
        SpeedTarget.atMost(TOLERANCE, "growth of peak memory over growth of output");
    report.table(
        List.of("Workload", "Seed", "Scale", "Answer", "Herbrand s", "First s", "Peak MB"));
    for (Instance instance : lab.instances(workloads())) {
      Outcome small = add(lab, report, instance.times(LARGE / GROWTH), lab.settings().limits());
      Outcome large = add(lab, report, instance.times(LARGE), lab.settings().limits());
      double output = rows(large) / rows(small);
      // Without an answer at the larger size there is no output to compare with, and no excuse.
      double slowdown = 1 / large.speedupOver(small);
      time.add(instance.label(), Double.isInfinite(slowdown) ? slowdown : slowdown / output);
      memory.add(instance.label(), large.peakMegabytes() / small.peakMegabytes() / output);
    }
    List<String> leftOut = lab.leftOut(workloads());
    Verdict huge = hugeClosure(lab, report);
    report.verdicts(
        List.of(time.lacking(leftOut).judgeEach(), memory.lacking(leftOut).judgeEach(), huge));
  }

  private static Verdict hugeClosure(Measurements lab, Report report) throws InterruptedException {
    SpeedTarget target =
        SpeedTarget.atMost(HUGE_MEGABYTES, "peak MB for a closure of 200 million pairs");
    TrialLimits limits =
        new TrialLimits(1, lab.settings().limits().timeout().multipliedBy(HUGE_PATIENCE));
    for (Instance instance : lab.instances(List.of(Deduction.TC_RANDOM))) {
      Outcome outcome = add(lab, report, instance.times(HUGE), limits);
      if (outcome instanceof Outcome.Measured) {
        target.add(
            instance.label(), rows(outcome) >= HUGE_PAIRS ? outcome.peakMegabytes() : Double.NaN);
      } else {
        target.add(instance.label(), Double.POSITIVE_INFINITY);
      }
    }
    return target.judgeEach();
  }

  private static Outcome add(Measurements lab, Report report, Instance instance, TrialLimits limits)
      throws InterruptedException {
    Outcome outcome =
        lab.measure(SqlSystem.HERBRAND.on(lab.settings().threads()), instance, limits);
    report.row(
        List.of(
            instance.name(),
            Long.toString(instance.seed()),
            FigureTexts.setting(instance.scale().factor()),
            FigureTexts.answer(outcome),
            FigureTexts.seconds(outcome),
            FigureTexts.firstSeconds(outcome),
            FigureTexts.peak(outcome)));
    return outcome;
  }

  /** Each of the queries counts the rows that it derives. */
  private static double rows(Outcome outcome) {
    return outcome instanceof Outcome.Measured measured
        ? Double.parseDouble(measured.answer())
        : Double.NaN;
  }
}
