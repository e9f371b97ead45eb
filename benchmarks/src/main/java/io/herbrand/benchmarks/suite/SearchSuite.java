package io.herbrand.benchmarks.suite;

import io.herbrand.benchmarks.measure.Averages;
import io.herbrand.benchmarks.measure.Clingo;
import io.herbrand.benchmarks.measure.Launcher;
import io.herbrand.benchmarks.measure.Outcome;
import io.herbrand.benchmarks.measure.Peer;
import io.herbrand.benchmarks.measure.TrialLimits;
import io.herbrand.benchmarks.report.FigureTexts;
import io.herbrand.benchmarks.report.Report;
import io.herbrand.benchmarks.report.SpeedTarget;
import io.herbrand.benchmarks.workload.Instance;
import io.herbrand.benchmarks.workload.Search;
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
    return Search.ALL;
  }

  @Override
  public void run(Measurements lab, Report report) throws InterruptedException {
    SpeedTarget mean = SpeedTarget.atLeast(1, "speedup over clingo");
    SpeedTarget each =
        SpeedTarget.atMost(3, "time over clingo's, on each seed that takes clingo over 1 s");
    Launcher launcher = new Launcher(lab.settings().launcher(), lab.settings().threads());
    TrialLimits once = lab.settings().limits().withRuns(1);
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
      for (Instance instance : lab.instances(List.of(workload), SEEDS)) {
        Outcome ours = lab.measure(launcher, instance, once);
        Outcome clingo =
            lab.has(Peer.CLINGO)
                ? lab.measure(new Clingo(), instance, once)
                : new Outcome.Skipped();
        Race race = new Race(ours, clingo);
        races.add(race);
        mean.add(instance.label(), race.speedup());
        if (Double.isNaN(clingo.seconds()) || clingo.seconds() > 1) {
          each.add(instance.label(), 1 / race.speedup());
        }
        report.chart().add("Search, against clingo", workload.name(), race.speedup());
      }
      if (!races.isEmpty()) {
        report.row(row(workload, races));
      }
    }
    List<String> leftOut = new ArrayList<>(lab.leftOut(workloads()));
    if (lab.settings().seeds().orElse(SEEDS) < SEEDS) {
      leftOut.add("some of " + SEEDS + " seeds");
    }
    report.verdicts(List.of(mean.lacking(leftOut).judgeMean(), each.lacking(leftOut).judgeEach()));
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
