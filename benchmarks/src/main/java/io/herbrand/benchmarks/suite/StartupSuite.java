package io.herbrand.benchmarks.suite;

import io.herbrand.benchmarks.measure.Outcome;
import io.herbrand.benchmarks.measure.StartupTime;
import io.herbrand.benchmarks.measure.TrialLimits;
import io.herbrand.benchmarks.report.FigureTexts;
import io.herbrand.benchmarks.report.Report;
import io.herbrand.benchmarks.workload.DeductionWorkloads;
import io.herbrand.benchmarks.workload.Instance;
import io.herbrand.benchmarks.workload.Workload;
import java.util.List;

/**
 * The suite that times a small question: in a new process, and as a prepared lookup in a warm one.
 */
final class StartupSuite implements Suite {
  /** Short processes are cheap to repeat, and vary much. */
  private static final int RUNS_FACTOR = 5;

  @Override
  public String name() {
    return "startup";
  }

  @Override
  public List<Workload> workloads() {
    return List.of(DeductionWorkloads.SMALL, DeductionWorkloads.LOOKUP);
  }

  @Override
  public void run(Measurements measurements, Report report) throws InterruptedException {

    report.table(List.of("Process", "Seconds", "Times java -version"));
    for (Instance instance : measurements.instances(List.of(DeductionWorkloads.SMALL))) {
      TrialLimits limits = measurements.settings().limits();
      limits = limits.withRuns(RUNS_FACTOR * limits.runs());
      Outcome java = measurements.measure(new StartupTime.JavaVersion(), instance, limits);
      report.row(List.of("java -version", FigureTexts.seconds(java), "1"));
      for (StartupTime start :
          List.of(
              new StartupTime.Rules(measurements.settings().launcher()),
              new StartupTime.Sql(measurements.settings().launcher()))) {
        Outcome ours = measurements.measure(start, instance, limits);
        double multiple = 1 / ours.speedupOver(java);
        report.row(List.of(start.title(), FigureTexts.seconds(ours), FigureTexts.number(multiple)));
      }
    }
    new QuerySuite(name(), "Prepared, against DuckDB", List.of(DeductionWorkloads.LOOKUP))
        .run(measurements, report);
  }
}
