package io.herbrand.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;

class ReportTest {
  private final StringWriter text = new StringWriter();
  private final Report report = new Report(List.of("ours", "peer"), new PrintWriter(text));

  @Test
  void showsMediansRatiosAndTheirGeometricMean() {
    report.add("odd", List.of(measured(7, 9, 1, 2), measured(7, 16)));
    report.add("even", List.of(measured(7, 1, 3), measured(7, 1)));

    assertThat(report.finish()).isTrue();
    assertThat(text.toString().replace(" ", ""))
        .contains("|odd|7|2.000|9.000|64|16.000|16.000|64|8.00|")
        .contains("|even|7|2.000|1.000|64|1.000|1.000|64|0.50|")
        .contains("2workloads:2.00");
  }

  @Test
  void failsAndGivesNoRatioWhenAnswersDiffer() {
    report.add("w", List.of(measured(7, 1), measured(8, 1)));

    assertThat(report.finish()).isFalse();
    assertThat(text.toString()).contains("DIFFERS", "peer answered [8]").doesNotContain("mean");
  }

  @Test
  void failsWhenASystemGivesNoAnswer() {
    report.add("w", List.of(new Outcome.Failed("no memory"), new Outcome.TimedOut()));

    assertThat(report.finish()).isFalse();
    assertThat(text.toString()).contains("ours failed with no memory", "peer did not finish");
  }

  private static Outcome measured(long answer, double... seconds) {
    List<Outcome.Run> runs =
        Arrays.stream(seconds).mapToObj(time -> new Outcome.Run(answer, time)).toList();
    return new Outcome.Measured(runs, OptionalLong.of(64 << 20));
  }
}
