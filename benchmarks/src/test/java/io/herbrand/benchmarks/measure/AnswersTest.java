package io.herbrand.benchmarks.measure;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class AnswersTest {
  @Test
  void bothSolversOutputsComeToOneForm() {
    assertThat(Answers.ofHerbrand(0, "{answer(12)}\n"))
        .isEqualTo(Answers.ofClingo(30, "Answer: 1\nanswer(12)\nSATISFIABLE\n"))
        .contains("12");
    assertThat(Answers.ofHerbrand(0, "Best model: {a}\nCost ([Weight:Level]): <[43:1]>\n"))
        .isEqualTo(Answers.ofClingo(30, "Answer: 9\na\nOptimization: 43\nOPTIMUM FOUND\n"))
        .contains("cost 43");
    assertThat(Answers.ofHerbrand(0, "{a}\n"))
        .isEqualTo(Answers.ofClingo(10, "Answer: 1\na\n"))
        .contains("a model");
    assertThat(Answers.ofHerbrand(0, ""))
        .isEqualTo(Answers.ofClingo(20, "UNSATISFIABLE\n"))
        .contains("none");
  }

  @Test
  void errorIsNotTakenForTheLackOfAModel() {
    assertThat(Answers.ofHerbrand(1, "")).isEmpty();
    assertThat(Answers.ofClingo(65, "UNKNOWN\n")).isEmpty();
  }
}
