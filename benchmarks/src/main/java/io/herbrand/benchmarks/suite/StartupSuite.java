package io.herbrand.benchmarks.suite;

import io.herbrand.benchmarks.measure.Outcome;
import io.herbrand.benchmarks.measure.StartupTime;
import io.herbrand.benchmarks.measure.TrialLimits;
import io.herbrand.benchmarks.report.FigureTexts;
import io.herbrand.benchmarks.report.Report;
import io.herbrand.benchmarks.report.SpeedTarget;
import io.herbrand.benchmarks.workload.Deduction;
import io.herbrand.benchmarks.workload.Instance;
import io.herbrand.benchmarks.workload.Workload;
import java.util.List;

/** What a small question costs: in a new process, and as a prepared lookup in a warm one. */
final class StartupSuite implements Suite {
  /** Short processes are cheap to repeat, and vary much. */
  private static final int RUNS_FACTOR = 5;

  @Override
  public String name() {
    return "startup";
  }

  @Override
  public List<Workload> workloads() {
    return List.of(Deduction.SMALL, Deduction.LOOKUP);
  }

  @Override
  public void run(Measurements lab, Report report) throws InterruptedException {
    SpeedTarget rules = SpeedTarget.atMost(3, "a small rule program over `java -version`");
    SpeedTarget sql = SpeedTarget.atMost(15, "a first SQL answer over `java -version`");
    SpeedTarget lookup = SpeedTarget.atLeast(100, "speedup of a warm prepared lookup over DuckDB");
    report.table(List.of("Process", "Seconds", "Times java -version"));
    for (Instance instance : lab.instances(List.of(Deduction.SMALL))) {
      TrialLimits limits = lab.settings().limits();
      limits = limits.withRuns(RUNS_FACTOR * limits.runs());
      Outcome java = lab.measure(new StartupTime.JavaVersion(), instance, limits);
      report.row(List.of("java -version", FigureTexts.seconds(java), "1"));
      for (StartupTime start :
          List.of(
              new StartupTime.Rules(lab.settings().launcher()),
              new StartupTime.Sql(lab.settings().launcher()))) {
        Outcome ours = lab.measure(start, instance, limits);
        double multiple = 1 / ours.speedupOver(java);
        report.row(List.of(start.title(), FigureTexts.seconds(ours), FigureTexts.number(multiple)));
        (start instanceof StartupTime.Sql ? sql : rules).add(start.title(), multiple);
      }
    }
    SqlTable table = new SqlTable(lab, report, "Prepared, against DuckDB");
    for (Instance instance : lab.instances(List.of(Deduction.LOOKUP))) {
      lookup.add(instance.label(), table.add(instance).speedupOverDuckDb());
    }
    report.verdicts(List.of(rules.judgeEach(), sql.judgeEach(), lookup.judgeEach()));
  }
}
