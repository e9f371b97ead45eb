package io.herbrand.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.herbrand.engine.eval.Evaluator;
import java.math.BigInteger;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class RecursionTest {
  private static final String CLOSURE = "tc(X,Y) :- edge(X,Y). tc(X,Y) :- tc(X,Z), edge(Z,Y).";
  private static final String DISTANCES =
      "d(X,Y,#min(W)) :- road(X,Y,W). d(X,Z,#min(D + W)) :- d(X,Y,D), road(Y,Z,W).";
  private static final String ROADS = "a INT, b INT, km INT";

  private static Activity closing(SparkSession session, String rules, int length) {
    Run run = new Run(session, rules).withChain(length);
    return Activity.during(
        session, () -> assertThat(run.count("tc")).isEqualTo(length * (length + 1L) / 2));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        CLOSURE,
        "tc(X,Y) :- edge(X,Y). tc(X,Y) :- edge(X,Z), tc(Z,Y).",
        "tc(X,Y) :- edge(X,Y). tc(X,Y) :- tc(X,Z), tc(Z,Y).",
        "tc(X,Y) :- edge(X,Y). back(Y,X) :- tc(X,Z), edge(Z,Y). tc(X,Y) :- back(Y,X), X < Y."
      })
  void passedColumnNeedsNoJobOrShuffleForARound(String rules) {
    SparkSession session = LocalSpark.session();
    Activity deep = closing(session, rules, 300);
    assertThat(deep.jobs()).isLessThan(30);
    assertThat(deep.shuffledRows()).isLessThan(2 * 300);
  }

  @Test
  void smallRecursionWithoutAPassedColumnRunsInOneTask() {
    Run run = new Run("r(0). r(Y) :- r(X), edge(X,Y).").withChain(20_000).maxRounds(1);
    assertThat(run.count("r")).isEqualTo(20_001);
  }

  @Test
  void groupsThatOutgrowATaskTogetherAreClosedAFewAtATime() {
    SparkSession session = LocalSpark.session();
    session.conf().set("spark.herbrand.task.maxBytes", "1m");
    assertThat(closing(session, CLOSURE, 1500).jobs()).isLessThan(30);
  }

  @Test
  void groupThatOutgrowsATaskAloneGoesByRounds() {
    SparkSession session = LocalSpark.session();
    session.conf().set("spark.herbrand.task.maxBytes", "1m");
    String rules = "p(1,0,0). p(K,N+1,X) :- p(K,N,0), N < 3, #int(0,99999,X).";
    assertThat(new Run(session, rules).count("p")).isEqualTo(300_001);
    assertThat(new Run(session, rules).maxRounds(2).failure("p"))
        .contains("after the limit of 2 rounds");
  }

  /** Moving the closure in each round would shuffle 40 times its 820 rows, less a third. */
  @ParameterizedTest
  @EnumSource(names = {"ROUNDS", "ROUNDS_WITHOUT_BROADCAST"})
  void roundsDoNotMoveOldRows(Strategy strategy) {
    assertThat(closing(strategy.session(), CLOSURE, 40).shuffledRows()).isBetween(820L, 8 * 820L);
  }

  @Test
  void smallInputIsBroadcastAndALargeOneMovedOnce() {
    String rules = "r(0). r(Y) :- r(X), edge(X,Y), Y < 10.";
    for (Strategy strategy : List.of(Strategy.ROUNDS, Strategy.ROUNDS_WITHOUT_BROADCAST)) {
      SparkSession session = strategy.session();
      Run run = new Run(session, rules).withChain(5000);
      long moved =
          Activity.during(session, () -> assertThat(run.lines("r")).hasSize(10)).shuffledRows();
      assertThat(moved / 5000).isEqualTo(strategy == Strategy.ROUNDS ? 0 : 1);
    }
  }

  @Test
  void negationAndAggregateAreSolvedOnceForAllRounds() {
    SparkSession session = Strategy.ROUNDS_WITHOUT_BROADCAST.session();
    Run run =
        new Run(session, "r(0). r(X + 1) :- r(X), X < 9, not edge(X,X), #max{Y : edge(X,Y)} > X.")
            .withChain(5000);
    long moved =
        Activity.during(session, () -> assertThat(run.count("r")).isEqualTo(10)).shuffledRows();
    assertThat(moved).isLessThan(3 * 5000);
  }

  @Test
  void sizeEstimatesDoNotCompoundOverRounds() {
    String rules = "n(0). n(Y) :- n(X), n(Z), edge(X,Y), edge(Z,Y).";
    BigInteger bytes =
        new Run(Strategy.ROUNDS.session(), rules)
            .withChain(10)
            .read(
                "n",
                rows -> rows.queryExecution().optimizedPlan().stats().sizeInBytes().bigInteger());
    assertThat(bytes).isLessThan(BigInteger.valueOf(10_000));
  }

  @Test
  void constantReachesTheRecursionThroughMagicSets() {
    SparkSession session = Strategy.ROUNDS.session();
    Run run = new Run(session, CLOSURE + " p(Y) :- tc(997,Y).").withChain(1000).maxRounds(5);
    assertThat(run.lines("p")).containsExactly("1000", "998", "999");
  }

  @ParameterizedTest
  @EnumSource(Strategy.class)
  void bestValuesEndOnCyclesAndTakeNegativeLengths(Strategy strategy) {
    Run run =
        new Run(strategy.session(), DISTANCES)
            .with("road", ROADS, 1, 2, 9, 1, 3, 4, 3, 2, -2, 2, 1, 1, 2, 4, null);
    assertThat(run.lines("d"))
        .containsExactly(
            "1,1,3",
            "1,2,2",
            "1,3,4",
            "1,4,null",
            "2,1,1",
            "2,2,3",
            "2,3,5",
            "2,4,null",
            "3,1,-1",
            "3,2,-2",
            "3,3,3",
            "3,4,null");
  }

  @ParameterizedTest
  @EnumSource(names = {"DEFAULT", "ROUNDS"})
  void anInfinityBeatsNoValueWithinTheRecursion(Strategy strategy) {
    double endless = Double.POSITIVE_INFINITY;
    Run run =
        new Run(strategy.session(), DISTANCES + " last(D) :- d(1,3,D).")
            .with("road", "a INT, b INT, km DOUBLE", 1, 2, -endless, 1, 2, 5.0, 2, 3, endless);
    assertThat(run.lines("last")).containsExactly("Infinity");
  }

  @Test
  void aProductThatUnderflowsIsAnError() {
    Run run = new Run("p(Y) :- x(X), Y = X * X.").with("x", "x DOUBLE", 0.0, 1e-200);
    assertThatThrownBy(() -> run.lines("p")).hasMessageContaining("DOUBLE out of range");
  }

  @ParameterizedTest
  @EnumSource(names = {"DEFAULT", "ROUNDS"})
  void negativeCycleIsAnError(Strategy strategy) {
    Run run =
        new Run(strategy.session(), DISTANCES).with("road", ROADS, 1, 2, 1, 2, 1, -2, 2, 3, 1);
    assertThat(run.maxRounds(40).failure("d")).contains("the recursion has a negative cycle");
  }

  /** This cycle improves for ever, and as it multiplies the engine does not notice. */
  @Test
  void cancellingAJobStopsTheEngineInItsTask() throws InterruptedException {
    SparkSession session = LocalSpark.session();
    Run run =
        new Run(session, "d(1,#max(1)). d(B,#max(D * R + 1)) :- d(A,D), e(A,B,R), R >= 0.")
            .with("e", ROADS, 1, 2, 1, 2, 1, 1);
    CompletableFuture<Long> result = CompletableFuture.supplyAsync(() -> run.count("d"));
    while (!isEngineRunning()) {
      assertThat(result).isNotDone();
      Thread.sleep(20);
    }
    session.sparkContext().cancelAllJobs();
    assertThatThrownBy(result::join).hasMessageContaining("cancelled");
    for (int polls = 0; isEngineRunning(); polls++) {
      assertThat(polls).isLessThan(200);
      Thread.sleep(20);
    }
  }

  private static boolean isEngineRunning() {
    return Thread.getAllStackTraces().values().stream()
        .flatMap(Stream::of)
        .anyMatch(frame -> frame.getClassName().equals(Evaluator.class.getName()));
  }

  @Test
  void longImprovementIsNoNegativeCycle() {
    String rules = "c(X,#min(X)) :- edge(X,_). c(Y,#min(L)) :- c(X,L), edge(X,Y). p(L) :- c(_,L).";
    assertThat(new Run(Strategy.ROUNDS.session(), rules).withChain(20).lines("p"))
        .containsExactly("0");
  }
}
