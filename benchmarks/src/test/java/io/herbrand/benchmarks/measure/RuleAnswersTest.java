package io.herbrand.benchmarks.measure;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class RuleAnswersTest {
  @Test
  void bothSolversOutputsComeToOneForm() {
    assertThat(RuleAnswers.ofHerbrand(0, "{answer(12)}\n"))
        .isEqualTo(RuleAnswers.ofClingo(30, "Answer: 1\nanswer(12)\nSATISFIABLE\n"))
        .contains("12");
    assertThat(RuleAnswers.ofHerbrand(0, "Best model: {a}\nCost ([Weight:Level]): <[43:1]>\n"))
        .isEqualTo(RuleAnswers.ofClingo(30, "Answer: 9\na\nOptimization: 43\nOPTIMUM FOUND\n"))
        .contains("cost 43");
    assertThat(RuleAnswers.ofHerbrand(0, "{a}\n"))
        .isEqualTo(RuleAnswers.ofClingo(10, "Answer: 1\na\n"))
        .contains("a model");
    assertThat(RuleAnswers.ofHerbrand(0, ""))
        .isEqualTo(RuleAnswers.ofClingo(20, "UNSATISFIABLE\n"))
        .contains("none");
  }

  @Test
  void errorIsNotTakenForTheLackOfAModel() {
    assertThat(RuleAnswers.ofHerbrand(1, "")).isEmpty();
    assertThat(RuleAnswers.ofClingo(65, "UNKNOWN\n")).isEmpty();
  }
}
