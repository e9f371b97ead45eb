package io.herbrand.benchmarks.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.herbrand.benchmarks.report.Verdict.Status;
import java.util.List;
import org.junit.jupiter.api.Test;

class SpeedTargetTest {
  @Test
  void meanIsGeometric() {
    assertThat(SpeedTarget.atLeast(4, "speedup").add("a", 50).add("b", 0.5).judgeMean().line())
        .isEqualTo("- **met**: speedup: 5.00 (geometric mean of 2), at least 4 wanted");
    assertThat(SpeedTarget.atLeast(4, "speedup").add("a", 18).add("b", 0.5).judgeMean().status())
        .isEqualTo(Status.MISSED);
  }

  @Test
  void worstFigureDecidesInEitherDirection() {
    assertThat(SpeedTarget.atMost(1.5, "time").add("a", 1).add("b", 2).judgeEach().line())
        .isEqualTo("- **missed**: time: 2.00 at worst (b), at most 1.5 wanted");
    assertThat(SpeedTarget.atLeast(1.5, "gain").add("a", 1).add("b", 2).judgeEach().line())
        .isEqualTo("- **missed**: gain: 1.00 at worst (a), at least 1.5 wanted");
    assertThat(SpeedTarget.atMost(2, "time").add("a", 1).add("b", 2).judgeEach().status())
        .isEqualTo(Status.MET);
  }

  @Test
  void targetWithAGapIsNeverMetButCanBeMissed() {
    SpeedTarget target =
        SpeedTarget.atLeast(2, "gain").add("a", 3).add("b", Double.NaN).lacking(List.of("c"));
    assertThat(target.judgeMean().status()).isEqualTo(Status.NOT_MEASURED);
    assertThat(target.judgeEach().line()).startsWith("- **not measured**").endsWith("lacks b; c");
    assertThat(target.add("d", 1).judgeEach().status()).isEqualTo(Status.MISSED);
    assertThat(SpeedTarget.atMost(1, "nothing").judgeEach().status())
        .isEqualTo(Status.NOT_MEASURED);
  }
}
