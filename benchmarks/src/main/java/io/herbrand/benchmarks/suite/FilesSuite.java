package io.herbrand.benchmarks.suite;

import io.herbrand.benchmarks.measure.Averages;
import io.herbrand.benchmarks.measure.FileTrials;
import io.herbrand.benchmarks.measure.Outcome;
import io.herbrand.benchmarks.report.FigureTexts;
import io.herbrand.benchmarks.report.Report;
import io.herbrand.benchmarks.workload.Scale;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/**
 * The suite that times databases in files: one larger than the heap, batches of inserts, and writes
 * of one row.
 */
final class FilesSuite implements Suite {
  private static final int LARGE_ROWS = 50_000_000;
  private static final int SMALL_TABLE = 10_000;
  private static final int BIG_TABLE = 10_000_000;
  private static final List<Load> LOADS =
      List.of(new Load(20_000, 10), new Load(500_000, 1000), new Load(1_000_000, 100_000));

  private record Load(int rows, int batchRows) {}

  @Override
  public String name() {
    return "files";
  }

  @Override
  public void run(Measurements measurements, Report report) throws InterruptedException {
    SuiteSettings settings = measurements.settings();
    Scale scale = settings.scale();
    try (FileTrials trials = new FileTrials(settings.limits(), settings.threads())) {
      largerThanHeap(trials, scale.of(LARGE_ROWS), report);
      batches(trials, scale, report);
      oneRowWrites(trials, scale.of(BIG_TABLE), report);
    } catch (IOException e) {
      report.fail("files: " + e);
    }
  }

  private static void largerThanHeap(FileTrials trials, int rows, Report report)
      throws IOException, InterruptedException {

    Outcome load = report.checked("files, loading", trials.load(rows));
    if (!(load instanceof Outcome.Measured)) {
      return;
    }
    report.paragraph(
        "Under %s, batches loaded %d rows with a primary key in %s s, into %s MB of files."
            .formatted(
                FileTrials.SMALL_HEAP,
                rows,
                FigureTexts.seconds(load),
                FigureTexts.megabytes(trials.loadedMegabytes())));
    report.table(List.of("Query", "First open s", "Open s", "First query s", "Query s"));
    for (Map.Entry<String, Outcome> query : trials.queries(rows).entrySet()) {
      Outcome outcome = report.checked("files, " + query.getKey(), query.getValue());
      Outcome open = outcome instanceof Outcome.Measured measured ? measured.loading() : outcome;
      report.row(
          List.of(
              query.getKey(),
              FigureTexts.firstSeconds(open),
              FigureTexts.seconds(open),
              FigureTexts.firstSeconds(outcome),
              FigureTexts.seconds(outcome)));
    }
  }

  private static void batches(FileTrials trials, Scale scale, Report report)
      throws IOException, InterruptedException {

    report.table(List.of("Batches", "Rows", "Herbrand s", "H2 s", "Speedup", "H2 unsynced s"));
    for (Load load : LOADS) {
      String label = "of " + load.batchRows();
      int rows = scale.of(load.rows());
      Outcome ours =
          report.checked("files, batches", trials.herbrandBatches(rows, load.batchRows()));
      Outcome h2 = report.checked("files, H2", trials.h2Batches(rows, load.batchRows(), true));
      Outcome unsynced =
          report.checked("files, H2", trials.h2Batches(rows, load.batchRows(), false));
      report.row(
          List.of(
              label,
              String.valueOf(rows),
              FigureTexts.seconds(ours),
              FigureTexts.seconds(h2),
              FigureTexts.speedup(ours, h2),
              FigureTexts.seconds(unsynced)));
    }
  }

  private static void oneRowWrites(FileTrials trials, int bigRows, Report report)
      throws IOException, InterruptedException {

    report.table(
        List.of("Write and read", "ms in " + SMALL_TABLE + " rows", "ms in " + bigRows, "Ratio"));
    for (boolean inFiles : List.of(true, false)) {
      Outcome small = report.checked("files, one row", trials.oneRowWrites(SMALL_TABLE, inFiles));
      Outcome big = report.checked("files, one row", trials.oneRowWrites(bigRows, inFiles));
      for (String kind : List.of("INSERT", "UPDATE", "DELETE")) {
        String label = kind + (inFiles ? " in files" : " in memory");
        double inSmall = milliseconds(small, kind);
        double inBig = milliseconds(big, kind);
        report.row(
            List.of(
                label,
                FigureTexts.number(inSmall),
                FigureTexts.number(inBig),
                FigureTexts.number(inBig / inSmall)));
      }
    }
  }

  private static double milliseconds(Outcome outcome, String kind) {
    if (!(outcome instanceof Outcome.Measured measured)) {
      return Double.NaN;
    }
    return Averages.median(
        measured.counted().stream()
            .filter(run -> run.answer().equals(kind))
            .map(run -> 1e3 * run.seconds())
            .toList());
  }
}
