package io.herbrand.benchmarks.suite;

import io.herbrand.benchmarks.measure.Contender;
import io.herbrand.benchmarks.measure.Outcome;
import io.herbrand.benchmarks.measure.SqlSystem;
import io.herbrand.benchmarks.report.FigureTexts;
import io.herbrand.benchmarks.report.Report;
import io.herbrand.benchmarks.report.SpeedTarget;
import io.herbrand.benchmarks.workload.Deduction;
import io.herbrand.benchmarks.workload.Instance;
import io.herbrand.benchmarks.workload.Workload;
import java.util.List;

/** The proof of one row of a closure, beside all of that closure. */
final class ProofsSuite implements Suite {
  @Override
  public String name() {
    return "proofs";
  }

  @Override
  public List<Workload> workloads() {
    return List.of(Deduction.PROOF);
  }

  @Override
  public void run(Measurements lab, Report report) throws InterruptedException {
    SpeedTarget target = SpeedTarget.atMost(1, "time for a proof over that for the whole closure");
    Contender herbrand = SqlSystem.HERBRAND.on(lab.settings().threads());
    report.table(List.of("Workload", "Answer", "Proof s", "First s", "Closure s", "First s"));
    for (Instance instance : lab.instances(workloads())) {
      Outcome proof = lab.measure(herbrand, instance);
      Outcome closure =
          lab.measure(
              herbrand, new Instance(Deduction.TC_DEBIAN, instance.seed(), instance.scale()));
      report.row(
          List.of(
              instance.name(),
              FigureTexts.answer(proof),
              FigureTexts.seconds(proof),
              FigureTexts.firstSeconds(proof),
              FigureTexts.seconds(closure),
              FigureTexts.firstSeconds(closure)));
      target.add(instance.label(), 1 / proof.speedupOver(closure));
    }
    report.verdicts(List.of(target.lacking(lab.leftOut(workloads())).judgeEach()));
  }
}
