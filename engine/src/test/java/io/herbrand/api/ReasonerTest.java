package io.herbrand.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.herbrand.api.ReasoningException.Reason;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReasonerTest {
  private static final String ENDLESS = "n(1..60). in(X) v out(X) :- n(X).";

  @Test
  void answerSetsAreFoundOnDemandAndStayValid() {
    List<AnswerSet> some = new Reasoner().addRules(ENDLESS).answerSets("in").limit(20).toList();
    assertThat(some).map(each -> each.atoms("in")).hasSize(20).doesNotHaveDuplicates();
    assertThatIllegalArgumentException().isThrownBy(() -> some.get(0).atoms("out"));
  }

  @Test
  void factsAreDataAndLaterOnesReachLaterQuestions() {
    Term tricky = Term.string("\"). evil. %\n");
    Term nested = Term.compound("f", Term.list(List.of(Term.number(1), Term.symbol("a"))));
    Reasoner reasoner = new Reasoner().addRules("q(X) :- p(f([_,X])).");
    reasoner.addFact("p", tricky).addFact("p", tricky).addFact("-off");
    assertThat(only(reasoner).atoms("p")).containsExactly(List.of(tricky));
    assertThat(only(reasoner).atoms("-off")).containsExactly(List.of());
    assertThat(reasoner.addFact("p", nested).brave("q(X)?"))
        .containsExactly(List.of(Term.symbol("a")));
    assertThatIllegalArgumentException().isThrownBy(() -> Term.symbol("a). b("));
    assertThatIllegalArgumentException().isThrownBy(() -> reasoner.addFact("#set1"));
  }

  @Test
  void factsAndQueriesFollowTheDialect() {
    Term price = Term.number(new BigDecimal("-2.50"));
    Reasoner database = new Reasoner().addRules("#dialect database. q(X*2) :- p(a,X).");
    assertThat(database.addFact("p", Term.symbol("a"), price).cautious("q(X), p(\"a\",_)"))
        .containsExactly(List.of(Term.number(-5)));
    assertFails(() -> new Reasoner().addFact("p", price).answerSets(), Reason.PROGRAM, "-2.5");
  }

  @Test
  void aFileIsReadForEachQuestion(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("price.dl"), "#dialect database. price(2.50).");
    Reasoner reasoner = new Reasoner().addFile(file);
    assertThat(only(reasoner).atoms("price").get(0).get(0).decimalValue())
        .isEqualByComparingTo("2.5");
    Files.writeString(file, "price(3).");
    assertThat(only(reasoner).atoms("price").get(0).get(0).decimalValue())
        .isEqualByComparingTo("3");
  }

  @Test
  void queriesRangeOverTheBestAnswerSets() {
    Reasoner reasoner = new Reasoner().addRules("p(1) v p(2) v p(3). p(0). :~ p(3). [4:2]");
    assertThat(reasoner.brave("p(X)")).hasToString("[[0], [1], [2]]");
    assertThat(reasoner.cautious("p(X)")).hasToString("[[0]]");
    assertThat(reasoner.brave("p(1)")).containsExactly(List.of());
    assertThat(reasoner.cautious("p(1)")).isEmpty();
    assertThat(reasoner.answerSets().map(AnswerSet::cost))
        .hasSize(2)
        .allMatch(Map.of(2L, 0L)::equals);
    assertFails(() -> reasoner.brave("p(9). p(X)"), Reason.PROGRAM, "not one query");

    reasoner.addRules(":- p(0).");
    assertThat(reasoner.brave("p(X)")).isEmpty();
    assertFails(() -> reasoner.cautious("p(X)"), Reason.NO_ANSWER_SET, "no answer set");
  }

  @Test
  void pluginsBindCheckAndNegate() {
    Reasoner reasoner =
        new Reasoner()
            .addFunction(
                "less",
                1,
                in -> in.get(0).longValue() == 3 ? null : Term.number(in.get(0).longValue() - 1))
            .addPredicate("even", 1, in -> in.get(0).longValue() % 2 == 0)
            .addRules(
                """
                n(0..3).
                down(X,Y) :- n(X), #less(X,Y).
                stuck(X) :- n(X), not #less(X,_).
                odd(X) :- n(X), not #even(X).
                """);
    assertThat(reasoner.answerSets("down", "stuck", "odd"))
        .singleElement()
        .hasToString("{down(1,0), down(2,1), stuck(0), stuck(3), odd(1), odd(3)}");
    assertFails(() -> reasoner.brave("#less(X,1)"), Reason.PROGRAM, "nothing binds the variable X");
    assertFails(() -> reasoner.brave("#even(1,2)"), Reason.PROGRAM, "it takes 1");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> reasoner.addPredicate("succ", 2, in -> true));
  }

  @Test
  void recursionThroughAFunctionMustBeAllowed() {
    Reasoner reasoner =
        new Reasoner()
            .addFunction("half", 1, in -> Term.number(in.get(0).longValue() / 2))
            .addRules("n(5). n(Y) :- n(X), #half(X,Y).");
    assertFails(reasoner::answerSets, Reason.PROGRAM, "n -> n may never end");
    assertThat(only(reasoner.finiteCheck(false))).hasToString("{n(0), n(1), n(2), n(5)}");
  }

  @Test
  void exceptionOfAPluginIsTheCause() {
    Reasoner reasoner =
        new Reasoner()
            .addPredicate("big", 1, in -> in.get(0).longValue() > 9)
            .addRules("n(1..100000). n(x). p(X) :- n(X), #big(X).");
    assertFails(reasoner::answerSets, Reason.PLUGIN, "#big failed for [x]");
    assertThatThrownBy(reasoner::answerSets).hasCauseInstanceOf(IllegalStateException.class);
  }

  @Test
  void limitsEndARunaway() {
    Reasoner terms = new Reasoner().addRules("t(z). t(f(X,Y)) :- t(X), t(Y).").finiteCheck(false);
    assertFails(terms.memoryLimit(4 << 20)::answerSets, Reason.MEMORY_LIMIT, "memory");
    assertThat(only(terms.maxNesting(2)).atoms("t")).hasSize(5);
    Reasoner search = new Reasoner().addRules(ENDLESS).timeLimit(Duration.ofMillis(50));
    assertFails(() -> search.answerSets().forEach(AnswerSet::cost), Reason.TIME_LIMIT, "50 ms");
  }

  @Test
  void cancellingStopsOnlyWhatIsUnderWay() {
    Reasoner reasoner = new Reasoner().addRules(ENDLESS);
    Iterator<AnswerSet> running = reasoner.answerSets().iterator();
    running.next();
    reasoner.cancel();
    assertFails(running::next, Reason.CANCELLED, "cancelled");
    assertThat(reasoner.answerSets().findFirst()).isPresent();
  }

  private static AnswerSet only(Reasoner reasoner) {
    List<AnswerSet> all = reasoner.answerSets().toList();
    assertThat(all).hasSize(1);
    return all.get(0);
  }

  private static void assertFails(ThrowingCallable question, Reason reason, String message) {
    assertThatThrownBy(question)
        .hasMessageContaining(message)
        .isInstanceOfSatisfying(
            ReasoningException.class, e -> assertThat(e.reason()).isEqualTo(reason));
  }
}
