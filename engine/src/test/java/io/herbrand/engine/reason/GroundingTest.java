package io.herbrand.engine.reason;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.herbrand.engine.eval.EvaluationOptions;
import io.herbrand.engine.reason.ReasoningTask.QueryRole;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class GroundingTest {
  private static final String PATHS =
      """
      n(0..300).
      e(X,Y) :- n(X), #succ(X,Y), n(Y).
      on(X,Y) v off(X,Y) :- e(X,Y).
      path(X,Y) :- on(X,Y).
      path(X,Y) :- on(X,Z), path(Z,Y).
      """;

  @Test
  void aStratifiedProgramNeverReachesTheSolver() {
    Reasoned program =
        new Reasoned("p(1). p(2). q(X) :- p(X), not r(X). r(2). :- q(2). :~ q(X). [X:1]");
    assertThat(program.best())
        .isEqualTo(Map.of(Set.of("p(1)", "p(2)", "q(1)", "r(2)"), List.of(1L, 0L)));
    assertThat(program.reasoning.latestSolver()).isNull();
  }

  @Test
  void onlyWhatIsUndecidedIsLeft() {
    String text =
        "e(1,a). e(1,b). e(2,a). in(2). in(X) v out(X) :- e(X,_). ok(X) :- e(X,_), in(X), not gone(X).";
    assertThat(
            new Reasoned(text)
                .instantiation().stream().filter(statement -> !statement.startsWith("e(")))
        .containsExactlyInAnyOrder("in(2).", "ok(2).", "in(1) v out(1).", "ok(1) :- in(1).");
  }

  @Test
  void equalSetsAreShared() {
    String text =
        "n(1..9). a(X) v b(X) :- n(X). big(K) :- n(K), #count{X : a(X)} > K. :- #count{Y : a(Y)} < 2.";
    assertThat(new Reasoned(text).reasoning.groundProgram().sets()).hasSize(1);
  }

  @Test
  void aBoundQueryGroundsOnlyWhatItDependsOn() {
    Reasoned focused =
        new Reasoned(PATHS + "path(295,300)?", QueryRole.ANSWERS, EvaluationOptions.defaults());
    assertThat(focused.reasoning.groundProgram().atomCount()).isLessThan(30);
    assertThat(focused.atoms(focused.reasoning.brave())).containsExactly("query");
    assertThat(focused.atoms(focused.reasoning.cautious())).isEmpty();
  }

  @Test
  void aConstraintElsewhereStillDecidesTheQuery() {
    String text = "a(1) v b(1). c(2) :- a(1). :- c(2). b(1)?";
    Reasoned program = new Reasoned(text, QueryRole.ANSWERS, EvaluationOptions.defaults());
    assertThat(program.atoms(program.reasoning.cautious())).containsExactly("query");
  }

  @Test
  void theGroundProgramIsTheSameOnAnyNumberOfThreads() {
    String text = PATHS.replace("300", "40");
    assertThat(
            new Reasoned(text, QueryRole.IGNORED, EvaluationOptions.defaults().withBatchRows(2), 4)
                .instantiation())
        .containsSubsequence(
            new Reasoned(text, QueryRole.IGNORED, EvaluationOptions.defaults(), 1)
                .instantiation().stream().filter(statement -> statement.contains(":-")).toList());
  }

  @Test
  void guessedSumsMayHaveFractionsAndGuessedMinimaText() {
    String prices =
        "#dialect database. price(tea,1.25). price(pie,2.5). price(off,-1). buy(X) v skip(X) :- price(X,_).";
    Reasoned sum = new Reasoned(prices + ":- not 1.4 < #sum{P,X : buy(X), price(X,P)} <= 1.5.");
    assertThat(sum.best().keySet())
        .singleElement()
        .satisfies(atoms -> assertThat(atoms).contains("buy(pie)", "buy(off)", "skip(tea)"));
    assertThat(new Reasoned(prices + ":- not #min{X : buy(X)} > p.").best()).hasSize(3);
    Reasoned assigned = new Reasoned(prices + "bill(S) :- #sum{P,X : buy(X), price(X,P)} = S.");
    assertThat(assigned.atoms(assigned.reasoning.brave()))
        .contains("bill(2.75)", "bill(-1)", "bill(0)");
  }

  @Test
  void recursionThroughAnAggregateIsRefusedWithItsCycle() {
    assertThatThrownBy(() -> new Reasoned("a v b.\nc :- #count{X : d(X)} > 0.\nd(1) :- not c."))
        .hasMessageStartingWith("test.dl:2")
        .hasMessageContaining("c -> d -> c");
  }

  @Test
  void aWeightThatIsNoIntegerIsRefused() {
    assertThatThrownBy(() -> new Reasoned("p(a) v q.\n:~ p(X). [X:1]"))
        .hasMessageStartingWith("test.dl:2")
        .hasMessageContaining("must be an integer, but is a");
  }
}
