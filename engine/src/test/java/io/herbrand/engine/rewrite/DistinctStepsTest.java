package io.herbrand.engine.rewrite;

import static org.assertj.core.api.Assertions.assertThat;

import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Program;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.ir.Term;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DistinctStepsTest {
  private static final Predicate TRIP = Predicate.bag("trip", 3);
  private static final Predicate START = Predicate.bag("start", 2);
  private static final Predicate PATH = Predicate.set("path", 2);

  @Test
  void aStepReadsTheSetOfTheColumnsThatItUses() {
    Predicate edges = Predicate.set("trip@distinct1", 2);

    assertThat(rewritten(exit(PATH), step(PATH, atom(TRIP, "Z", "Y", "P"))))
        .containsExactlyInAnyOrder(
            exit(PATH),
            rule(atom(edges, "V@1", "V@2"), atom(TRIP, "V@1", "V@2", "V@3")),
            step(PATH, atom(edges, "Z", "Y")));
  }

  @Test
  void leavesASearchThatMayVisitFewRows() {
    assertUnchanged(
        rule(atom(PATH, "X", "Y"), atom(START, "X", "Y")), step(PATH, atom(TRIP, "Z", "Y", "P")));
  }

  @Test
  void leavesAStepThatReadsEveryColumn() {
    assertUnchanged(exit(PATH), step(PATH, atom(TRIP, "Z", "Y", "X")));
  }

  @Test
  void leavesTheDuplicatesOfABag() {
    Predicate walk = Predicate.bag("walk", 2);

    assertUnchanged(exit(walk), step(walk, atom(TRIP, "Z", "Y", "P")));
  }

  private static void assertUnchanged(Rule... rules) {
    assertThat(rewritten(rules)).containsExactlyInAnyOrder(rules);
  }

  private static List<Rule> rewritten(Rule... rules) {
    return DistinctSteps.apply(new Program(List.of(rules)), Set.of(TRIP, START), new FreshNames())
        .rules();
  }

  private static Rule exit(Predicate closure) {
    return rule(atom(closure, "X", "Y"), atom(TRIP, "X", "Y", "P"));
  }

  private static Rule step(Predicate closure, Atom edge) {
    return rule(atom(closure, "X", "Y"), atom(closure, "X", "Z"), edge);
  }

  private static Rule rule(Atom head, Atom... body) {
    return new Rule(head, List.of(body), null);
  }

  private static Atom atom(Predicate predicate, String... variables) {
    return new Atom(predicate, Stream.of(variables).<Term>map(Term.Variable::new).toList());
  }
}
