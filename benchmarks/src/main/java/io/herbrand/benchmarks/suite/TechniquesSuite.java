package io.herbrand.benchmarks.suite;

import io.herbrand.benchmarks.measure.Engine;
import io.herbrand.benchmarks.measure.Outcome;
import io.herbrand.benchmarks.report.FigureTexts;
import io.herbrand.benchmarks.report.Report;
import io.herbrand.benchmarks.workload.Deduction;
import io.herbrand.benchmarks.workload.Instance;
import io.herbrand.benchmarks.workload.Showcases;
import io.herbrand.benchmarks.workload.Workload;
import io.herbrand.engine.Technique;
import java.util.List;
import java.util.Set;

/** What each technique is worth, shown by switching it off on a workload that needs it. */
final class TechniquesSuite implements Suite {
  /** With no technique off, one thread runs. */
  private record Experiment(String title, Set<Technique> off, Workload workload) {}

  private static final List<Experiment> EXPERIMENTS =
      List.of(
          new Experiment(
              "body reordering", Set.of(Technique.BODY_REORDERING), Showcases.THREE_STEPS),
          new Experiment("magic sets", Set.of(Technique.MAGIC_SETS), Showcases.ONE_TARGET),
          new Experiment("threads", Set.of(), Deduction.TRIANGLES));

  @Override
  public String name() {
    return "techniques";
  }

  @Override
  public List<Workload> workloads() {
    return EXPERIMENTS.stream().map(Experiment::workload).toList();
  }

  @Override
  public void run(Measurements lab, Report report) throws InterruptedException {
    int threads = lab.settings().threads();
    report.table(
        List.of(
            "Technique",
            "On workload",
            "Scale",
            "Seed",
            "With s",
            "Peak MB",
            "Without s",
            "Peak MB",
            "Ratio"));
    for (Experiment experiment : EXPERIMENTS) {
      Engine reduced = new Engine(experiment.off().isEmpty() ? 1 : threads, experiment.off());
      for (Instance instance : lab.instances(List.of(experiment.workload()))) {
        Outcome with = lab.measure(new Engine(threads, Set.of()), instance);
        Outcome without = lab.measure(reduced, instance);
        report.row(
            List.of(
                experiment.title(),
                instance.name(),
                FigureTexts.setting(instance.scale().factor()),
                Long.toString(instance.seed()),
                FigureTexts.seconds(with),
                FigureTexts.peak(with),
                FigureTexts.seconds(without),
                FigureTexts.peak(without),
                FigureTexts.speedup(with, without)));
      }
    }
  }
}
