package io.herbrand.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class RefusalsTest {
  static Stream<Arguments> programs() {
    return Stream.of(
        arguments(
            "in(X) v out(X) :- edge(X,_).", "Spark cannot run the disjunctive rule for in v out"),
        arguments(
            "win(X) :- edge(X,Y), not win(Y).",
            "Spark cannot run the rule for win, which recurses through negation: win -> win"),
        arguments(
            "a :- not b. b :- c. c :- a.",
            "the rule for a, which recurses through negation: a -> b -> c -> a"),
        arguments(":~ p(X). [X:1]", "Spark cannot run a weak constraint"),
        arguments("n(N) :- N = #count{X : n(X)}.", "recursion through an aggregate: n -> n"),
        arguments("p(1)?", "Spark cannot run a query"),
        arguments("r(X) :- #rand(1,6,X).", "Spark cannot run #rand"),
        arguments("q(X) :- egde(X,_).", "there is no input, rule or fact for egde"),
        arguments("q(X) :- edge(X).", "edge has 1 argument here, but 2 at input edge"),
        arguments("q(X) :- edge(from: X).", "edge has no column from"),
        arguments("q(Z) :- edge(_,_).", "nothing binds the variable Z"),
        arguments("#load(\"more.csv\", more).", "no input stands in for this #load of more"));
  }

  @ParameterizedTest
  @MethodSource("programs")
  void faultIsNamedBeforeAnyJob(String statement, String problem) {
    SparkSession session = LocalSpark.session();
    Run run = new Run(session, "p(X) :- edge(X,_).\n" + statement).withChain(3);
    Activity activity =
        Activity.during(
            session,
            () ->
                assertThat(run.failure("p"))
                    .startsWith("<rules 1>:2:")
                    .contains(problem, statement, "hint: "));
    assertThat(activity.jobs()).isZero();
  }

  @Test
  void unknownOutputListsTheKnownOnes() {
    assertThat(new Run("p(1). q(2).").failure("r"))
        .isEqualTo("the program does not define r\nhint: it has p, q");
  }

  @Test
  void columnOfAnotherTypeIsRefusedOnlyIfARuleLooksAtIt() {
    String table = "SELECT 1 AS id, map('k', 2) AS tags";
    assertThat(new Run("p(X) :- t(id: X).").withQuery("t", table).lines("p")).containsExactly("1");
    assertThat(new Run("p(X) :- t(tags: X).").withQuery("t", table).failure("p"))
        .startsWith("rules cannot read the column tags of t, which is of type MAP<STRING, INT>");
  }
}
