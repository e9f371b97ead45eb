package io.herbrand.engine.eval;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.herbrand.engine.Technique;
import io.herbrand.storage.limit.RunLimits;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The closure of this chain has 12 million rows. Only a query that avoids it fits the budget. */
class MagicSetsTest {
  private static final String CHAIN = Run.graph("e", 5000, i -> IntStream.of(i + 1));
  private static final String LEFT = "tc(X,Y) :- e(X,Y). tc(X,Y) :- tc(X,Z), e(Z,Y).";
  private static final RunLimits SMALL = RunLimits.defaults().withMemoryBytes(2 << 20);

  @ParameterizedTest
  @ValueSource(
      strings = {"tc(X,Z), e(Z,Y)", "e(X,Z), tc(Z,Y)", "tc(X,Z), tc(Z,Y)", "tc(Z,Y), tc(X,Z)"})
  void aConstantOnEitherEndOfAClosureCostsOneSearch(String step) {
    String rules = CHAIN + "tc(X,Y) :- e(X,Y). tc(X,Y) :- " + step + ".";
    assertThat(answers(rules + "answer(N) :- #count{Y : tc(10,Y)} = N.")).containsExactly("[4990]");
    assertThat(answers(rules + "answer(N) :- #count{X : tc(X,4990)} = N."))
        .containsExactly("[4990]");
    assertThat(answers(rules + "answer(yes) :- tc(3,4000), not tc(4000,3)."))
        .containsExactly("[\"yes\"]");
  }

  @Test
  void aCompositionWithAPayloadIsOneSearchToo() {
    String rules = CHAIN + "tc(X,Y,X) :- e(X,Y). tc(X,Y,W) :- tc(X,Z,W), tc(Z,Y,_).";
    assertThat(answers(rules + "answer(N) :- #count{Y,W : tc(10,Y,W)} = N."))
        .containsExactly("[4990]");
  }

  @Test
  void withoutThemTheSameQueryDoesNotFit() {
    Run run = new Run(CHAIN + LEFT + "answer(N) :- #count{Y : tc(10,Y)} = N.");
    assertThatThrownBy(
            run.within(SMALL).with(EvaluationOptions.defaults().without(Technique.MAGIC_SETS))
                ::answers)
        .hasMessageContaining("memory budget");
  }

  @Test
  void constantsReachThroughViewsJoinsAndAggregates() {
    String rules = CHAIN + LEFT + "name(4997,ada). name(1,bo).";
    assertThat(answers(rules + "v(A,B) :- tc(B,A). answer(B) :- v(A,B), A = 2."))
        .containsExactly("[0]", "[1]");
    assertThat(answers(rules + "answer(Y) :- name(X,ada), tc(X,Y)."))
        .containsExactly("[4998]", "[4999]", "[5000]");
    assertThat(answers(rules + "answer(N) :- name(X,ada), #count{Y : tc(X,Y)} = N."))
        .containsExactly("[3]");
  }

  @Test
  void sameGenerationIsGuardedByMagicPredicates() {
    String tree = Run.graph("e", 8191, i -> IntStream.of(2 * i + 1, 2 * i + 2));
    String rules = "sg(X,Y) :- e(P,X), e(P,Y). sg(X,Y) :- e(A,X), sg(A,B), e(B,Y).";
    assertThat(answers(tree + rules + "answer(N) :- #count{Y : sg(9000,Y)} = N."))
        .containsExactly("[8192]");
  }

  @Test
  void aConstantEntersAMutualRecursionOfUnequalArities() {
    String rules = "e(1,2). e(2,3). q(1). q(Y) :- q(X), q(X), p(X,Y). p(X,Y) :- e(X,Y), q(X).";
    assertThat(answers(rules + "answer(X) :- p(X,3).")).containsExactly("[2]");
  }

  @Test
  void aPredicateThatIsNeededWholeIsComputedOnce() {
    String plan = new Run("e(1,2)." + LEFT + "answer(X,Y) :- tc(X,Y), not tc(1,X).").plan();
    assertThat(plan).containsOnlyOnce("fixpoint");
  }

  @Test
  void aBindingThatWouldBreakTheStrataIsNotPassed() {
    String rules =
        """
        e(1,2). e(2,3). e(3,4). e(4,5). bad(4,9).
        stop(X) :- bad(X,_).
        go(X,Y) :- e(X,Y).
        go(X,Y) :- go(X,Z), e(Z,Y), not stop(Z).
        answer(Y) :- go(1,Y).
        """;
    assertThat(answers(rules)).containsExactly("[2]", "[3]", "[4]");
  }

  private static List<String> answers(String rules) {
    return new Run(rules).within(SMALL).answers();
  }
}
