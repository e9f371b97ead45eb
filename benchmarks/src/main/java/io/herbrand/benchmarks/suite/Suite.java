package io.herbrand.benchmarks.suite;

import io.herbrand.benchmarks.report.Report;
import io.herbrand.benchmarks.workload.Workload;
import java.util.List;

/** A table of measurements, and the verdicts that follow from it. */
public interface Suite {
  /** In the order in which they run. */
  static List<Suite> all() {
    return List.of(
        new SqlSuite(),
        new RulesSuite(),
        new SearchSuite(),
        new ThreadsSuite(),
        new ScaleSuite(),
        new StartupSuite(),
        new TablesSuite(),
        new FilesSuite(),
        new SourcesSuite(),
        SpeedupSuite.variants(),
        SpeedupSuite.paths(),
        new ProofsSuite(),
        new FrontEndsSuite(),
        new TechniquesSuite());
  }

  /** The word that chooses it on the command line. */
  String name();

  /** Those that {@code --only} may choose. A suite that makes its own data has none. */
  default List<Workload> workloads() {
    return List.of();
  }

  void run(Measurements lab, Report report) throws InterruptedException;
}
