package io.herbrand.benchmarks.suite;

import io.herbrand.benchmarks.measure.Averages;
import io.herbrand.benchmarks.measure.ClingoContender;
import io.herbrand.benchmarks.measure.LauncherContender;
import io.herbrand.benchmarks.measure.Outcome;
import io.herbrand.benchmarks.measure.Peer;
import io.herbrand.benchmarks.measure.TrialLimits;
import io.herbrand.benchmarks.report.FigureTexts;
import io.herbrand.benchmarks.report.Report;
import io.herbrand.benchmarks.workload.Instance;
import io.herbrand.benchmarks.workload.SearchWorkloads;
import io.herbrand.benchmarks.workload.Workload;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/**
 * The search workloads as whole processes beside clingo, once for each seed. A row holds geometric
 * means over the seeds, as luck decides much of one search.
 */
final class SearchSuite implements Suite {
  private static final int SEEDS = 5;

  private record Race(Outcome ours, Outcome clingo) {
    double speedup() {
      return ours.speedupOver(clingo);
    }
  }

  @Override
  public String name() {
    return "search";
  }

  @Override
  public List<Workload> workloads() {
    return SearchWorkloads.ALL;
  }

  @Override
  public void run(Measurements measurements, Report report) throws InterruptedException {
    List<Double> speedups = new ArrayList<>();
    LauncherContender launcher =
        new LauncherContender(
            measurements.settings().launcher(), measurements.settings().threads());
    TrialLimits once = measurements.settings().limits().withRuns(1);
    report.table(
        List.of(
            "Workload",
            "Answers",
            "Herbrand s",
            "Peak MB",
            "clingo s",
            "Peak MB",
            "Ratio",
            "Worst seed's"));
    for (Workload workload : workloads()) {
      List<Race> races = new ArrayList<>();
      for (Instance instance : measurements.instances(List.of(workload), SEEDS)) {
        Outcome ours = measurements.measure(launcher, instance, once);
        Outcome clingo =
            measurements.has(Peer.CLINGO)
                ? measurements.measure(new ClingoContender(), instance, once)
                : new Outcome.Skipped();
        Race race = new Race(ours, clingo);
        races.add(race);
        speedups.add(race.speedup());
        report.chart().add("Search, against clingo", workload.name(), race.speedup());
      }
      if (!races.isEmpty()) {
        report.row(row(workload, races));
      }
    }
    report.meanSpeedup("clingo", speedups);
  }

  private static List<String> row(Workload workload, List<Race> races) {
    List<Outcome> ours = races.stream().map(Race::ours).toList();
    List<Outcome> clingo = races.stream().map(Race::clingo).toList();
    return List.of(
        workload.name(),
        ours.stream().map(FigureTexts::answer).distinct().collect(Collectors.joining(", ")),
        meanSeconds(ours),
        highestPeak(ours),
        meanSeconds(clingo),
        highestPeak(clingo),
        bound(clingo)
            + FigureTexts.speedup(
                Averages.geometricMean(races.stream().map(Race::speedup).toList())),
        FigureTexts.speedup(races.stream().mapToDouble(Race::speedup).min().orElseThrow()));
  }

  private static String meanSeconds(List<Outcome> outcomes) {
    List<Double> seconds = outcomes.stream().map(Outcome::seconds).toList();
    return bound(outcomes) + FigureTexts.number(Averages.geometricMean(seconds));
  }

  /** A mean over a run that timed out is only a lower bound. */
  private static String bound(List<Outcome> outcomes) {
    return outcomes.stream().anyMatch(Outcome.TimedOut.class::isInstance) ? ">" : "";
  }

  private static String highestPeak(List<Outcome> outcomes) {
    return FigureTexts.megabytes(
        outcomes.stream().mapToDouble(Outcome::peakMegabytes).max().orElseThrow());
  }
}
