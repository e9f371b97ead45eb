package io.herbrand.engine.compile;

import static org.assertj.core.api.Assertions.assertThat;

import io.herbrand.engine.Technique;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.engine.ir.Parameters;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Program;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.ir.Term;
import io.herbrand.storage.value.Value;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class CompiledProgramTest {
  private static final Predicate ROAD = Predicate.bag("road", 3);
  private static final Predicate REACH = Predicate.set("reach", 2);
  private static final Predicate STEP = Predicate.bag("step", 2);
  private static final Predicate ANSWER = Predicate.bag("answer", 1);
  private static final Term FROM = new Term.Variable("From");
  private static final Term VIA = new Term.Variable("Via");
  private static final Term TO = new Term.Variable("To");
  private static final Term LENGTH = new Term.Variable("Length");
  private static final Term PARAMETER = new Term.Constant(Parameters.placeholder(0));

  @Test
  void demandNamesTheColumnsAndTheKeysOfEachBinding() {
    CompiledProgram lookup = compile(Set.of(), atom(STEP, PARAMETER, TO));
    for (long key : List.of(4L, 5L)) {
      List<Value> values = List.of(new Value.Int(key));
      assertThat(lookup.bind(values).demandsOn(ROAD))
          .singleElement()
          .satisfies(
              demand -> {
                assertThat(demand.columns()).containsExactly(0, 1);
                assertThat(demand.valuesOf(0)).contains(values);
                assertThat(demand.valuesOf(1)).isEmpty();
              });
    }
  }

  @Test
  void inputOfARuleThatABindingMakesFalseIsNotNeeded() {
    Literal guard = new Literal.Equal(PARAMETER, new Term.Constant(new Value.Int(1)));
    CompiledProgram guarded = compile(Set.of(), atom(REACH, FROM, TO), guard);
    assertThat(guarded.bind(List.of(new Value.Int(1))).demandsOn(ROAD)).isNotEmpty();
    assertThat(guarded.bind(List.of(new Value.Int(2))).demandsOn(ROAD)).isEmpty();
  }

  @Test
  void onlyASelectionRunsPieceByPiece() {
    assertThat(compile(Set.of(), atom(STEP, FROM, TO)).rowwiseRules(ROAD, 9)).isPresent();
    assertThat(compile(Set.of(), atom(REACH, FROM, TO)).rowwiseRules(ROAD, 9)).isEmpty();
  }

  @Test
  void welcomePredicateIsAByproductOnlyIfItIsNeededWhole() {
    Set<Predicate> welcome = Set.of(REACH, STEP);
    assertThat(compile(welcome, atom(REACH, FROM, TO)).byproducts()).containsExactly(REACH);
    assertThat(compile(welcome, atom(REACH, PARAMETER, TO)).byproducts()).isEmpty();
  }

  private static CompiledProgram compile(Set<Predicate> welcome, Literal... question) {
    List<Rule> rules =
        List.of(
            rule(atom(STEP, FROM, TO), atom(ROAD, FROM, TO, LENGTH)),
            rule(atom(REACH, FROM, TO), atom(STEP, FROM, TO)),
            rule(atom(REACH, FROM, TO), atom(REACH, FROM, VIA), atom(STEP, VIA, TO)),
            rule(atom(ANSWER, TO), question));
    return CompiledProgram.compile(
        new Program(rules), Set.of(ROAD), List.of(ANSWER), welcome, Technique.ALL);
  }

  private static Rule rule(Atom head, Literal... body) {
    return new Rule(head, List.of(body), null);
  }

  private static Atom atom(Predicate predicate, Term... arguments) {
    return new Atom(predicate, List.of(arguments));
  }
}
