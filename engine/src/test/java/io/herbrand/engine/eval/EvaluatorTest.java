package io.herbrand.engine.eval;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.limit.RunLimits;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EvaluatorTest {
  private static final String ENDLESS = "n(0).\nn(Y) :- n(X), Y = X + 1. answer(X) :- n(X).";
  private static final String ENDLESS_BY_GROUP =
      Run.graph("n", 20, i -> IntStream.of(0))
          + "n(G,Y) :- n(G,X), Y = X + 1. answer(G,X) :- n(G,X).";
  private static final String HUGE_JOIN =
      Run.graph("e", 2000, IntStream::of)
          + "answer(yes) :- e(A,_), e(B,_), e(C,_), e(D,_), A + B + C + D < 0.";

  @ParameterizedTest
  @ValueSource(ints = {1, 4})
  void largeRecursionsGiveTheirKnownSizes(int threads) {
    RunLimits limits = RunLimits.defaults().withThreads(threads);
    String ring = Run.graph("e", 400, i -> IntStream.of((i + 1) % 400, (i + 200) % 400));
    String count = "answer(N) :- #count{X,Y : p(X,Y)} = N.";
    for (String step :
        List.of("p(X,Z), e(Z,Y)", "e(X,Z), p(Z,Y)", "p(X,Z), p(Z,W), p(W,Y)", "p(Y,Z), e(Z,X)")) {
      String rules = ring + "p(X,Y) :- e(X,Y). p(X,Y) :- e(X,Z), p(Z,Y). p(X,Y) :- " + step + ".";
      assertThat(new Run(rules + count).within(limits).answers())
          .as(step)
          .containsExactly("[160000]");
    }
  }

  @Test
  void oneWitnessEndsASearchThatHasBillionsOfSolutions() {
    String rules =
        Run.graph("e", 60, i -> IntStream.range(0, 60))
            + "start(A) :- e(A,B), e(B,C), e(C,D), e(D,E), e(E,F), e(F,G), e(G,H), A + B + C + D + E + F + G != H."
            + "answer(N) :- #count{A : start(A)} = N.";
    assertThat(new Run(rules).until(new RunContext(Duration.ofSeconds(60))).answers())
        .containsExactly("[60]");
  }

  @Test
  void aRunawayStopsAtTheMemoryBudget() {
    for (String rules : List.of(ENDLESS, ENDLESS_BY_GROUP)) {
      assertThatThrownBy(
              new Run(rules).within(RunLimits.defaults().withMemoryBytes(1 << 20))::answers)
          .isInstanceOfSatisfying(
              HerbrandException.class, e -> assertThat(e.code()).isEqualTo(ErrorCode.OUT_OF_MEMORY))
          .hasMessageContaining("check that the recursion ends");
    }
  }

  @Test
  void aDeadlineStopsEveryKindOfLoop() {
    for (String rules : List.of(ENDLESS, ENDLESS_BY_GROUP, HUGE_JOIN)) {
      assertThatThrownBy(new Run(rules).until(new RunContext(Duration.ofMillis(200)))::answers)
          .hasMessageContaining("time limit");
    }
  }

  @Test
  void anotherThreadCanCancel() {
    RunContext context = new RunContext();
    Run run = new Run(HUGE_JOIN).until(context);
    CompletableFuture.delayedExecutor(100, TimeUnit.MILLISECONDS).execute(context::cancel);
    assertThatThrownBy(run::answers).hasMessageContaining("cancelled");
  }

  @Test
  void anErrorStandsOnlyIfASolutionOfTheRestRaisesIt() {
    String facts = "d(0). d(5). e(5,a). e(5,b). e(6,c). e(7,d).\n";
    assertThat(new Run(facts + "answer(N) :- d(X), 10 / X > 1, e(X,N).").answers()).hasSize(2);
    assertThatThrownBy(new Run(facts + "answer(Q) :- d(X), Q = 10 / X.")::answers)
        .hasMessageStartingWith("test.dl:2")
        .hasMessageContaining("division by zero");
  }

  @Test
  void integersUseAll64BitsAndNoMore() {
    String facts = "n(4611686018427387904). n(4611686018427387903).";
    assertThat(new Run(facts + "answer(S) :- n(A), n(B), A < B, S = A + B.").answers())
        .containsExactly("[9223372036854775807]");
    assertThatThrownBy(new Run(facts + "answer(S) :- n(A), S = A * 2.")::answers)
        .hasMessageContaining("out of range");
  }

  @Test
  void aSubgoalThatOnlyHasToExistIsNotEnumerated() {
    StringBuilder path = new StringBuilder("answer(X0) :- e(X0,X1)");
    for (int i = 1; i < 300; i++) {
      path.append(", e(X").append(i).append(",X").append(i + 1).append(')');
    }
    Run run = new Run(Run.graph("e", 10, i -> IntStream.range(0, 10)) + path + ".");
    assertThat(run.until(new RunContext(Duration.ofMinutes(1))).answers()).hasSize(10);
  }

  @Test
  void theSelectiveJoinComesFirstHoweverTheBodyIsWritten() {
    String facts =
        Run.graph("big", 3000, i -> IntStream.of(i % 100))
            + Run.graph("wide", 100, i -> IntStream.range(0, 20))
            + "few(7,1).";
    for (String body : List.of("big(A,B), wide(B,C), few(A,D)", "wide(B,C), few(A,D), big(A,B)")) {
      Run run = new Run(facts + "answer(C,D) :- " + body + ".");
      assertThat(run.plan()).containsSubsequence("scan few", "probe big", " wide");
      assertThat(run.answers()).hasSize(20);
    }
  }

  @Test
  void aCyclicBodyIsAnIntersection() {
    Run run =
        new Run(
            Run.graph("e", 20, i -> IntStream.range(0, 20))
                + "answer(X,Y,Z) :- e(X,Y), e(Y,Z), e(Z,X).");
    assertThat(run.plan()).contains("intersect");
    assertThat(run.answers()).hasSize(8000);
  }

  @Test
  void aColumnThatOnlyFeedsItselfIsDropped() {
    String rules =
        "e(1,2). e(2,1). at(1,0). at(Y,E) :- at(X,D), e(X,Y), E = D + 1. answer(X) :- at(X,_).";
    assertThat(new Run(rules).until(new RunContext(Duration.ofMinutes(1))).answers())
        .containsExactly("[1]", "[2]");
  }

  @Test
  void aLongChainOfPredicatesNeedsNoDeepStack() {
    StringBuilder rules = new StringBuilder("p0(1). p0(2). answer(X) :- p5000(X).");
    for (int i = 0; i < 5000; i++) {
      rules.append('p').append(i + 1).append("(X) :- p").append(i).append("(X).\n");
    }
    assertThat(new Run(rules.toString()).answers()).containsExactly("[1]", "[2]");
  }
}
