package io.herbrand.benchmarks.suite;

import io.herbrand.benchmarks.measure.Outcome;
import io.herbrand.benchmarks.measure.SourceServer;
import io.herbrand.benchmarks.measure.SourceTrials;
import io.herbrand.benchmarks.report.FigureTexts;
import io.herbrand.benchmarks.report.Report;
import io.herbrand.benchmarks.report.SpeedTarget;
import java.io.IOException;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Copies of a server's table in a small heap, beside a read of it that keeps nothing. */
final class SourcesSuite implements Suite {
  private static final int ROWS = 10_000_000;
  private static final double TOLERANCE = 1.5;
  private static final String FOUR = SourceTrials.ORDER_COLUMNS;
  private static final List<Load> LOADS =
      List.of(
          new Load("4 columns, to memory", FOUR, false),
          new Load("4 columns, to files", FOUR, true),
          new Load("with a decimal and a time", FOUR + ", price, placed", true),
          new Load("with a unique text too", FOUR + ", price, placed, reference", true));

  private record Load(String title, String columns, boolean inFiles) {}

  @Override
  public String name() {
    return "sources";
  }

  @Override
  public void run(Measurements lab, Report report) throws InterruptedException {
    SuiteSettings settings = lab.settings();
    int rows = settings.scale().of(ROWS);
    SpeedTarget target =
        SpeedTarget.atMost(TOLERANCE, "a copy of 10 million rows over a bare read of them");
    report.table(List.of("Copy", "Herbrand s", "First run s", "Bare read s", "Ratio"));
    for (SourceServer server : SourceServer.values()) {
      if (server.url().isEmpty()) {
        report.row(List.of(server.title() + ": run under .ci/with-servers", "", "", "", ""));
        target.add(server.title(), Double.NaN);
        continue;
      }
      try (SourceTrials trials = new SourceTrials(server, rows, settings.limits())) {
        measure(server, trials, target, report);
      } catch (IOException | SQLException e) {
        report.fail("sources, " + server.title() + ": " + e);
        target.add(server.title(), Double.NaN);
      }
    }
    report.verdicts(List.of(target.judgeEach()));
  }

  private static void measure(
      SourceServer server, SourceTrials trials, SpeedTarget target, Report report)
      throws IOException, InterruptedException {
    Map<String, Outcome> bareReads = new HashMap<>();
    for (Load load : LOADS) {
      String label = server.title() + ", " + load.title();
      Outcome bare = bareReads.get(load.columns());
      if (bare == null) {
        bare = report.checked("sources, " + label, trials.bareRead(load.columns()));
        bareReads.put(load.columns(), bare);
      }
      Outcome ours =
          report.checked("sources, " + label, trials.copy(load.columns(), load.inFiles()));
      double ratio = 1 / ours.speedupOver(bare);
      report.row(
          List.of(
              label,
              FigureTexts.seconds(ours),
              FigureTexts.firstSeconds(ours),
              FigureTexts.seconds(bare),
              FigureTexts.number(ratio)));
      target.add(label, ratio);
    }
  }
}
