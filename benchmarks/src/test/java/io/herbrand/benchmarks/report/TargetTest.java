package io.herbrand.benchmarks.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.herbrand.benchmarks.report.Verdict.Status;
import java.util.List;
import org.junit.jupiter.api.Test;

class TargetTest {
  @Test
  void meanIsGeometric() {
    assertThat(Target.atLeast(4, "speedup").add("a", 50).add("b", 0.5).judgeMean().line())
        .isEqualTo("- **met**: speedup: 5.00 (geometric mean of 2), at least 4 wanted");
    assertThat(Target.atLeast(4, "speedup").add("a", 18).add("b", 0.5).judgeMean().status())
        .isEqualTo(Status.MISSED);
  }

  @Test
  void worstFigureDecidesInEitherDirection() {
    assertThat(Target.atMost(1.5, "time").add("a", 1).add("b", 2).judgeEach().line())
        .isEqualTo("- **missed**: time: 2.00 at worst (b), at most 1.5 wanted");
    assertThat(Target.atLeast(1.5, "gain").add("a", 1).add("b", 2).judgeEach().line())
        .isEqualTo("- **missed**: gain: 1.00 at worst (a), at least 1.5 wanted");
    assertThat(Target.atMost(2, "time").add("a", 1).add("b", 2).judgeEach().status())
        .isEqualTo(Status.MET);
  }

  @Test
  void targetWithAGapIsNeverMetButCanBeMissed() {
    Target target =
        Target.atLeast(2, "gain").add("a", 3).add("b", Double.NaN).lacking(List.of("c"));
    assertThat(target.judgeMean().status()).isEqualTo(Status.NOT_MEASURED);
    assertThat(target.judgeEach().line()).startsWith("- **not measured**").endsWith("lacks b; c");
    assertThat(target.add("d", 1).judgeEach().status()).isEqualTo(Status.MISSED);
    assertThat(Target.atMost(1, "nothing").judgeEach().status()).isEqualTo(Status.NOT_MEASURED);
  }
}
