package io.herbrand.benchmarks.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.herbrand.benchmarks.measure.Outcome;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;

class ReportTest {
  private final StringWriter text = new StringWriter();

  @Test
  void ratioIsThatOfTheMedians() {
    assertThat(FigureTexts.speedup(measured(9, 1, 2), measured(16))).isEqualTo("8.00");
    assertThat(FigureTexts.speedup(measured(1, 3), measured(1))).isEqualTo("**0.500**");
  }

  @Test
  void timeOutIsABoundForThePeerAndALossForUs() {
    Outcome late = new Outcome.TimedOut(30);
    assertThat(FigureTexts.seconds(late)).isEqualTo(">30");
    assertThat(FigureTexts.speedup(measured(2), late)).isEqualTo(">15.0");
    assertThat(late.speedupOver(measured(29))).isZero();
    assertThat(late.speedupOver(late)).isNaN();
    assertThat(FigureTexts.speedup(measured(2), new Outcome.Skipped())).isEqualTo("-");
  }

  @Test
  void meanLeavesOutWhatWasNotMeasured() {
    new Report(new PrintWriter(text)).meanSpeedup("a peer", List.of(2.0, Double.NaN, 8.0));
    assertThat(text.toString()).contains("2 speedups over a peer is 4.00");
  }

  @Test
  void savesWhatItPrintedAndAChartWithOneBarForAllSeeds(@TempDir Path folder) throws Exception {
    Report report = new Report(new PrintWriter(text));
    report.table(List.of("Workload", "Ratio"));
    report.row(List.of("a", "3"));
    report.chart().add("peer", "a < b", 1);
    report.chart().add("peer", "a < b", 9);
    report.save(folder);

    assertThat(folder.resolve("results.md")).hasContent(text.toString());
    assertThat(text.toString().replace(" ", "")).contains("|Workload|Ratio|", "|a|3|");
    Document chart =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(folder.resolve("performance.svg").toFile());
    assertThat(chart.getDocumentElement().getTextContent())
        .containsOnlyOnce("a < b")
        .contains("3.00");
  }

  private static Outcome measured(double... seconds) {
    List<Outcome.Run> runs =
        Arrays.stream(seconds).mapToObj(time -> new Outcome.Run("7", time, 0)).toList();
    return new Outcome.Measured(runs.get(0), runs, OptionalLong.empty());
  }
}
